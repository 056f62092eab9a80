#include "schedule/network/coupled_engine.hpp"

#include <algorithm>

#include "schedule/network/plan/order_acceptance.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

// The first plan takes orders by their dates, whatever they are worth.
search::Task CoupledEngine::build_first_plans(const search::Allowance& allowance) {
    const OrderAcceptance acceptance(plan_);
    if (!acceptance.lacks_room()) co_return;
    const FlatArray<Index> order = acceptance.building_order(priorities());
    while (!planner_.construct(order, allowance.budget)) co_yield search::Turn::interrupted;
}

// A rolling horizon gains more from several passes than from one very long one. All else wants long rounds.
// It is blind to earliness and waiting, which leaves more for the polish to do.
Recipe CoupledEngine::recipe() const {
    const double jobs = plan_.bounds().placeable.count();
    const double first = tuning::kFirstRound + tuning::kFirstRoundPerJob * jobs;
    const double longest = 50 + tuning::kLongestRound * jobs * jobs;
    const double longest_pass = 50 + jobs * std::max(tuning::kLongestPass * jobs, tuning::kLongestPassPerJob);
    return {.first_round = first,
            .first_warm_round = first,
            .longest_round = longest,
            .longest_pass = horizon_.is_long() ? longest_pass : longest,
            .round_growth = tuning::kRoundGrowth,
            .pass_share = plan_.problem().uses(Rule::idle_time) ? tuning::kRollingShareWithIdleTime
                                                                : tuning::kRollingShare,
            .least_warm_pass = tuning::kWarmPassPerJob * jobs,
            .least_warm_cooling = tuning::kWarmCoolingPerJob * jobs,
            .has_cool_warm_passes = false};
}

Heat CoupledEngine::heat_of_cooling(const Round& round) {
    const double factor =
        tuning::kFactorByRound[static_cast<std::size_t>(round.number) % tuning::kFactorByRound.size()];
    return heat_between(factor * tuning::kHottest, tuning::kColdest,
                        method_.time_price && !planner_.is_led_by_slack());
}

Heat CoupledEngine::heat_of_polish() {
    return heat_between(tuning::kPolishHottest, tuning::kPolishColdest, false);
}

Heat CoupledEngine::heat_between(double hottest, double coldest, bool prices_time) {
    planner_.apply({});
    held_lines_.clear();
    search_.refresh({plan_.bounds().placeable, {}});
    const Cost price = prices_time ? tuning::kPriceShare * planner_.shadow_price() : 0;
    guide(guidance(price, true));
    regret_ = search_.median_regret();
    return {hottest * regret_, coldest * regret_, price};
}

void CoupledEngine::hold_lines(const FlatArray<Index>& old_lines) {
    held_lines_ = old_lines;
    plan_.set_line_change_price({held_lines_, tuning::kUpsetLineChangePrice * regret_});
}

// The makespan is a plateau, so the search goes by how far the last steps end after the best makespan less
// one, and by the lines' summed work at a fraction of that rate.
Guidance CoupledEngine::guidance(Cost price, bool is_hot) const {
    const Cost makespan_rate = plan_.problem().weights[Term::makespan];
    return {price + (is_hot ? tuning::kWorkRate * makespan_rate : 0), makespan_rate,
            makespan_rate > 0 ? planner_.record().value().makespan - 1 : 0};
}

void CoupledEngine::guide(const Guidance& guidance) {
    if (planner_.has_applied(guidance)) return;
    planner_.apply(guidance);
    if (!held_lines_.empty()) hold_lines(held_lines_);
    search_.refresh({plan_.bounds().placeable, {}});
}

std::unique_ptr<Engine> CoupledEngine::replicate(search::Random random) const {
    return std::make_unique<CoupledEngine>(plan_.problem(), plan_.bounds(), method_, random);
}

void CoupledEngine::catch_up_with(const Engine& source, const LineGroup& group, const Window& window) {
    const CoupledPlanner& original = static_cast<const CoupledEngine&>(source).planner_;
    plan_.catch_up_with(original.plan);
    plan_.set_own_lines(group.lines);
    for (const Index job : group.jobs) {
        planner_.placer.set_step_date(job, original.placer.step_date(job));
        if (!plan_.is_placed(job)) plan_.set_soft_date(job, original.plan.soft_date(job));
    }
    search_.refresh(window);
}

void CoupledEngine::take_lines(const FlatArray<std::unique_ptr<Engine>>& replicas,
                               const FlatArray<LineGroup>& groups, const Window& window) {
    plan_.mark_unchanged();
    if (!splice_lines(replicas, groups)) splice_lines(replicas, {groups.data(), 1});
    search_.refresh(window);
}

/// False if that would break the plan, which then stays as it is.
bool CoupledEngine::splice_lines(const FlatArray<std::unique_ptr<Engine>>& replicas,
                                 std::span<const LineGroup> groups) {
    tails_.clear();
    Index thread = 0;
    for (const LineGroup& group : groups) {
        const CoupledPlan& source = static_cast<const CoupledEngine&>(*replicas[thread++]).plan_;
        for (Index line = 0; line < plan_.line_count(); ++line) {
            if (!group.lines.contain(line)) continue;
            const FlatArray<Index>& own = plan_.jobs_on(line);
            const FlatArray<Index>& wanted = source.jobs_on(line);
            const auto [own_tail, wanted_tail] = std::ranges::mismatch(own, wanted);
            tails_.emplace_back(line, std::span(wanted_tail, wanted.end()));
            plan_.splice(line, static_cast<Index>(own_tail - own.begin()), own.count(), {});
        }
    }
    for (const auto& [line, jobs] : tails_)
        plan_.splice(line, plan_.jobs_on(line).count(), plan_.jobs_on(line).count(), jobs);
    if (!plan_.settle(groups.size() > 1)) {
        plan_.undo();
        return false;
    }
    plan_.keep();
    return true;
}

}  // namespace swo::schedule::coupled
