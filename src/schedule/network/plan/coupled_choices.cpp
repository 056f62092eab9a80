// How a CoupledPlan counts what the planner has decided, frozen jobs and locks, and which routes it takes.

#include <algorithm>
#include <utility>

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

/// For a line that is as it was before position `from`. Returns the change in the number of jobs released.
Index CoupledPlan::measure_frozen_head(Index index, Index from) {
    LineState& line = lines_[index];
    const Line& details = problem().lines[index];
    if (details.frozen.empty()) return 0;
    FrozenHead& head = line.head;
    if (from < line.frozen_head || details.makes_loads()) {
        head = FrozenHead(index);
        line.frozen_head = 0;
    }
    while (line.frozen_head < line.jobs.count() && !details.unlimited) {
        const Index first = line.jobs[line.frozen_head];
        const Index count =
            details.makes_loads() ? load_end(index, line.frozen_head + 1) - line.frozen_head : 1;
        if (!(count == 1 ? head.take(problem().jobs[first])
                         : head.take_load(problem().jobs,
                                          {&line.jobs[line.frozen_head], static_cast<std::size_t>(count)})))
            break;
        line.frozen_head += count;
    }
    const auto is_elsewhere = [&](Index job) { return nodes_[job].line != index; };
    const Index released = details.unlimited
                               ? static_cast<Index>(std::ranges::count_if(details.frozen, is_elsewhere))
                               : details.frozen.count() - head.kept();
    return released - std::exchange(line.released, released);
}

bool CoupledPlan::breaks_lock(Index job) const {
    const Locks& locks = problem().locks;
    const Index line = locks.line_of(job);
    if (line == kNone || !bounds().jobs[job].placeable) return false;
    const auto is_ahead = [&](Index one, Index other) {
        if (nodes_[one].line != line || nodes_[other].line != line) return false;
        return problem().lines[line].makes_one_at_a_time() ? positions_[one] < positions_[other]
                                                           : nodes_[one].start < nodes_[other].start;
    };
    return nodes_[job].line != line ||
           std::ranges::any_of(
               locks.precedes[job],
               [&](const LockedOrder& order) { return order.owner == job && is_ahead(order.job, job); }) ||
           std::ranges::any_of(locks.follows[job], [&](const LockedOrder& order) {
               return order.owner == job && is_ahead(job, order.job);
           });
}

void CoupledPlan::check_locks() {
    const Locks& locks = problem().locks;
    const auto check = [&](Index job) {
        if (const bool breaks = breaks_lock(job); breaks != nodes_[job].breaks_lock)
            touch(job).breaks_lock = breaks;
    };
    for (Index index = saved_count_ - 1; index >= 0; --index) {
        const Index job = saved_[index].job;
        if (!network_.step(job).has_locks) continue;
        check(job);
        for (const auto* orders : {&locks.precedes[job], &locks.follows[job]}) {
            for (const LockedOrder& order : *orders) check(order.owner);
        }
    }
}

void CoupledPlan::choose_route(Index route) {
    const Routes& routes = problem().routes;
    for (const Index other : routes.orders[routes.all[route].order].routes) {
        for (const Index job : routes.all[other].jobs) {
            if (is_chosen(job) == (other == route)) continue;
            if (is_placed(job)) remove(job);
            touch(job).is_chosen = other == route;
            for (const Link& link : problem().coupling.successors[job]) {
                if (!is_placed(link.job)) continue;
                rejoined_.push_back(link.job);
                wake(link.job);
            }
        }
    }
}

FlatArray<Index> CoupledPlan::not_chosen() const {
    FlatArray<Index> jobs;
    for (Index job = 0; job < problem().routes.job_routes.count(); ++job) {
        if (!is_chosen(job)) jobs.push_back(job);
    }
    return jobs;
}

}  // namespace swo::schedule::coupled
