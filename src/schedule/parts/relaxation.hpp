#pragma once

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule {

/// A coupled problem without the ties that do not seem to bind, as far as one plan of it shows:
///
/// - a resource that next to nobody waits for;
/// - steps on lines that are never short, which then are mere lags or earlier dates;
/// - links with much time to spare, where they are all that ties some lines together.
///
/// It is a guess. Whoever solves this in place of the problem must time the result by the true rules.
struct Relaxation {
    /// What the relaxed problem says of a job.
    struct Step {
        bool is_kept = false;
        Time release = 0;
        FlatArray<Link> predecessors;
        Index dates_of = kNone;  // the job whose dates and weight it has: itself, or a step after it
        Time lead = 0;           // how much sooner than those dates it must end
    };

    explicit Relaxation(const coupled::CoupledPlan& plan);

    /// Only for Problem::restricted_to(), which leaves out the steps that are not kept and finds the rest
    /// anew.
    [[nodiscard]] Problem applied_to(const Problem& problem) const;

    FlatArray<Step> steps;           // by job
    FlatArray<char> keeps_resource;  // by resource
    FlatArray<Index> groups;         // by line: the first of the lines that it is tied to
    FlatArray<char> is_coupled;      // by group: links or resources are left in it
    bool drops_ties = false;
};

}  // namespace swo::schedule
