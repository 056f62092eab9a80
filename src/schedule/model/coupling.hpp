#pragma once

#include "schedule/model/link.hpp"
#include "schedule/model/materials.hpp"
#include "schedule/model/resources.hpp"

namespace swo::schedule {

/// What keeps a line from being timed by itself, each job as early as it can be: links between jobs,
/// resources, materials, and a cost that can fall with time. It holds only what can make a difference, so a
/// problem whose links all lead to finished jobs, and whose resources and stocks are too large ever to bind,
/// is searched as independent lines.
struct Coupling {
    FlatArray<FlatArray<Link>> predecessors;  // by job
    FlatArray<FlatArray<Link>> successors;
    FlatArray<FlatArray<SettledLink>> settled_links;
    FlatArray<Index> order;        // every job, after its predecessors
    FlatArray<Amount> capacities;  // of people: all their shifts together
    FlatArray<Needs> job_needs;
    FlatArray<Needs> setup_needs;  // by line
    Staffing staffing;
    Materials materials;
    bool has_links = false;
    bool has_resources = false;
    bool has_max_lags = false;
    bool has_overlaps = false;
    bool pays_to_idle = false;  // earliness or waiting costs something

    /// Whether a job that is as early as it can be may be worse than a later one.
    [[nodiscard]] bool holds_jobs_back() const { return has_max_lags || pays_to_idle; }

    /// Whether jobs compete for something besides lines, so that the order in which they are timed matters.
    [[nodiscard]] bool has_bookings() const { return has_resources || materials.can_run_short; }

    /// Whether the same sequences can have different timetables.
    [[nodiscard]] bool has_choice_of_times() const { return has_bookings() || holds_jobs_back(); }

    [[nodiscard]] bool ties_lines() const {
        return has_links || has_bookings() || has_overlaps || holds_jobs_back();
    }

    /// Over the links that lead to a job. `work_of` gives the times of its predecessors, and an end of
    /// -kNever for one that is left out.
    template <class WorkOf>
    [[nodiscard]] LinkTotals link_totals(Index job, Time start, WorkOf work_of) const {
        LinkTotals totals;
        const auto add = [&](const Link& link, Span earlier, bool counts_waiting) {
            totals.waiting += counts_waiting ? link.waiting(earlier, start) : 0;
            totals.missed += link.missed(earlier, start);
        };
        for (const Link& link : predecessors[job]) {
            if (const Span earlier = work_of(link.job); earlier.to != -kNever) add(link, earlier, true);
        }
        for (const SettledLink& settled : settled_links[job])
            add(settled.link, {settled.end, settled.end}, settled.counts_waiting);
        return totals;
    }
};

/// The part of compile() that reads `after`.
void read_links(Problem& problem);

/// Turns links to running jobs, whose ends are known by now, into releases.
void fold_running_predecessors(Problem& problem);

}  // namespace swo::schedule
