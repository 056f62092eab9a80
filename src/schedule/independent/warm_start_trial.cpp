#include "schedule/independent/warm_start_trial.hpp"

#include <algorithm>

#include "schedule/independent/tuning.hpp"

namespace swo::schedule::independent {

bool WarmStartTrial::iterate(const search::Budget& budget, const search::Outlook& outlook,
                             search::Priorities& priorities) {
    // The length of a timed run is known only after a few usual iterations.
    constexpr Index kIterationsToTime = 8;
    if (polished_ < kIterationsToTime) {
        annealer_.polish(1, priorities);
        if (++polished_ == kIterationsToTime) choose_length(outlook);
        return true;
    }
    if (done_ == 0 &&
        !annealer_.begin_pass(start_, warm_result_ ? PassRequest() : annealer_.request(), budget))
        return false;
    const double progress = std::min(1.0, ++done_ / length_);
    if (!engine_.roll(progress, {}, priorities, budget)) return false;
    if (progress == 1) end_pass();
    return true;
}

void WarmStartTrial::choose_length(const search::Outlook& outlook) {
    const double shortest = tuning::kShortestTrial * jobs_;
    length_ = outlook.left == search::kUnlimited
                  ? shortest
                  : std::min(tuning::kTrialShare * outlook.left, tuning::kLongestTrial * jobs_);
    has_ended_ = length_ < shortest;
}

// The start itself counts as a warm result too, since a short pass can spoil a very good plan.
void WarmStartTrial::end_pass() {
    const search::Rank result = engine_.score().rank();
    done_ = 0;
    if (!warm_result_) {
        warm_result_ = start_.rank.beats(result) ? start_.rank : result;
        return;
    }
    if (result.beats(warm_result_->with_cost(tuning::kWarmMargin * warm_result_->cost)))
        annealer_.start_cold();
    has_ended_ = true;
}

}  // namespace swo::schedule::independent
