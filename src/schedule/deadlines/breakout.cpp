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
    reload(present_);
    return lateness;
}

}  // namespace swo::schedule
