// How a CoupledPlan keeps to longest lags and overlaps.
//
// A longest lag is an arc that points back in time: the earlier job must not end more than `max_lag` before
// the later one can start. Each job therefore tells its predecessors its `pull`, the earliest start that it
// has apart from them. Since that leaves out what they do to it, two jobs cannot hold each other up for no
// reason, and an order without waits moves up again as soon as its lines are free.
//
// The sequences may make a lag impossible to keep. Then each pull pushes the job that pulls, through the jobs
// in between. After a few rounds of that the trial fails. Only a trial that does not pull can miss a lag.

#include <algorithm>

#include "schedule/network/plan/coupled_plan.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

/// The start from which a job ends no sooner than this. Where its line is not free by then, any such time
/// will do.
Time CoupledPlan::start_to_end_at(Index job, const Node& node, Time end) const {
    const Moment free = free_after(node.line, nodes_[head_of(job)].before);
    if (end - node.duration <= free.time) return end - node.duration;
    const ResourceBook::Work work = work_of(job, node);
    const bool needs_people = &work.hours != &rules_[node.line].hours();
    return work.hours
        .wait_to_end_at(needs_people ? work.hours.at(free.time) : free, end, work.length, work.whole)
        .time;
}

// To pull a job past its pin or its deadline would only trade one violation for another.
Time CoupledPlan::pulled_start(Index job, const Node& node) const {
    Time start = -kNever;
    Time end = -kNever;
    for (const Link& link : network_.successors(job)) {
        Time& origin = link.from_start ? start : end;
        origin = std::max(origin, link.earliest_origin_for(nodes_[link.job].pull));
    }
    if (network_.step(job).is_plain) return std::max(start, start_to_end_at(job, node, end));
    const Job& details = problem().jobs[job];
    start = std::min(start, details.deadline - node.duration);
    return std::min(details.pinned_start,
                    std::max(start, start_to_end_at(job, node, std::min(end, details.deadline))));
}

/// Sets `ready` by every rule, and returns what it would be without the job's predecessors.
[[gnu::noinline]] Time CoupledPlan::find_ready(Index job, Node& node) {
    const Network::Step& step = network_.step(job);
    Time own_ready = std::max(step.release, node.held_back);
    if (problem().uses(Rule::overlaps))
        own_ready = std::max(own_ready, start_to_end_at(job, node, problem().jobs[job].least_end));
    if (step.has_max_lags) {
        const Time pulled = pulled_start(job, node);
        node.is_pulled =
            pulled > std::max(own_ready, free_after(node.line, nodes_[head_of(job)].before).time);
        own_ready = std::max(own_ready, pulled);
    }
    node.ready = own_ready;
    node.ready_by = kNone;
    for (const Link& link : network_.predecessors(job)) {
        const Span earlier = nodes_[link.job].work();
        if (earlier.to == -kNever) continue;
        Time ready = link.ready_after(earlier);
        overruns_ = overruns_ || link.never_runs_out(earlier);
        if (link.from_start)
            ready = std::max(ready, start_to_end_at(job, node, link.least_end_after(earlier)));
        node.ready_by = ready >= node.ready ? link.job : node.ready_by;
        node.ready = std::max(node.ready, ready);
    }
    return own_ready;
}

bool CoupledPlan::misses_max_lag(Index job) const {
    return std::ranges::any_of(network_.predecessors(job), [&](const Link& link) {
        const Span earlier = nodes_[link.job].work();
        return earlier.to != -kNever && link.missed(earlier, nodes_[job].start) > 0;
    });
}

[[gnu::noinline]] void CoupledPlan::pull_predecessors(Index job, Node& node, Time own_ready) {
    constexpr Index kMostPullsCounted = 100;
    Time pull = std::max(own_ready, node.setup_end);
    if (!node.may_miss && misses_max_lag(job)) {
        const auto steps = static_cast<Index>(network_.steps_of(network_.order_of(job)).size());
        node.may_miss = !pulls_;
        // Closed time, a resource or another predecessor keeps it waiting, and would hide that once it pulls.
        if (pulls_ && node.start > pull) pull = node.held_back = node.start;
        if (pulls_ && pull > node.pull &&
            ++node.pulls > std::min(kMostPullsCounted, tuning::kMostPulls + steps))
            is_circling_ = true;
    }
    if (node.may_miss) pull = -kNever;
    if (std::exchange(node.pull, pull) == pull) return;
    for (const Link& link : network_.predecessors(job)) {
        const Node& earlier = nodes_[link.job];
        if (link.has_max_lag() && earlier.is_placed() &&
            (earlier.is_pulled || link.missed(earlier.work(), pull) > 0))
            wake(link.job);
    }
}

/// For a job that leaves its place: what was decided about its time there is void.
void CoupledPlan::let_go_of_predecessors(Index job) {
    Node& node = nodes_[job];
    node.pull = -kNever;
    node.is_pulled = node.may_miss = false;
    for (const Link& link : network_.predecessors(job)) {
        if (nodes_[link.job].is_pulled) wake(link.job);
    }
}

}  // namespace swo::schedule::coupled
