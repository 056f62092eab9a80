#pragma once

#include <memory>

#include "schedule/model/link.hpp"
#include "schedule/model/materials.hpp"
#include "schedule/model/mounts.hpp"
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
    /// Without those of its modes. A running job has its mode's too, and of a running load, Line::running has
    /// the needs of all.
    FlatArray<Needs> job_needs;
    FlatArray<Needs> setup_needs;  // by line
    Staffing staffing;
    Materials materials;
    Mounts mounts{};
    FlatArray<Holder> holders{};     // every hold on a job that is not done, also by a running job
    FlatArray<Time> least_leaves{};  // by job, or empty
    std::vector<std::shared_ptr<WorkingTime>> lag_hours{};  // by calendar, or empty. Links point to them

    /// Until when running jobs hold this job, or -kNever.
    [[nodiscard]] Time least_leave(Index job) const {
        return least_leaves.empty() ? -kNever : least_leaves[job];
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

/// Makes `successors` from `predecessors`.
void index_successors(Coupling& coupling);

/// The part of compile() that reads `after`. `earlier` and `kept` are as for read_jobs().
void read_links(Problem& problem, const IdIndex& calendars, const Problem* earlier,
                const FlatArray<Index>& kept);

/// Takes all lines from a job whose lag after a running or done job never runs out. A link in `settled_links`
/// will show why.
void bar_jobs_with_endless_lags(Problem& problem);

/// Turns links to running jobs, whose ends are known by now, into releases.
void fold_running_predecessors(Problem& problem);

}  // namespace swo::schedule
