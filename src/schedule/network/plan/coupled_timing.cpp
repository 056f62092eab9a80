// How a CoupledPlan times its jobs.
//
// time_job() is the one place that turns a job's surroundings into its times. It is a step of a
// label-correcting algorithm: it reads the present times of others, and wakes those that read its own, in any
// direction and in any order. A restraint holds a job back from the earliest time, and a booking is whatever
// else must have room. New rules of timing belong in one of those three. Longest lags and overlaps are in
// coupled_lags.cpp, materials in coupled_stock.cpp, and idle time in coupled_idle.cpp. The plant's rules are
// in coupled_loads.cpp, coupled_holds.cpp and coupled_mounts.cpp.

#include <algorithm>
#include <cassert>

#include "schedule/network/plan/coupled_plan.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

void CoupledPlan::book(Index job, const Node& node) {
    if (node.setup > 0)
        resources_.book(resources_.changeover_on(node.line, node.setup), node.changeover(), job);
    if (network_.step(job).has_needs) resources_.book(work_of(job, node), node.work(), job);
}

Index CoupledPlan::cancel(Index job, const Node& node) {
    const Index follower = node.setup > 0 ? resources_.cancel(resources_.changeover_on(node.line, node.setup),
                                                              node.changeover(), job)
                                          : kNone;
    if (!network_.step(job).has_needs) return follower;
    return std::max(follower, resources_.cancel(work_of(job, node), node.work(), job));
}

// It is woken once in a trial, so that two cannot wake each other for ever.
void CoupledPlan::wake_if_waiting(Index job) {
    if (job != kNone && is_placed(job) && nodes_[job].wait > 0 && nodes_[job].visits == 0) wake(job);
}

void CoupledPlan::give_up_resources(Index job) {
    if (!nodes_[job].is_booked) return;
    Node& node = touch(job);
    node.is_booked = false;
    wake_if_waiting(cancel(job, node));
}

void CoupledPlan::retime(Index job, const Restraint& restraint) {
    give_up_resources(job);
    if (restraint.setup != -kNever || restraint.work != -kNever) restraints_.emplace_back(job, restraint);
    unsketched_.push_back(job);
}

Restraint CoupledPlan::restraint_of(Index head) const {
    Restraint restraint;
    for (const auto& [job, times] : restraints_) restraint = head_of(job) == head ? times : restraint;
    return restraint;
}

/// Of its changeover, and of its work.
Span CoupledPlan::turn_of(Index job) const {
    if (network_.step(job).is_pinned && pulls_) return {-kNever, -kNever};
    if (nodes_[job].is_moved) return turns_[job];
    const Node& old = saved_at_[job] == kNone ? nodes_[job] : saved_[saved_at_[job]].node;
    return {old.setup_start, old.start};
}

/// Moves `moment` to the end of a changeover or a job, notes what it waits for, and returns its start.
Time CoupledPlan::fit_work(const ResourceBook::Work& work, Index job, Moment& moment, Time not_before,
                           Time Span::*part) {
    Node& node = nodes_[job];
    const LineRules& line = rules_[node.line];
    // Work that takes no time can be held back in closed time too, and that must show as a wait.
    const Time unrestrained = moment.time;
    const Time idle = line.idle_until(moment, not_before);
    node.wait += work.length == 0 ? moment.time - unrestrained : idle;
    // It goes before a job that had its turn at that very moment.
    if (node.is_moved && turns_[job].*part == kNever) turns_[job].*part = moment.time - 1;
    if (work.needs.empty() || work.length == 0) return line.work(moment, work.length, work.whole);
    const bool needs_people = &work.hours != &line.hours();
    const Moment from = needs_people ? work.hours.at(moment.time) : moment;
    ResourceBook::Fit fit;
    if (keeps_turns_) {
        const Time turn = turn_of(job).*part;
        fit = resources_.claim(work, from, turn, [this, turn](Index holder, Time time) {
            const Node& other = nodes_[holder];
            const bool is_changing = time < other.setup_end;
            if (!other.is_booked || time >= other.end || (!is_changing && time < other.start) ||
                (is_changing ? turn_of(holder).from : turn_of(holder).to) <= turn)
                return false;
            give_up_resources(holder);
            wake(holder);
            return true;
        });
    } else {
        fit = resources_.earliest(work, from);
    }
    node.wait += fit.wait;
    if (fit.waited_for != kNone) node.waited_for = fit.waited_for;
    moment = needs_people ? line.wait(moment, fit.end.time) : fit.end;
    overruns_ = overruns_ || fit.end.time > work.hours.last_open();
    return fit.start;
}

/// Times and books the load that a job heads, once `ready` is known. Returns its end.
[[gnu::noinline]] Moment CoupledPlan::fit(Index job, Node& node, const Restraint& restraint) {
    const bool overran = overruns_;
    const Moment end = fit_once(job, node, restraint);
    if (!network_.step(job).is_pinned || keeps_turns_ || !pulls_ || node.wait == 0) return end;
    const Time old_start = node.is_moved ? restraint.work : saved_[saved_at_[job]].node.start;
    if (node.start <= std::max(old_start, problem().jobs[job].pinned_start)) return end;
    overruns_ = overran;
    keeps_turns_ = true;
    const Moment sooner = fit_once(job, node, restraint);
    keeps_turns_ = false;
    return sooner;
}

Moment CoupledPlan::fit_once(Index job, Node& node, const Restraint& restraint) {
    const bool may_use_stock = problem().uses(Rule::materials);
    give_up_resources(job);
    for (Index member = job; may_use_stock && member != kNone; member = next_in_load(member))
        give_up_stock(member);
    node.wait = 0;
    node.waited_for = kNone;
    Moment ready = free_after(node.line, node.before);
    node.setup_start = node.setup > 0 ? fit_work(resources_.changeover_on(node.line, node.setup), job, ready,
                                                 restraint.setup, &Span::from)
                                      : ready.time;
    node.setup_end = ready.time;
    node.idle = rules_[node.line].idle_until(ready, node.ready);
    const Time setup_wait = node.wait;
    const ResourceBook::Work work = work_of(job, node);
    Moment moment;
    Time not_before = restraint.work;
    do {
        moment = ready;
        node.wait = setup_wait;
        node.start = fit_work(work, job, moment, not_before, &Span::to);
        node.end = moment.time;
        not_before = may_use_stock ? take_stock(job) : -kNever;
    } while (not_before != -kNever);
    overruns_ = overruns_ || rules_[node.line].overruns(node.end);
    node.is_booked = true;
    book(job, node);
    return moment;
}

bool CoupledPlan::overruns(Index job, const Node& node) const {
    const auto never_runs_out = [&](const Link& link) {
        return is_placed(link.job) && link.never_runs_out(nodes_[link.job].work());
    };
    return rules_[node.line].overruns(node.end) ||
           (node.setup > 0 && node.setup_end > problem().setup_hours(node.line).last_open()) ||
           (node.duration > 0 && node.end > work_of(job, node).hours.last_open()) ||
           std::ranges::any_of(network_.predecessors(job), never_runs_out);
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

Node& CoupledPlan::visit(Index job) {
    ++timed_;
    Node& node = touch(job);
    node.visits = static_cast<std::uint8_t>(node.visits + (node.visits < UINT8_MAX ? 1 : 0));
    return node;
}

/// Tells the jobs that it is linked to of its new times. True if it has moved.
bool CoupledPlan::pass_on(Index job, Node& node, Time old_end, Time own_ready) {
    if (network_.step(job).has_max_lags) pull_predecessors(job, node, own_ready);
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

/// True if the next job on its line must be woken.
[[gnu::flatten]] bool CoupledPlan::time_job(Index job) {
    const Network::Step& step = network_.step(job);
    if (step.has_plant_rules) {
        time_load(head_of(job));
        return false;
    }
    Node& node = visit(job);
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
        moment = fit(job, node, restraint_of(job));
    } else {
        node.wait = 0;
        node.setup_start = line.work(moment, node.setup, line.has_whole_setups());
        node.setup_end = moment.time;
        node.idle = line.idle_until(moment, node.ready);
        node.start = line.work(moment, node.duration, step.uninterrupted);
        node.end = moment.time;
        overruns_ = overruns_ || line.overruns(node.end);
    }
    node.leave = moment.time;
    node.stretch = moment.stretch;
    return pass_on(job, node, old_end, own_ready);
}

/// Times the jobs on the agenda, and all that they wake. False if it gives up.
bool CoupledPlan::propagate(Index most_visits) {
    for (Index rank = agenda_.take(); rank != kNone; rank = agenda_.take()) {
        const Index job = by_rank_[rank];
        if (!is_placed(job)) continue;
        if (time_job(job) && nodes_[job].after != kNone) wake(nodes_[job].after);
        if (nodes_[job].visits > most_visits || is_circling_) return false;
    }
    return !is_circling_;
}

void CoupledPlan::sketch() {
    form_loads();
    for (Index index = 0; index < held_lines_.count(); ++index) update_first_free(held_lines_[index]);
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
        const Node& head = nodes_[head_of(job)];
        const ResourceBook::Work work = work_of(job, node);
        Moment moment =
            line.wait(line.after_setup(free_after(node.line, head.before), head.setup), node.ready);
        line.work_in(work.hours, moment, work.length, work.whole);
        const auto is_kept = [&](const Link& link) {
            const Node& earlier = nodes_[link.job];
            if (!earlier.is_chosen) return true;
            const Index next = next_load(link.job);
            const Time held = next == kNone ? -kNever : held_until(link.hold, node.work());
            return node.start >= link.ready_after(earlier.work()) &&
                   node.end >= link.least_end_after(earlier.work()) &&
                   (held == -kNever ||
                    held <= (nodes_[next].setup > 0 ? nodes_[next].setup_start : nodes_[next].start));
        };
        const bool is_in_line =
            line.line().unlimited || (job_at(node.line, positions_[job] - 1) == node.before &&
                                      job_at(node.line, positions_[job] + 1) == node.after);
        return job_at(node.line, positions_[job]) == job && is_in_line && node.has_stock == step.has_flows &&
               node.is_mounted == (!node.joins && !tools_of(job).empty()) &&
               (step.has_timing_rules ? std::ranges::all_of(network_.predecessors(job), is_kept)
                                      : node.ready == ready_time(job)) &&
               (head.wait > 0 || head.waited_for != kNone ? moment.time <= node.end
                                                          : moment.time == node.end);
    };
    return nodes_.count() > kMostJobsChecked || std::ranges::all_of(bounds().placeable, is_right);
}

}  // namespace swo::schedule::coupled
