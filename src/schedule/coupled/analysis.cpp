#include "schedule/coupled/analysis.hpp"

#include <algorithm>

namespace swo::schedule {

Analysis::Analysis(CoupledPlan& plan)
    : plan_(plan),
      scale_(plan.problem(), plan.floors()),
      urgencies_(plan.problem().jobs.count()),
      slopes_(urgencies_.count()),
      latest_ends_(urgencies_.count(), kNever),
      rates_(urgencies_.count()) {
    find_urgencies();
}

void Analysis::find_urgencies() {
    const Problem& problem = plan_.problem();
    for (auto job = problem.coupling.order.rbegin(); job != problem.coupling.order.rend(); ++job) {
        const Job& details = problem.jobs[*job];
        const bool is_bound = details.deadline != kNever || details.has_pinned_start();
        urgencies_[*job] = is_bound ? scale_.missed_rate : details.slope_at(kNever);
        for (const Link& link : problem.coupling.successors[*job]) {
            urgencies_[*job] = std::max(urgencies_[*job], urgencies_[link.job]);
        }
    }
}

TimeWorth Analysis::time_worth() const {
    // A wait is counted once, at the job that waits, but time saved on a scarce crew passes down the whole
    // queue of changeovers after it. The factor is measured, on plants where the crew is the bottleneck.
    constexpr double kQueueFactor = 25;
    TimeWorth sum;
    for (const Index job : critical_) {
        const Node& node = plan_.node(job);
        sum.line += slopes_[job];
        if (node.cause == Cause::resource && node.held_by_setup) sum.setup += kQueueFactor * slopes_[job];
    }
    return sum.times(1.0 / std::max(1, order_.count()));
}

Cost Analysis::cost_to_later_steps(Index job, Time end) const {
    // Later steps wait for their lines too, so sooner is a little better even when there seems to be time.
    constexpr double kHaste = 0.1;
    const JobFloor& floor = plan_.floors().jobs[job];
    const Guidance& guidance = plan_.guidance();
    return charge(urgencies_[job], std::max<Time>(0, end - floor.wanted_end)) +
           charge(guidance.overrun_rate, std::max<Time>(0, end + floor.tail - guidance.target)) +
           charge(kHaste * (urgencies_[job] + guidance.overrun_rate), end - floor.end);
}

// Without resources any order that follows the lines and links gives the same times, and the order of the
// starts is the most useful one.
void Analysis::sort_jobs() {
    const bool by_start = !plan_.problem().coupling.has_resources;
    sorted_.clear();
    for (const Index job : plan_.floors().placeable) {
        if (!plan_.is_placed(job)) continue;
        sorted_.emplace_back(by_start ? key_at(plan_.problem(), plan_.node(job).booking.work.span.from) : 0,
                             plan_.turn(job));
    }
    std::sort(sorted_.begin(), sorted_.end());
    order_.clear();
    for (const auto& entry : sorted_) order_.push_back(entry.second.job);
}

void Analysis::spread_keys() {
    keys_.clear();
    for (const Index job : order_) {
        keys_.push_back(key_at(plan_.problem(), plan_.node(job).booking.work.span.from));
    }
    if (plan_.problem().coupling.has_resources) std::sort(keys_.begin(), keys_.end());
    for (Index i = 1; i < keys_.count(); ++i) {
        keys_[i] = std::max(keys_[i], keys_[i - 1] + 1e-3 + 1e-9 * keys_[i - 1]);
    }
    plan_.rekey(order_, keys_);
}

void Analysis::refresh() {
    sort_jobs();
    spread_keys();
    std::fill(slopes_.begin(), slopes_.end(), 0);
    critical_.clear();
    for (auto job = order_.rbegin(); job != order_.rend(); ++job) analyze(*job);
}

void Analysis::analyze(Index job) {
    const Node& node = plan_.node(job);
    const Job& details = plan_.problem().jobs[job];
    const Guidance& guidance = plan_.guidance();
    const Time end = node.end.time;
    Cost& slope = slopes_[job];
    Time& latest = latest_ends_[job];
    latest = kNever;
    const auto limit = [&](Time time, Cost rate) {
        if (time >= latest || rate == 0) return;
        latest = time;
        rates_[job] = rate;
    };
    const auto own_limit = [&](Time time, Cost rate) {
        if (end > time) {
            slope += rate;
        } else if (time != kNever) {
            limit(time, rate);
        }
    };
    slope += details.flow_rate;
    own_limit(details.due,
              details.tardiness_rate +
                  (end > details.due ? 0 : details.late_charge / static_cast<Cost>(1 + node.duration)));
    own_limit(details.planned_end, details.delay_rate);
    own_limit(details.deadline, scale_.missed_rate);
    if (details.has_pinned_start()) {
        own_limit(end - details.past_pin(node.booking.work.span.from), scale_.missed_rate);
    }
    if (plan_.is_last_step(job)) own_limit(guidance.target, guidance.overrun_rate);

    // A job that this one does not hold up yet, it will once the gap between them is used up.
    const auto follow = [&](Index next, Time gap) {
        if (plan_.node(next).held_by != job && slopes_[next] > 0) limit(end + gap, slopes_[next]);
        if (latest_ends_[next] != kNever) {
            limit(end + gap + latest_ends_[next] - plan_.node(next).end.time, rates_[next]);
        }
    };
    if (node.after != kNone) {
        const Node& next = plan_.node(node.after);
        const LineTiming<AllFeatures>& line = plan_.timing(node.line);
        follow(node.after, line.worked(next.end) - line.worked(node.end) - next.setup - next.duration);
    }
    for (const Link& link : plan_.problem().coupling.successors[job]) {
        if (plan_.is_placed(link.job)) {
            follow(link.job, plan_.node(link.job).booking.work.span.from - end - link.lag);
        }
    }
    if (slope == 0) return;
    critical_.push_back(job);
    if (node.held_by != kNone && plan_.is_placed(node.held_by)) slopes_[node.held_by] += slope;
}

void Analysis::blame(FlatArray<double>& blame) const {
    const Problem& problem = plan_.problem();
    const Floors& floors = plan_.floors();
    const Cost makespan_rate = problem.weights[Term::makespan];
    for (const Index job : floors.placeable) blame[job] = plan_.is_placed(job) ? 0 : scale_.of_left_out(job);
    const auto pass = [&](Index to, double amount) { blame[to] = std::max(blame[to], amount); };
    for (auto job = problem.coupling.order.rbegin(); job != problem.coupling.order.rend(); ++job) {
        if (!floors.jobs[*job].placeable || plan_.is_placed(*job)) continue;
        for (const Link& link : problem.coupling.predecessors[*job]) pass(link.job, blame[*job]);
    }
    for (auto job = order_.rbegin(); job != order_.rend(); ++job) {
        const Node& node = plan_.node(*job);
        const JobFloor& floor = floors.jobs[*job];
        blame[*job] += std::max(0.0, node.score.cost - floor.total +
                                         charge(scale_.missed_rate, node.score.missed - floor.missed));
        if (plan_.is_last_step(*job)) {
            blame[*job] += charge(makespan_rate, std::max<Time>(0, node.end.time - floors.makespan));
        }
        for (const Link& link : problem.coupling.predecessors[*job]) pass(link.job, blame[*job]);
        if (node.cause == Cause::resource && plan_.is_placed(node.held_by)) {
            pass(node.held_by, blame[*job] / 2);
        }
    }
}

}  // namespace swo::schedule
