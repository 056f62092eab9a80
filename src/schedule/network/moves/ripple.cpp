#include "schedule/network/moves/ripple.hpp"

#include <algorithm>

#include "schedule/engine/latest_end.hpp"
#include "schedule/network/plan/drafts.hpp"

namespace swo::schedule::coupled {

void ripple(CoupledPlanner& planner, const PlanAnswer& answer, const FlatArray<Aim>& aims, OldTimes times) {
    const Problem& problem = planner.network.problem();
    Draft draft = draft_of(planner.network, answer);
    draft.may_reorder = true;
    if (times == OldTimes::dropped) draft.restraints.clear();
    FlatArray<Restraint> starts(problem.jobs.count());
    Time thaw = -kNever;
    for (const Index job : draft.order) {
        starts[job].work = answer.times[job].work.from;
        if (problem.jobs[job].is_frozen()) thaw = std::max(thaw, starts[job].work + 1);
    }
    for (const auto [job, start] : aims) {
        if (std::exchange(draft.lines[job], kNone) == kNone) draft.order.push_back(job);
        starts[job].work = problem.jobs[job].has_pinned_start() ? start : std::max(start, thaw);
    }
    planner.builder.replay_without_blocking(draft, starts);
}

FlatArray<Aim> aims_to_mend(const CoupledPlan& plan, const FlatArray<Index>& added, double lead) {
    const Problem& problem = plan.problem();
    const LowerBounds& bounds = plan.bounds();
    FlatArray<Time> ends(problem.jobs.count(), kNever);  // at the latest
    for (const Index job : added) ends[job] = std::max(problem.jobs[job].wanted_end(), bounds.jobs[job].end);
    FlatArray<Aim> aims;
    const FlatArray<Index>& order = plan.network().topological_order();
    for (auto next = order.rbegin(); next != order.rend(); ++next) {
        const Index job = *next;
        const Job& details = problem.jobs[job];
        const Node& node = plan.node(job);
        if (!node.is_placed() || details.is_frozen()) continue;
        const bool is_violated =
            plan.network().score_of_times(job, node.work()).missed > bounds.jobs[job].missed;
        const Time end = is_violated ? bounds.hard_end(details, job) : ends[job];
        if (!is_violated && node.end <= end) continue;
        const Time latest =
            details.has_pinned_start() ? details.pinned_start : latest_start_of(problem, job, end);
        const Time early = latest - static_cast<Time>(lead * bounds.job_time);
        const Time start = std::max(early, bounds.jobs[job].start);
        aims.push_back({job, details.has_pinned_start() ? early : start});
        for (const Link& link : plan.network().predecessors(job)) {
            const Span work{start, start + bounds.jobs[job].duration};
            ends[link.job] =
                std::min(ends[link.job], latest_end_before(link, work, bounds.jobs[link.job].duration));
        }
    }
    return aims;
}

}  // namespace swo::schedule::coupled
