#include "schedule/network/plan/coupled_planner.hpp"

#include <algorithm>

#include "schedule/network/plan/blame.hpp"
#include "schedule/network/plan/drafts.hpp"
#include "schedule/network/plan/order_acceptance.hpp"
#include "schedule/network/plan/right_shift.hpp"
#include "schedule/network/tuning.hpp"
#include "search/priorities.hpp"

namespace swo::schedule::coupled {
namespace {

using Care = CoupledBuilder::Care;

}  // namespace

CoupledPlanner::CoupledPlanner(const Problem& problem, const LowerBounds& bounds, Style style,
                               search::Random& random)
    : network(problem, bounds),
      placer(plan, quick_bounds, estimator, random),
      random_(random),
      style_(style),
      blame_(problem.jobs.count()),
      best_versions_(problem.lines.count()) {
    best_.sequences.set_count(problem.lines.count());
    best_.times.set_count(problem.jobs.count());
}

void CoupledPlanner::set_priorities(const FlatArray<Index>& jobs) {
    priorities_ = search::completed_order(jobs, network.job_count());
}

void CoupledPlanner::apply(const Guidance& guidance) {
    applied_ = guidance;
    for (Index line = 0; line < plan.line_count(); ++line)
        plan.set_price(line, {guidance.busy_rate, guidance.busy_rate});
    for (const Index job : network.bounds().placeable) {
        const bool counts = guidance.overrun_rate > 0 && network.step(job).is_last;
        plan.set_soft_date(job, counts ? SoftDate{0, {guidance.target, guidance.overrun_rate}} : SoftDate{});
    }
    plan.set_line_change_price({});
    placer.set_least_step_dates(guidance.target, guidance.overrun_rate);
}

void CoupledPlanner::start_afresh() {
    plan.clear();
    // Estimates cannot tell which job will end last, so even the published style measures from the lower
    // bound.
    guidance_.target = network.bounds().makespan;
    apply(guidance_);
}

Care CoupledPlanner::affordable_care() const {
    const FlatArray<Index>& jobs = network.bounds().placeable;
    const auto left_out =
        std::count_if(jobs.begin(), jobs.end(), [&](Index job) { return plan.is_missing(job); });
    return static_cast<double>(left_out) * jobs.count() <= tuning::kMostRetimings ? Care::thorough
                                                                                  : Care::quick;
}

bool CoupledPlanner::construct(const FlatArray<Index>& order, const search::Budget& budget) {
    start_afresh();
    if (!builder.complete(order, style_ == Style::published ? Care::thorough : affordable_care(), budget)) {
        return false;
    }
    builder.close_gaps();
    finish();
    return double_back(budget);
}

const FlatArray<double>& CoupledPlanner::blame() {
    assign_blame(plan, sensitivity, blame_);
    return blame_;
}

bool CoupledPlanner::build_quickly(const FlatArray<Index>& order, const search::Budget& budget) {
    start_afresh();
    if (!builder.complete(order, Care::quick, budget)) return false;
    finish();
    return true;
}

bool CoupledPlanner::replay(const Draft& draft, const search::Budget& budget) {
    if (!builder.replay(draft, budget)) return false;
    builder.close_gaps();
    finish();
    return true;
}

bool CoupledPlanner::load(const PlanAnswer& answer, const search::Budget& budget) {
    return replay(draft_of(network, answer), budget);
}

bool CoupledPlanner::load_best(const search::Budget& budget) {
    for (Index line = 0; line < plan.line_count(); ++line) {
        if (best_versions_[line] != plan.version(line)) return load(best_, budget);
    }
    return plan.not_chosen() == best_.not_chosen || load(best_, budget);
}

bool CoupledPlanner::adopt(const PlanAnswer& answer, const search::Budget& budget) {
    apply({});
    if (!load(answer, budget)) return false;
    FlatArray<std::pair<Time, Index>> by_ready_time;
    for (const Index job : network.bounds().placeable) {
        if (plan.is_missing(job)) by_ready_time.emplace_back(plan.ready_time(job), job);
    }
    std::ranges::sort(by_ready_time);
    FlatArray<Index> missing;
    for (const auto& [ready, job] : by_ready_time) missing.push_back(job);
    if (!builder.complete_required(missing, budget)) return false;
    finish();
    return true;
}

bool CoupledPlanner::is_led_by_makespan() const {
    const Cost cost = charge(network.problem().weights[Term::makespan], record().value().makespan);
    return cost > 0 && cost >= tuning::kLeadingMakespan * record().value().score.cost;
}

bool CoupledPlanner::is_led_by_slack() const {
    if (!network.problem().uses(Rule::idle_time)) return false;
    Cost slack = 0;
    for (const Index job : network.bounds().placeable) slack += plan.score_of_slack(job).cost;
    return slack > tuning::kLeadingSlack * plan.running_score().cost;
}

/// Crawford's doubleback: shift everything right, then rebuild left in that order. Jobs with room to spare
/// drift to the back, and the critical ones come first for the resources.
bool CoupledPlanner::double_back(const search::Budget& budget) {
    const Problem& problem = network.problem();
    if (problem.weights[Term::makespan] == 0 || !problem.uses(Rule::resources) ||
        !problem.allows(Technique::shop_searches))
        return true;
    const PlanAnswer present = plan.answer();
    const Score before = plan.score();
    PlanAnswer shifted = present;
    RightShift(problem, present, shifted.times).shift_all(plan.makespan());
    Draft draft = draft_of(network, shifted);
    draft.restraints.clear();
    if (!replay(draft, budget)) return false;
    return !(before < plan.score()) || load(present, budget);
}

Cost CoupledPlanner::shadow_price() const {
    Cost sum = 0;
    for (const Index job : sensitivity.critical()) sum += sensitivity.slope(job);
    return std::max(sum / std::max(1, sensitivity.analyzed().count()),
                    tuning::kAcceptancePrice * OrderAcceptance(plan).price_of_time());
}

void CoupledPlanner::copy_present(PlanAnswer& answer, FlatArray<Time>& ends) const {
    answer = plan.answer();
    for (const FlatArray<Index>& jobs : answer.sequences) {
        for (const Index job : jobs) ends[job] = answer.times[job].work.to;
    }
}

void CoupledPlanner::finish() {
    if (network.problem().uses(Rule::idle_time)) {
        offer();
        plan.insert_idle_time();
        sensitivity.refresh();
    }
    offer();
}

// A new best costs only the lines that changed since the last.
void CoupledPlanner::offer() {
    if (!is_new_record(plan)) return;
    for (Index line = 0; line < plan.line_count(); ++line) {
        if (std::exchange(best_versions_[line], plan.version(line)) != plan.version(line))
            plan.copy_line_to(line, best_);
    }
    if (network.problem().uses(Rule::routes)) best_.not_chosen = plan.not_chosen();
}

void CoupledPlanner::write_best(PlanAnswer& answer) const {
    answer.sequences = best_.sequences;
    answer.times = best_.times;
    answer.modes = best_.modes;
    answer.not_chosen = best_.not_chosen;
}

}  // namespace swo::schedule::coupled
