#include "schedule/coupled/anneal/time_prices.hpp"

#include <algorithm>

#include "schedule/coupled/tuning.hpp"

namespace swo::schedule {

TimePrices::TimePrices(const CoupledPlan& plan, const Sensitivity& sensitivity, const FlatArray<Index>& order)
    : slope_sums_(1, 0) {
    for (const Index job : order)
        slope_sums_.push_back(slope_sums_.back() + (plan.is_placed(job) ? sensitivity.slope(job) : 0));
    find_speeds(plan, order);
    find_crew_factors(plan);
}

// A minute of a fast line does more work, and so is worth more. At one price for all, every job would crowd
// onto the fast lines.
void TimePrices::find_speeds(const CoupledPlan& plan, const FlatArray<Index>& order) {
    constexpr Index kJobsPerLine = 100;
    constexpr int kRounds = 3;
    const Eligibility& eligibility = plan.problem().eligibility;
    const Index stride = 1 + order.count() / (kJobsPerLine * plan.line_count());
    speeds_ = FlatArray<double>(plan.line_count(), 1);
    for (int round = 0; round < kRounds; ++round) {
        FlatArray<double> usual(plan.line_count(), 1);
        FlatArray<double> own(plan.line_count(), 1);
        for (Index place = 0; place < order.count(); place += stride) {
            const Index job = order[place];
            const FlatArray<Index>& lines = eligibility.lines_of(job);
            double sum = 0;
            for (const Index line : lines) sum += charge(speeds_[line], eligibility.duration(job, line));
            for (const Index line : lines) {
                usual[line] += sum / lines.count();
                own[line] += static_cast<double>(eligibility.duration(job, line));
            }
        }
        for (Index line = 0; line < speeds_.count(); ++line) speeds_[line] = usual[line] / own[line];
    }
}

// A minute of a crew's time makes lines wait, and the more so the more they wait already. The factor is the
// waiting in the last plan for each unit of changeover, by resource.
void TimePrices::find_crew_factors(const CoupledPlan& plan) {
    FlatArray<double> waits(plan.problem().coupling.capacities.count());
    FlatArray<double> setups(waits.count(), 1);
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Need& need : plan.rules(line).setup_needs()) {
            for (const Index job : plan.jobs_on(line)) {
                waits[need.resource] +=
                    plan.node(job).setup > 0 ? static_cast<double>(plan.node(job).wait) : 0;
                setups[need.resource] += static_cast<double>(plan.node(job).setup);
            }
        }
    }
    crew_factors_.set_count(plan.line_count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Need& need : plan.rules(line).setup_needs()) {
            crew_factors_[line] +=
                std::min(tuning::kMostCrewFactor, waits[need.resource] / setups[need.resource]);
        }
    }
}

Cost TimePrices::mean_price(Index admitted, Index reach) const {
    const Index count = slope_sums_.count() - 1;
    const Index half = std::clamp(count - admitted, 1, reach);
    const Index from = std::max(0, admitted - half);
    const Index to = std::min(count, admitted + half);
    return std::max(0.0, tuning::kPriceKept * (slope_sums_[to] - slope_sums_[from]) / (to - from));
}

TimePrice TimePrices::on_line(Index line, Cost mean_price) const {
    return {speeds_[line] * mean_price, (speeds_[line] + crew_factors_[line]) * mean_price};
}

}  // namespace swo::schedule
