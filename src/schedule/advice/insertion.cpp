#include "schedule/advice/insertion.hpp"

#include <algorithm>

namespace swo::schedule {
namespace {

using coupled::CoupledPlan;

/// By its release and its predecessors alone.
Time ready_without_stock(const CoupledPlan& plan, Index job, Time duration) {
    Time ready = plan.problem().jobs[job].release;
    for (const Link& link : plan.network().predecessors(job))
        ready = std::max(ready, link.ready_after(plan.node(link.job).work(), duration));
    return ready;
}

/// Fills in `busy` and `is_too_late`. False if a changeover is forbidden.
bool time_insertion(const PresentPlan& present, const CoupledPlan& plan, Time ready, Insertion& insertion) {
    const LineRules& rules = plan.rules(insertion.line);
    const Job& job = plan.problem().jobs[insertion.job];
    const Index before = plan.job_at(insertion.line, insertion.position - 1);
    const Changeover in = rules.changeover(plan.product_after(insertion.line, before), job.product);
    if (in.forbidden) return false;
    Moment moment = plan.free_after(insertion.line, before);
    if (insertion.advance_to != kNever) {
        insertion.advance_to = std::max(insertion.advance_to, ready - in.time);
        if (insertion.advance_to >= moment.time) return false;
        moment = rules.hours().at(insertion.advance_to);
    }
    insertion.busy.from = std::max(moment.time, ready - in.time);
    moment = rules.wait(rules.after_setup(moment, in.time), ready);
    rules.work_in(plan.problem().work_hours(insertion.job, insertion.line), moment,
                  rules.duration(insertion.job), job.uninterrupted);
    insertion.busy.to = moment.time;
    if (rules.overruns(moment.time)) return false;
    const Index after = plan.job_at(insertion.line, insertion.position);
    if (after == kNone) return true;
    const Changeover out = rules.changeover(job.product, plan.problem().jobs[after].product);
    insertion.is_too_late = rules.after_setup(moment, out.time).time > present.latest_start(after);
    return !out.forbidden;
}

/// The jobs that hold what the inserted one needs while it would be busy, by their starts.
FlatArray<Index> rivals_of(const CoupledPlan& plan, const Insertion& insertion) {
    const Coupling& coupling = plan.problem().coupling;
    const auto is_wanted = [&](const Need& held) {
        const auto is_same = [&](const Need& need) { return need.resource == held.resource; };
        return std::ranges::any_of(coupling.job_needs[insertion.job], is_same) ||
               std::ranges::any_of(coupling.setup_needs[insertion.line], is_same);
    };
    const auto competes = [&](const Needs& needs, Span span) {
        return span.from < insertion.busy.to && span.to > insertion.busy.from &&
               std::ranges::any_of(needs, is_wanted);
    };
    FlatArray<Index> rivals;
    for (Index line = 0; line < plan.line_count(); ++line) {
        const FlatArray<Index>& jobs = plan.jobs_on(line);
        for (Index at = std::max(0, plan.position_at(line, insertion.busy.from) - 1);
             at < jobs.count() && plan.node(jobs[at]).setup_start < insertion.busy.to; ++at) {
            const coupled::Node& node = plan.node(jobs[at]);
            if (competes(coupling.job_needs[jobs[at]], node.work()) ||
                (node.setup > 0 && competes(coupling.setup_needs[line], node.changeover())))
                rivals.push_back(jobs[at]);
        }
    }
    const Time stocked = plan.ready_time(insertion.job);
    for (const Flow& flow : coupling.materials.flows[insertion.job]) {
        if (flow.used == 0) continue;
        for (const Index user : coupling.materials.all[flow.material].users) {
            const coupled::Node& node = plan.node(user);
            if (node.is_placed() && node.end > insertion.busy.from && node.start < stocked)
                rivals.push_back(user);
        }
    }
    std::ranges::sort(rivals, {}, [&](Index job) { return std::pair(plan.node(job).start, job); });
    rivals.erase(std::unique(rivals.begin(), rivals.end()), rivals.end());
    return rivals;
}

FlatArray<Index> jobs_ending_after(const CoupledPlan& plan, Time time) {
    FlatArray<Index> jobs;
    for (Index job = 0; job < plan.problem().jobs.count(); ++job) {
        if (plan.is_placed(job) && plan.node(job).end > time) jobs.push_back(job);
    }
    return jobs;
}

}  // namespace

void list_insertions(const PresentPlan& present, const CoupledPlan& plan, Index job, Time not_before,
                     std::vector<Insertion>& insertions) {
    const Problem& problem = plan.problem();
    const Time stocked = plan.network().step(job).has_flows ? plan.ready_time(job) : -kNever;
    if (stocked >= kNever) return;
    const auto add = [&](Insertion insertion, Time ready) {
        if (time_insertion(present, plan, ready, insertion)) insertions.push_back(insertion);
    };
    for (const Index line : problem.eligibility.lines_of(job)) {
        const Time ready = ready_without_stock(plan, job, plan.rules(line).duration(job));
        const Index first =
            std::max(plan.position_at(line, not_before),
                     problem.jobs[job].has_pinned_start() ? 0 : present.first_open_position(plan, line));
        // From the end, so that of equal places the one that pushes fewest jobs back comes first.
        for (Index position = plan.jobs_on(line).count(); position >= first; --position) {
            Insertion insertion{job, line, position, {}};
            add(insertion, std::max(ready, stocked));
            const Index before = plan.job_at(line, position - 1);
            if (before != kNone && present.unheld_end(before) != kNever)
                add({job, line, position, {}, present.unheld_end(before)}, std::max(ready, stocked));
            insertion.claim = Claim::preempts;
            if (stocked > std::max(ready, plan.free_after(line, before).time)) add(insertion, ready);
        }
    }
}

std::optional<Score> try_insertion(CoupledPlan& plan, const Insertion& insertion, bool may_cycle) {
    FlatArray<Index> rivals;
    if (insertion.claim == Claim::preempts) rivals = rivals_of(plan, insertion);
    if (insertion.claim == Claim::reopens) rivals = jobs_ending_after(plan, insertion.busy.from);
    // A longest lag that cannot be kept is missed, which is a violation and no reason to refuse the order.
    for (const bool pulls : {true, false}) {
        if (!pulls) plan.stop_pulling();
        if (insertion.advance_to != kNever) {
            plan.advance(plan.job_at(insertion.line, insertion.position - 1), insertion.advance_to);
        }
        for (const Index rival : rivals) plan.release(rival);
        plan.insert(insertion.job, insertion.line, insertion.position);
        plan.sketch();
        for (const Index rival : rivals) {
            if (insertion.claim == Claim::preempts) plan.retime(rival);
            if (insertion.claim == Claim::reopens) plan.wake(rival);
        }
        if (const std::optional<Score> change = plan.settle(may_cycle)) return change;
        plan.undo();
        if (!plan.problem().uses(Rule::max_lags)) break;
    }
    return std::nullopt;
}

}  // namespace swo::schedule
