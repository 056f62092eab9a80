#include "schedule/lines/plan/line_planner.hpp"

#include <algorithm>
#include <utility>

#include "schedule/engine/regret.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

LinePlanner::LinePlanner(const Problem& problem, const LowerBounds& bounds, Style style,
                         search::Random& random)
    : plan(problem, bounds),
      inserter(plan, random),
      style_(style),
      random_(random),
      blame_(problem.jobs.count()) {}

bool LinePlanner::construct(const FlatArray<Index>& order, const search::Budget& budget) {
    start_afresh();
    if (!inserter.place_all(order, style_ == Style::published ? Reach::everywhere() : affordable_reach(),
                            budget))
        return false;
    if (style_ == Style::published) reorderer_.reorder_all(order, budget);
    offer();
    return true;
}

const FlatArray<double>& LinePlanner::blame() {
    plan_blame.record_all(blame_);
    return blame_;
}

bool LinePlanner::build_quickly(const FlatArray<Index>& order, const search::Budget& budget) {
    start_afresh();
    return complete(order, Reach::line_ends(tuning::kPositionsFromEnd), budget);
}

// If the old order breaks a freeze or misses a pin, it tries again with the frozen jobs in front and the
// pinned ones placed afresh.
void LinePlanner::repair(const Seed& seed, const FlatArray<Index>& order, const search::Budget& budget) {
    plan.clear();
    keep(seed.sequences, order);
    if (seed.is_binding || budget.spent() || plan.penalised().has_violations_of(plan.bounds().plan)) return;
    Sequences unpinned = seed.sequences;
    for (FlatArray<Index>& jobs : unpinned) {
        std::erase_if(jobs, [&](Index job) { return plan.problem().jobs[job].has_pinned_start(); });
    }
    start_afresh();
    keep(unpinned, order);
}

bool LinePlanner::load(const PlanAnswer& answer, const search::Budget& /*budget*/) {
    plan.load(answer.sequences);
    offer();
    return true;
}

bool LinePlanner::load_best(const search::Budget& /*budget*/) {
    for (Index line = 0; line < plan.line_count(); ++line) {
        if (best_versions_[line] == plan.line(line).version) continue;
        plan.load(best_);
        break;
    }
    return true;
}

// A new best costs only the lines that changed since the last.
void LinePlanner::offer() {
    if (!is_new_record(plan)) return;
    for (Index line = 0; line < plan.line_count(); ++line) {
        if (std::exchange(best_versions_[line], plan.line(line).version) != plan.line(line).version)
            plan.copy_jobs(line, best_[line]);
    }
}

Cost LinePlanner::shadow_price() const {
    Cost sum = 0;
    for (Index index = 0; index < plan.line_count(); ++index) {
        const LinePlan& line = plan.line(index);
        for (Index position = 1; position <= line.last(); ++position) sum += line.shadow_price_from(position);
    }
    return sum / std::max(1, plan.bounds().placeable.count());
}

Cost LinePlanner::median_regret() {
    const FlatArray<Index>& jobs = plan.bounds().placeable;
    return schedule::median_regret(tuning::kRegretSamples, plan.score().cost / jobs.count(), [&] {
        const Index line = plan.line_of(random_.among(jobs));
        if (line == kNone) return 0.0;
        return inserter.regret_at(line, random_.between(1, plan.line(line).last())).value_or(0);
    });
}

void LinePlanner::copy_present(PlanAnswer& answer, FlatArray<Time>& ends) const {
    answer.sequences.set_count(plan.line_count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        plan.copy_jobs(line, answer.sequences[line]);
        for (const Slot& slot : std::span(plan.line(line).slots).subspan(1)) ends[slot.job] = slot.end.time;
    }
}

Cost LinePlanner::copy_line(Index line, FlatArray<Index>& jobs) const {
    plan.copy_jobs(line, jobs);
    return plan.line(line).total.score.cost;
}

// From the present makespan a line's overrun is exactly what a job adds to it. The lower bound is a better
// guide, since the plan will reach that far anyway.
void LinePlanner::aim_at_makespan() {
    Guidance guidance = plan.guidance();
    guidance.target = std::max(plan.makespan(), style_ == Style::guided ? plan.bounds().makespan : 0);
    plan.guide(guidance);
}

void LinePlanner::start_afresh() {
    plan.clear();
    inserter.append_frozen();
    aim_at_makespan();
}

void LinePlanner::keep(const Sequences& sequences, const FlatArray<Index>& order) {
    for (Index line = 0; line < sequences.count(); ++line) {
        for (const Index job : sequences[line]) inserter.append_unbroken(line, job);
    }
    aim_at_makespan();
    offer();
    complete(order, affordable_reach(), {});
}

bool LinePlanner::complete(const FlatArray<Index>& order, Reach reach, const search::Budget& budget) {
    if (!inserter.place_all(order, reach, budget)) return false;
    offer();
    return true;
}

Reach LinePlanner::affordable_reach() const {
    double lines = 0;
    for (const Index job : plan.left_out()) lines += plan.problem().eligibility.lines_of(job).count();
    return lines * plan.bounds().placeable.count() <= tuning::kMostLooks * plan.line_count()
               ? Reach::everywhere()
               : Reach::line_ends(tuning::kPositionsFromEnd);
}

}  // namespace swo::schedule::independent
