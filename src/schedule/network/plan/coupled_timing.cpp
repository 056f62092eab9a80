// How a CoupledPlan times its jobs.
//
// time_job() is the one place that turns a job's surroundings into its times. It is a step of a
// label-correcting algorithm: it reads the present times of others, and wakes those that read its own, in any
// direction and in any order. A restraint holds a job back from the earliest time, and a booking is whatever
// else must have room. New rules of timing belong in one of those three. Longest lags and overlaps are in
// coupled_lags.cpp, materials in coupled_stock.cpp, and idle time in coupled_idle.cpp.

#include <algorithm>
#include <cassert>

#include "schedule/network/plan/coupled_plan.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

void CoupledPlan::book(Index job, const Node& node) {
    if (node.setup > 0)
        resources_.book(resources_.changeover_on(node.line, node.setup), node.changeover(), job);
    if (network_.step(job).has_needs)
        resources_.book(resources_.job_on(job, node.line, node.duration), node.work(), job);
}

Index CoupledPlan::cancel(Index job, const Node& node) {
    const Index follower = node.setup > 0 ? resources_.cancel(resources_.changeover_on(node.line, node.setup),
                                                              node.changeover(), job)
                                          : kNone;
    if (!network_.step(job).has_needs) return follower;
    return std::max(follower,
                    resources_.cancel(resources_.job_on(job, node.line, node.duration), node.work(), job));
}

// A job that waited for this one is woken once in a trial, so that two cannot wake each other for ever.
void CoupledPlan::give_up_resources(Index job) {
    if (!nodes_[job].is_booked) return;
    Node& node = touch(job);
    node.is_booked = false;
    const Index follower = cancel(job, node);
    if (follower != kNone && nodes_[follower].wait > 0 && nodes_[follower].visits == 0) wake(follower);
}

void CoupledPlan::reopen_resources(Index most) {
    if (spliced_out_.empty()) return;
    Time from = kNever;
    for (const Index job : spliced_out_) from = std::min(from, saved_[saved_at_[job]].node.setup_start);
    const Index first = std::max(0, by_rank_.count() - most);
    if (first > 0 && nodes_[by_rank_[first]].start > from) return;
    for (Index rank = first; rank < by_rank_.count(); ++rank) {
        const Index job = by_rank_[rank];
        if (!is_placed(job) || (nodes_[job].setup_start < from && nodes_[job].is_booked)) continue;
        give_up_resources(job);
        wake(job);
    }
    for (const Index job : unsketched_) {
        if (is_placed(job)) wake(job);
    }
    unsketched_.clear();
}

void CoupledPlan::retime(Index job, const Restraint& restraint) {
    give_up_resources(job);
    if (restraint.setup != -kNever || restraint.work != -kNever) restraints_.emplace_back(job, restraint);
    unsketched_.push_back(job);
}

/// Moves `moment` to the end of a changeover or a job, notes what it waits for, and returns its start.
Time CoupledPlan::fit_work(const ResourceBook::Work& work, Node& node, Moment& moment, Time not_before) {
    const LineRules& line = rules_[node.line];
    // Work that takes no time can be held back in closed time too, and that must show as a wait.
    const Time unrestrained = moment.time;
    const Time idle = line.idle_until(moment, not_before);
    node.wait += work.length == 0 ? moment.time - unrestrained : idle;
    if (work.needs.empty() || work.length == 0) return line.work(moment, work.length, work.whole);
    const bool needs_people = &work.hours != &line.hours();
    const ResourceBook::Fit fit =
        resources_.earliest(work, needs_people ? work.hours.at(moment.time) : moment);
    node.wait += fit.wait;
    if (fit.waited_for != kNone) node.waited_for = fit.waited_for;
    moment = needs_people ? line.wait(moment, fit.end.time) : fit.end;
    overruns_ = overruns_ || fit.end.time > work.hours.last_open();
    return fit.start;
}

[[gnu::noinline]] void CoupledPlan::fit_bookings(Index job, Node& node, Moment& moment) {
    const Network::Step& step = network_.step(job);
    Restraint restraint;
    for (const auto& [held, times] : restraints_) restraint = held == job ? times : restraint;
    give_up_resources(job);
    if (step.has_flows) give_up_stock(job);
    node.wait = 0;
    node.waited_for = kNone;
    node.setup_start = node.setup > 0 ? fit_work(resources_.changeover_on(node.line, node.setup), node,
                                                 moment, restraint.setup)
                                      : moment.time;
    node.setup_end = moment.time;
    node.idle = rules_[node.line].idle_until(moment, node.ready);
    node.is_booked = true;
    if (!step.has_needs && !step.has_flows && restraint.work == -kNever) {
        node.start = rules_[node.line].work(moment, node.duration, step.uninterrupted);
        node.end = moment.time;
        return book(job, node);
    }
    const Moment ready = moment;
    const Time setup_wait = node.wait;
    const ResourceBook::Work work = resources_.job_on(job, node.line, node.duration);
    for (Time not_before = restraint.work;; moment = ready, node.wait = setup_wait) {
        node.start = fit_work(work, node, moment, not_before);
        node.end = moment.time;
        if (!step.has_flows) break;
        const StockBook::Event wait = stock_.wait_for_stock(job, node.work());
        if (wait.time == -kNever || wait.time == kNever) {
            take_stock(job, node, wait.time == -kNever);
            break;
        }
        not_before = wait.time;
        node.waited_for = wait.job;
    }
    book(job, node);
}

bool CoupledPlan::overruns(Index job, const Node& node) const {
    return rules_[node.line].overruns(node.end) ||
           (node.setup > 0 && node.setup_end > problem().setup_hours(node.line).last_open()) ||
           (node.duration > 0 && node.end > problem().work_hours(job, node.line).last_open());
}

// Jobs that take no time could wait for each other in a circle without any time rising. This count does rise.
Index CoupledPlan::tie_of(Index job, const Node& node) const {
    Index tie = 0;
    const auto follow = [&](Index other) {
        if (other == kNone || !is_placed(other) || nodes_[other].start != node.start) return;
        tie = std::max(tie, nodes_[other].tie + 1);
    };
    follow(node.before);
    for (const Link& link : network_.predecessors(job)) follow(link.job);
    return tie;
}

/// True if its end has moved. It has then woken its successors, but not the next job on its line.
[[gnu::flatten]] bool CoupledPlan::time_job(Index job) {
    ++timed_;
    Node& node = touch(job);
    node.visits = static_cast<std::uint8_t>(node.visits + (node.visits < UINT8_MAX ? 1 : 0));
    const Network::Step& step = network_.step(job);
    const LineRules& line = rules_[node.line];
    const Time old_end = node.end;

    Time own_ready = step.release;
    if (step.has_timing_rules) {
        own_ready = find_ready(job, node);
    } else {
        node.ready = step.release;
        node.ready_by = kNone;
        for (const Link& link : network_.predecessors(job)) {
            const Time ready = link.ready_after(nodes_[link.job].end);
            node.ready_by = ready >= node.ready ? link.job : node.ready_by;
            node.ready = std::max(node.ready, ready);
        }
    }
    Moment moment = free_after(node.line, node.before);
    if (step.has_needs || step.has_flows || node.is_booked || !restraints_.empty() ||
        (node.setup > 0 && !line.setup_needs().empty())) {
        fit_bookings(job, node, moment);
    } else {
        node.wait = 0;
        node.setup_start = line.work(moment, node.setup, line.has_whole_setups());
        node.setup_end = moment.time;
        node.idle = line.idle_until(moment, node.ready);
        node.start = line.work(moment, node.duration, step.uninterrupted);
        node.end = moment.time;
    }
    node.stretch = moment.stretch;
    overruns_ = overruns_ || line.overruns(node.end);
    if (step.has_max_lags) pull_predecessors(job, node, own_ready);

    bool has_moved = node.end != old_end;
    if (network_.has_instant_jobs()) {
        const Index tie = tie_of(job, node);
        has_moved = std::exchange(node.tie, tie) != tie || has_moved;
    }
    if (!has_moved) return false;
    for (const Link& link : network_.successors(job)) {
        if (is_placed(link.job)) wake(link.job);
    }
    return true;
}

/// Times the jobs on the agenda, and all that they wake. False if it gives up.
bool CoupledPlan::propagate(Index most_visits) {
    for (Index rank = agenda_.take(); rank != kNone; rank = agenda_.take()) {
        const Index job = by_rank_[rank];
        if (!is_placed(job)) continue;
        if (time_job(job) && nodes_[job].after != kNone) wake(nodes_[job].after);
        if (nodes_[job].visits > most_visits || is_circling_) return false;
    }
    return true;
}

void CoupledPlan::sketch() {
    // The rest of a long line is left to settle(), which takes it in turn with the other lines.
    for (const Index job : unsketched_) {
        if (is_placed(job)) wake(job);
    }
    for (const Index first : unsketched_) {
        Index job = first;
        for (Index count = 0; is_placed(first) && job != kNone && agenda_.has(ranks_[job]); ++count) {
            const Index before = nodes_[job].before;
            if (count == tuning::kMostSketched || (before != kNone && nodes_[before].end == -kNever)) break;
            agenda_.remove(ranks_[job]);
            const bool has_moved = time_job(job);
            job = nodes_[job].after;
            if (job == kNone) break;
            if (has_moved) wake(job);
            if (nodes_[job].end == -kNever) count = 0;
        }
    }
    unsketched_.clear();
}

// For debug builds: every job lies after what it waits for, and is as early as that allows if it waits for no
// resource.
bool CoupledPlan::is_valid() const {
    constexpr Index kMostJobsChecked = 200;
    const auto is_right = [&](Index job) {
        const Node& node = nodes_[job];
        const Network::Step& step = network_.step(job);
        if (!node.is_placed()) return node.end == -kNever && !node.is_booked && !node.has_stock;
        const LineRules& line = rules_[node.line];
        Moment moment =
            line.wait(line.after_setup(free_after(node.line, node.before), node.setup), node.ready);
        line.work_in(problem().work_hours(job, node.line), moment, node.duration, step.uninterrupted);
        const auto is_kept = [&](const Link& link) {
            const Span earlier = nodes_[link.job].work();
            return node.start >= link.ready_after(earlier) && node.end >= link.least_end_after(earlier);
        };
        return job_at(node.line, positions_[job]) == job &&
               job_at(node.line, positions_[job] - 1) == node.before &&
               job_at(node.line, positions_[job] + 1) == node.after && node.has_stock == step.has_flows &&
               (step.has_timing_rules ? std::ranges::all_of(network_.predecessors(job), is_kept)
                                      : node.ready == ready_time(job)) &&
               (node.wait > 0 || node.waited_for != kNone ? moment.time <= node.end
                                                          : moment.time == node.end);
    };
    return nodes_.count() > kMostJobsChecked || std::ranges::all_of(bounds().placeable, is_right);
}

}  // namespace swo::schedule::coupled
