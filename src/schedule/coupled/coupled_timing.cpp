// How a CoupledPlan times its jobs, and passes a change on to just those that it reaches.

#include <algorithm>
#include <cassert>
#include <functional>

#include "schedule/coupled/coupled_plan.hpp"

namespace swo::schedule {
namespace {

constexpr int kJobsSketched = 5;

}  // namespace

Time CoupledPlan::ready_time(Index job) const {
    Time ready = problem_.jobs[job].release;
    for (const Link& link : problem_.coupling.predecessors[job]) {
        if (is_placed(link.job)) ready = std::max(ready, nodes_[link.job].end.time + link.lag);
    }
    return ready;
}

Cost CoupledPlan::guidance_for(Index job, const Node& node) const {
    const Time overrun = is_last_step(job) ? std::max<Time>(0, node.end.time - guidance_.target) : 0;
    return charge(guidance_.busy_rate, node.duration) + charge(setup_worth(node.line), node.setup) +
           charge(guidance_.overrun_rate, overrun);
}

void CoupledPlan::wake(Index job) {
    if (awake_[job] != 0) return;
    awake_[job] = 1;
    agenda_.push_back(turn(job));
    if (settling_) std::push_heap(agenda_.begin(), agenda_.end(), std::greater<>());
}

// Rough times for the next few jobs of a line, resources aside, so that the rest of a trial chooses its
// places by something near the truth.
void CoupledPlan::sketch_from(Index job) {
    for (int count = 0; job != kNone && count < kJobsSketched; ++count, job = nodes_[job].after) {
        wake(job);
        Node& node = touch(job);
        const LineTiming<AllFeatures>& line = timing(node.line);
        const Job& details = problem_.jobs[job];
        const Time setup = line.changeover(product_after(node.line, node.before), details.product).time;
        const Moment ready = line.line().hours.wait(
            line.ready(free_after(node.line, node.before), setup, details), ready_time(job));
        const Moment end = line.end(ready, details, node.duration);
        ++timed_;
        if (std::exchange(node.end, end).time == end.time) return;
    }
}

void CoupledPlan::rebook(Index job, const Booking& booking) {
    Node& node = nodes_[job];
    if (problem_.coupling.has_resources && node.booking != booking) {
        resources_.rebook(job, node.booking, booking);
        resources_.for_each_affected(job, node.booking, booking, [this](Index other) { wake(other); });
    }
    node.booking = booking;
}

bool CoupledPlan::retime(Index job) {
    ++timed_;
    Node& node = touch(job);
    const Job& details = problem_.jobs[job];
    const LineTiming<AllFeatures>& line = timing(node.line);
    const OpenTime& hours = line.line().hours;
    const Changeover changeover = line.changeover(product_after(node.line, node.before), details.product);
    if (changeover.forbidden) return false;

    Moment moment = free_after(node.line, node.before);
    const auto blame_on = [&](Index other, Cause cause, bool setup = false) {
        node.held_by = other;
        node.cause = other == kNone ? Cause::none : cause;
        node.held_by_setup = setup;
    };
    const auto wait = [&](Time until, Index other) {
        if (until <= moment.time) return;
        moment = hours.wait(moment, until);
        blame_on(other, Cause::predecessor);
    };
    const auto work = [&](const Needs& needs, Time length, bool whole) -> Claim {
        if (length == 0) return {moment.time, {moment.time, moment.time}};
        const ResourceBook::Fit fit = resources_.earliest({hours, needs, length, whole}, moment, turn(job));
        if (fit.waited_for != nullptr) {
            blame_on(fit.waited_for->turn.job, Cause::resource, fit.waited_for->for_setup);
        }
        moment = fit.end;
        return fit.claim;
    };

    blame_on(node.before, Cause::line);
    if (changeover.time > 0) wait(node.restraint.setup, kNone);
    const Claim setup =
        work(problem_.coupling.setup_needs[node.line], changeover.time, line.line().uninterrupted_setups);
    wait(std::max(details.release, node.restraint.work), kNone);
    for (const Link& link : problem_.coupling.predecessors[job]) {
        if (!is_placed(link.job)) return false;
        assert(turn(link.job) < turn(job));
        wait(nodes_[link.job].end.time + link.lag, link.job);
    }
    const Claim making = work(problem_.coupling.job_needs[job], node.duration, details.uninterrupted);
    if (line.overruns(moment.time)) return false;

    node.end = moment;
    node.setup = changeover.time;
    rebook(job, {node.line, node.key, setup, making});
    const Cost cost =
        line.fixed_cost(changeover, details, node.duration) + details.cost_of_ending(moment.time);
    set_score(node, {0, details.past_pin(making.span.from) + details.past_deadline(moment.time), cost},
              guidance_for(job, node));
    return true;
}

void CoupledPlan::pass_on(Index job, Time shift, const Foresight* foresight) {
    const auto tell = [&](Index next) {
        wake(next);
        if (foresight == nullptr || nodes_[next].held_by != job) return;
        const Cost expected = charge(foresight->slopes[next], shift);
        expected_sum_ += expected - std::exchange(expected_[next], expected);
    };
    if (nodes_[job].after != kNone) tell(nodes_[job].after);
    for (const Link& link : problem_.coupling.successors[job]) {
        if (is_placed(link.job)) tell(link.job);
    }
}

bool CoupledPlan::settle(const Score& limit, const Foresight* foresight) {
    for (const Index line : changed_lines_) measure_frozen_head(line);
    const Score before = score_before_ + Score{0, 0, guided_before_};
    if (score_.faults - before.faults > limit.faults) return false;
    if (score_.faults - before.faults < limit.faults) foresight = nullptr;

    // Until every job that the trial moved has been timed, what is known says little of the whole.
    Turn last_moved{ResourceBook::kFirstTurn.key};
    for (Turn& waiting : agenda_) {
        waiting = turn(waiting.job);
        if (is_placed(waiting.job) && saved_at_[waiting.job] != kNone) {
            last_moved = std::max(last_moved, waiting);
        }
    }
    std::make_heap(agenda_.begin(), agenda_.end(), std::greater<>());
    settling_ = true;
    while (!agenda_.empty()) {
        std::pop_heap(agenda_.begin(), agenda_.end(), std::greater<>());
        const Turn next = agenda_.back();
        agenda_.pop_back();
        awake_[next.job] = 0;
        expected_sum_ -= std::exchange(expected_[next.job], 0);
        if (!is_placed(next.job)) continue;
        if (!retime(next.job)) return false;
        const Node& old = saved_[saved_at_[next.job]].node;
        const Time shift = nodes_[next.job].end.time - old.end.time;
        if (shift != 0 || old.line == kNone) pass_on(next.job, shift, foresight);
        if (foresight == nullptr || next < last_moved) continue;
        const Score excess = energy() - before - limit;
        if (excess.cost + charge(foresight->missed_rate, excess.missed) + expected_sum_ > 0) return false;
    }
    assert(is_timed_afresh());
    return !(limit < energy() - before);
}

// For debug builds: timing any job once more must change nothing.
bool CoupledPlan::is_timed_afresh() {
    constexpr Index kMostJobsChecked = 200;
    if (nodes_.count() > kMostJobsChecked) return true;
    const std::int64_t timed = timed_;
    const bool same = std::all_of(floors_.placeable.begin(), floors_.placeable.end(), [&](Index job) {
        const Node old = nodes_[job];
        const bool holds = old.line == kNone || (retime(job) && nodes_[job].booking == old.booking &&
                                                 nodes_[job].score == old.score);
        nodes_[job] = old;
        return holds;
    });
    timed_ = timed;
    return same;
}

}  // namespace swo::schedule
