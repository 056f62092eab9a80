// The Estimator's part for the plant's rules.

#include "schedule/network/plan/estimator.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

Cost Estimator::estimate_joining(Index job, Index head) const {
    const Problem& problem = plan_.problem();
    const Node& node = plan_.node(head);
    if (problem.load_keys.of(job, node.line) != problem.load_keys.of(head, node.line)) return kImpossible;
    Load load = plan_.load_of(head);
    const Index mode = problem.shortest_mode(job, node.line);
    const Time ready = plan_.ready_time(job);
    if (ready >= kNever || !load.take(job, mode)) return kImpossible;
    const LineRules& line = plan_.rules(node.line);
    const ResourceBook::Work work = load.work();
    Cursor at{line.wait(plan_.free_after(node.line, node.before), std::max(node.start, ready)), kNone, 0};
    last_work_.from = line.work_in(work.hours, at.free, work.length, work.whole);
    last_end_ = last_work_.to = at.free.time;
    if (last_end_ > work.hours.last_open()) return kImpossible;
    const Time longer = work.length - node.duration;
    Cost change = line.running_cost(problem.jobs[job], longer) + plan_.price_of_work(job, node.line, longer) +
                  cost_of_times(job, last_work_) + leave_line(node.line, at, job, last_work_, mode);
    ++timed_;
    for (Index other = head; other != kNone && last_work_ != node.work(); other = plan_.next_in_load(other)) {
        change += cost_of_times(other, last_work_) - cost_of_times(other, node.work());
        ++timed_;
    }
    const Index next = plan_.next_load(head);
    const Time later = line.worked(at.free) - line.worked({node.leave, node.stretch});
    if (next == kNone || later <= 0) return change;
    return change + sensitivity_.cost_of_delay(next, plan_.node(next).shift_if_later(later));
}

[[gnu::noinline]] Index Estimator::mode_on(Index job, Index line) const {
    return plan_.node(job).line == line ? plan_.node(job).mode : plan_.problem().shortest_mode(job, line);
}

/// The rest of advance(), for a job with modes that is left out, and so holds no resources.
[[gnu::noinline]] Cost Estimator::advance_with_resources(Index line, Cursor& at, Index job,
                                                         const Changeover& changeover) const {
    const CoupledPlan::Way way = plan_.best_way(job, line, at.free.time);
    if (way.work.to == kNever) return kImpossible;
    at.free = plan_.rules(line).wait(at.free, way.work.to);
    last_work_ = way.work;
    return plan_.rules(line).fixed_cost(changeover, job, way.duration) +
           plan_.price_of_work(job, line, way.duration) + charge(plan_.price(line).setup, changeover.time) +
           cost_of_times(job, way.work) + leave_line(line, at, job, way.work, way.mode);
}

/// Moves the cursor on to when the line is free again. Returns what the job adds by that and by its mode.
[[gnu::noinline]] Cost Estimator::leave_line(Index line, Cursor& at, Index job, Span work, Index mode) const {
    const Problem& problem = plan_.problem();
    const Cost mode_cost = problem.mode_cost(job, mode);
    if (problem.lines[line].unlimited) {
        at.free = plan_.free_after(line, kNone);
        return mode_cost;
    }
    Time leave = work.to;
    for (const Link& link : network_.successors(job)) {
        const Node& holder = plan_.node(link.job);
        if (link.hold == Hold::none || holder.end == -kNever) continue;
        const Time later = std::max<Time>(0, link.ready_after(work, holder.duration) - holder.start);
        leave = std::max(leave, held_until(link.hold, holder.work()) + later);
    }
    if (leave == work.to) return mode_cost;
    at.free = plan_.rules(line).wait(at.free, leave);
    return mode_cost + plan_.price_of_holding(line, {work.to, leave});
}

/// Against the plan as it stands, in which the job may be left out.
Cost Estimator::cost_to_held_lines(Index job, Span work) const {
    Cost cost = 0;
    for (const Link& link : network_.predecessors(job)) {
        const Node& held = plan_.node(link.job);
        if (link.hold == Hold::none || held.end == -kNever || plan_.rules(held.line).line().unlimited)
            continue;
        Time leave = std::max(held.end, held_until(link.hold, work));
        for (const Link& other : network_.successors(link.job)) {
            if (other.job != job && plan_.is_placed(other.job))
                leave = std::max(leave, held_until(other.hold, plan_.node(other.job).work()));
        }
        if (leave == held.leave) continue;
        const Cost price =
            plan_.price_of_holding(held.line, {std::min(leave, held.leave), std::max(leave, held.leave)});
        cost += leave > held.leave ? price : -price;
        if (const Index next = plan_.next_load(link.job); next != kNone && next != job)
            cost += sensitivity_.cost_of_delay(next, plan_.node(next).shift_if_later(leave - held.leave));
    }
    return cost;
}

}  // namespace swo::schedule::coupled
