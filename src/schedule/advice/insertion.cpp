#include "schedule/advice/insertion.hpp"

#include <algorithm>

namespace swo::schedule {
namespace {

using coupled::CoupledPlan;

/// By its release and its predecessors alone.
Time ready_without_stock(const CoupledPlan& plan, Index job, Time duration) {
    Time ready = plan.problem().jobs[job].release;
    for (const Link& link : plan.network().predecessors(job)) {
        if (plan.is_placed(link.job))
            ready = std::max(ready, link.ready_after(plan.node(link.job).work(), duration));
    }
    return ready;
}

/// Fills in `busy` and `is_too_late`. False if a changeover is forbidden.
bool time_insertion(const PresentPlan& present, const CoupledPlan& plan, Time ready, Insertion& insertion) {
    const LineRules& rules = plan.rules(insertion.slot.line);
    const Job& job = plan.problem().jobs[insertion.job];
    const Index before = plan.job_at(insertion.slot.line, insertion.slot.position - 1);
    const Changeover in = rules.changeover(plan.product_after(insertion.slot.line, before), job.product);
    if (in.forbidden) return false;
    Moment moment = plan.free_after(insertion.slot.line, before);
    if (insertion.advance_to != kNever) {
        insertion.advance_to = std::max(insertion.advance_to, ready - in.time);
        if (insertion.advance_to >= moment.time) return false;
        moment = rules.hours().at(insertion.advance_to);
    }
    insertion.busy.from = std::max(moment.time, ready - in.time);
    moment = rules.wait(rules.after_setup(moment, in.time), ready);
    rules.work_in(plan.problem().work_hours(insertion.job, insertion.slot.line), moment,
                  rules.duration(insertion.job), job.uninterrupted);
    insertion.busy.to = moment.time;
    if (rules.overruns(moment.time)) return false;
    const Index after = plan.job_at(insertion.slot.line, insertion.slot.position);
    if (after == kNone || rules.line().unlimited) return true;
    const Changeover out = rules.changeover(job.product, plan.problem().jobs[after].product);
    insertion.is_too_late = rules.after_setup(moment, out.time).time > present.latest_start(after);
    return !out.forbidden;
}

/// The same for a job that joins a load.
bool time_joining(const CoupledPlan& plan, Time ready, Insertion& insertion) {
    const Index head = plan.head_of(plan.job_at(insertion.slot.line, insertion.slot.position - 1));
    coupled::Load load = plan.load_of(head);
    if (!load.take(insertion.job, plan.problem().shortest_mode(insertion.job, insertion.slot.line)))
        return false;
    insertion.busy.from = std::max(ready, plan.node(head).start);
    insertion.busy.to = insertion.busy.from + load.work().length;
    return true;
}

}  // namespace

void list_insertions(const PresentPlan& present, const CoupledPlan& plan, Index job, Time not_before,
                     std::vector<Insertion>& insertions) {
    const Problem& problem = plan.problem();
    const Time stocked = plan.network().step(job).has_flows ? plan.ready_time(job) : -kNever;
    if (stocked >= kNever) return;
    const auto add = [&](Insertion insertion, Time ready) {
        if (insertion.slot.joins ? time_joining(plan, ready, insertion)
                                 : time_insertion(present, plan, ready, insertion))
            insertions.push_back(insertion);
    };
    for (const Index line : problem.eligibility.lines_of(job)) {
        const Time ready = ready_without_stock(plan, job, plan.rules(line).duration(job));
        const Index count = plan.jobs_on(line).count();
        const Index open = problem.jobs[job].has_pinned_start() ? 0 : present.first_open_position(plan, line);
        const Index first =
            problem.lines[line].unlimited ? count : std::max(plan.position_at(line, not_before), open);
        // From the end, so that of equal places the one that pushes fewest jobs back comes first.
        for (Index position = count; position >= first; --position) {
            if (plan.load_end(line, position) != position) continue;
            Insertion insertion{job, {line, position}, {}};
            add(insertion, std::max(ready, stocked));
            const Index before = plan.job_at(line, position - 1);
            if (before != kNone && problem.lines[line].makes_loads())
                add({job, {line, position, true}, {}}, std::max(ready, stocked));
            if (before != kNone && present.unheld_end(before) != kNever)
                add({job, {line, position}, {}, present.unheld_end(before)}, std::max(ready, stocked));
            insertion.keeps_turns = true;
            if (stocked > std::max(ready, plan.free_after(line, before).time)) add(insertion, ready);
        }
    }
}

std::optional<Score> try_insertion(CoupledPlan& plan, const Insertion& insertion, bool may_cycle) {
    // A longest lag that cannot be kept is missed, which is a violation and no reason to refuse the order.
    for (const bool pulls : {true, false}) {
        if (!pulls) plan.stop_pulling();
        if (insertion.advance_to != kNever) {
            plan.advance(plan.job_at(insertion.slot.line, insertion.slot.position - 1), insertion.advance_to);
        }
        if (insertion.keeps_turns) plan.keep_turns();
        plan.insert(insertion.job, insertion.slot);
        if (const std::optional<Score> change = plan.settle(may_cycle)) return change;
        plan.undo();
        if (!plan.problem().uses(Rule::max_lags)) break;
    }
    return std::nullopt;
}

}  // namespace swo::schedule
