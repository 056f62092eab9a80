// How a CoupledPlan keeps a line for a job that is held.
//
// A hold is an arc from the holder to the next job on the held job's line. It goes through the held job's
// `leave`, which is worked out again whenever that job or a holder has been timed. A deadlock is then a cycle
// like any other: its times rise until the trial gives up.

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

/// Adds a holder. One that follows at once on the same line would hold itself back, and so frees the line.
void CoupledPlan::hold_until(Leave& leave, Index holder, Hold hold, Index next) const {
    const Node& node = nodes_[holder];
    if (hold == Hold::none || node.end == -kNever) return;
    const Time until = held_until(hold, node.work());
    leave.gone = std::max(leave.gone, until);
    if (hold != Hold::start || head_of(holder) != next || nodes_[next].setup > 0)
        leave.line_free = std::max(leave.line_free, until);
}

CoupledPlan::Leave CoupledPlan::leave_of(Index head) const {
    Leave leave{nodes_[head].end, nodes_[head].end};
    if (!problem().uses(Rule::holds)) return leave;
    const Index next = next_load(head);
    for (Index job = head; job != kNone; job = next_in_load(job)) {
        if (!network_.step(job).is_held) continue;
        leave.gone = std::max(leave.gone, problem().coupling.least_leave(job));
        leave.line_free = std::max(leave.line_free, problem().coupling.least_leave(job));
        for (const Link& link : network_.successors(job)) hold_until(leave, link.job, link.hold, next);
    }
    return leave;
}

void CoupledPlan::set_leave(Index head, Time time) {
    const Index line = nodes_[head].line;
    const Moment free =
        problem().lines[line].unlimited ? lines_[line].first_free : rules_[line].wait({-kNever, 0}, time);
    for (Index job = head; job != kNone; job = next_in_load(job)) {
        if (nodes_[job].leave == free.time) continue;
        Node& node = touch(job);
        node.leave = free.time;
        node.stretch = free.stretch;
        if (node.after != kNone && !nodes_[node.after].joins) wake(node.after);
    }
}

void CoupledPlan::update_leave(Index job) {
    const Index head = head_of(job);
    if (nodes_[head].end == -kNever) return;
    const Leave leave = leave_of(head);
    set_leave(head, leave.line_free);
    if (nodes_[head].is_mounted && nodes_[head].mounted.to != leave.gone) remount(head, leave.gone);
}

/// From the running job, and from the holders of that job or of one that is done. True if it has changed.
bool CoupledPlan::find_first_free(Index index) {
    LineState& line = lines_[index];
    const Line& details = problem().lines[index];
    Leave leave{-kNever, details.running_span.to};
    for (const RunningJob& running : details.all_running)
        leave.gone = std::max(leave.gone, problem().coupling.least_leave(running.job));
    for (const Holder& holder : details.holders)
        hold_until(leave, holder.job, holder.until, job_at(index, 0));
    const Time old_free = line.first_free.time;
    const Time old_until = line.tools_until;
    line.first_free = rules_[index].wait(rules_[index].first_free(), leave.line_free);
    if (details.running != kNone && !details.unlimited) keep_running_tools(index, leave.gone);
    return line.first_free.time != old_free || line.tools_until != old_until;
}

void CoupledPlan::update_first_free(Index line) {
    if (!held_lines_.contains(line)) held_lines_.push_back(line);
    if (find_first_free(line) && !lines_[line].jobs.empty()) wake(lines_[line].jobs.front());
}

/// For a holder that has been timed.
void CoupledPlan::update_held_lines(Index job) {
    for (const Link& link : network_.predecessors(job)) {
        if (link.hold != Hold::none && is_placed(link.job)) update_leave(link.job);
    }
    for (const Index line : network_.lines_held_by(job)) update_first_free(line);
}

Index CoupledPlan::swap_partner(Index job) const {
    const Node& node = nodes_[job];
    if (node.setup > 0 || node.joins || node.before == kNone || !network_.step(node.before).is_held)
        return kNone;
    for (const Link& link : network_.successors(node.before)) {
        const Node& holder = nodes_[link.job];
        if (link.hold == Hold::start && link.job != job && holder.end != -kNever &&
            holder.start == nodes_[node.before].leave)
            return link.job;
    }
    return kNone;
}

bool CoupledPlan::is_in_swap(Index job) const {
    constexpr Index kLongestSwap = 32;
    Index other = swap_partner(job);
    for (Index count = 0; other != kNone && other != job && count < kLongestSwap; ++count)
        other = swap_partner(other);
    return other == job;
}

/// Brings up to date when the line is free for a job that is about to be timed.
void CoupledPlan::free_line_for(Index head) {
    const Node& node = nodes_[head];
    if (node.before == kNone && !problem().lines[node.line].holders.empty()) update_first_free(node.line);
    for (Index job = head; job != kNone && node.before != kNone; job = next_in_load(job)) {
        for (const Link& link : network_.predecessors(job)) {
            if (link.hold == Hold::start && nodes_[link.job].line == node.line) update_leave(link.job);
        }
    }
    // Jobs that swap lines wait for each other, and so would never move up. They begin again from below.
    if (node.visits > 1 || !is_in_swap(head)) return;
    Time soonest = -kNever;
    swapping_.clear();
    for (Index job = head; swapping_.empty() || job != head; job = swap_partner(job)) {
        swapping_.push_back(head_of(nodes_[job].before));
        soonest = std::max({soonest, ready_time(job), nodes_[swapping_.back()].end});
    }
    if (soonest >= nodes_[node.before].leave) return;
    for (const Index held : swapping_) {
        set_leave(held, std::min(soonest, nodes_[held].leave));
        wake(next_load(held));
    }
}

}  // namespace swo::schedule::coupled
