#include "schedule/deadlines/breakout.hpp"

#include <algorithm>
#include <utility>

#include "schedule/drive/engines.hpp"
#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

Breakout::Breakout(const Problem& hard, const LowerBounds& hard_bounds, const search::Method& method,
                   search::Random random)
    : soft_(hard, hard_bounds),
      engine_(make_engine(soft_.problem(), soft_.bounds(), method, random)),
      ends_(hard.jobs.count()) {}

void Breakout::begin(const PlanAnswer& start) {
    factors_.assign(soft_.problem().jobs.size(), 1);
    for (Index job = 0; job < factors_.count(); ++job) soft_.weigh(job, 1);
    for (auto& [ban, factor] : ban_factors_) factor = 1;
    reload(start);
    least_lateness_ = reweigh();
}

bool Breakout::iterate() {
    engine_->guide(building_guidance(soft_.problem(), shared_tuning::kBreakoutTimePrice * soft_.rate()));
    engine_->improve({soft_.bounds().placeable,
                      {shared_tuning::kBreakoutTemperature * soft_.rate() * soft_.bounds().job_time}},
                     1);
    if (++iterations_ < shared_tuning::kIterationsPerWeighing * soft_.bounds().placeable.count())
        return false;
    iterations_ = 0;
    const Time lateness = reweigh();
    return lateness < std::exchange(least_lateness_, std::min(least_lateness_, lateness));
}

void Breakout::reload(const PlanAnswer& plan) {
    engine_->planner().reread_rates();
    engine_->planner().load(plan, {});
}

// Returns the summed lateness.
Time Breakout::reweigh() {
    Time lateness = 0;
    engine_->planner().copy_present(present_, ends_);
    for (const FlatArray<Index>& jobs : present_.sequences) {
        for (const Index job : jobs) {
            const Time late = soft_.lateness(job, ends_[job]);
            double& factor = factors_[job];
            factor = std::clamp(factor * (late > 0 ? shared_tuning::kRateGrowth : shared_tuning::kRateDecay),
                                1.0, shared_tuning::kMostRateFactor);
            soft_.weigh(job, factor);
            lateness += late;
        }
    }
    lateness += reweigh_bans() * static_cast<Time>(soft_.bounds().job_time);
    reload(present_);
    return lateness;
}

// Returns how many the plan breaks.
Index Breakout::reweigh_bans() {
    Index broken = 0;
    for (Index line = 0; line < present_.sequences.count(); ++line) {
        Index product = LineRules(soft_.problem(), line).first_product();
        for (const Index job : present_.sequences[line]) {
            const SoftDeadlines::Pair pair{line, product, soft_.problem().jobs[job].product};
            product = pair.to;
            if (!soft_.is_priced_ban(pair)) continue;
            ban_factors_.try_emplace(pair, 1).first->second *=
                shared_tuning::kRateGrowth / shared_tuning::kRateDecay;
            ++broken;
        }
    }
    for (auto& [ban, factor] : ban_factors_) {
        factor = std::clamp(factor * shared_tuning::kRateDecay, 1.0, shared_tuning::kMostRateFactor);
        soft_.weigh(ban, factor);
    }
    std::erase_if(ban_factors_, [](const auto& entry) { return entry.second == 1; });
    return broken;
}

}  // namespace swo::schedule
