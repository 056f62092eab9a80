#pragma once

#include <memory>

#include "schedule/engine/lower_bounds.hpp"
#include "schedule/engine/plan_answer.hpp"

namespace swo::schedule {

/// Some lines of a plant and their jobs, as a problem of their own.
struct Part {
    Part(const Problem& whole, FlatArray<Index> own_lines, FlatArray<Index> own_jobs)
        : problem(whole.restricted_to(own_lines, own_jobs)),
          bounds(problem),
          jobs(std::move(own_jobs)),
          lines(std::move(own_lines)) {}

    /// The part's share of a plan of the whole. It is not priced.
    [[nodiscard]] std::shared_ptr<PlanAnswer> share_of(const PlanAnswer& whole) const;

    /// Writes a plan of the part into one of the whole.
    void write(const PlanAnswer& own, PlanAnswer& whole) const;

    Problem problem;
    LowerBounds bounds;
    FlatArray<Index> jobs;  // what the whole calls each
    FlatArray<Index> lines;
};

/// A coupled problem as parts that can be solved apart, each by the search that suits it.
///
/// All lines that wait for no other form one part. Each group of lines that links or resources tie together
/// forms another. Ties that do not seem to bind are dropped first, so that they cost nothing.
struct Decomposition {
    /// Null if there is nothing to gain. `plan` is any plan of the problem.
    static std::unique_ptr<const Decomposition> find(const Problem& problem, const LowerBounds& bounds,
                                                     const PlanAnswer& plan);

    FlatArray<std::unique_ptr<const Part>> parts;
    FlatArray<Index> folded;  // the placeable jobs that are in no part

    /// If so, the parts' plans together may cost more than their sum, or even break a rule.
    bool drops_ties = false;
};

}  // namespace swo::schedule
