#include "schedule/engine/warm_start_trial.hpp"

#include <algorithm>

#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

bool WarmStartTrial::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    // The length of a timed run is known only after a few usual iterations.
    constexpr Index kIterationsToTime = 8;
    if (polished_ < kIterationsToTime) {
        if (polished_ == 0) warm_result_ = maker_.present_rank();
        if (!maker_.polish(budget)) return false;
        if (++polished_ == kIterationsToTime) choose_length(outlook);
        return true;
    }
    if (done_ == 0 &&
        !maker_.begin_pass(start_, pass_ == Pass::short_cold ? PassRequest() : request_, length_, budget))
        return false;
    // The run may turn out shorter than it seemed.
    length_ = std::min(length_, done_ + 1 + outlook.left / 2);
    const double share = std::min(1.0, ++done_ / length_);
    if (!maker_.roll(share, budget)) return false;
    if (share < 1) return true;
    // A timed run's length is known far better now than after a few iterations of another kind.
    const bool is_too_long =
        pass_ == Pass::short_warm && length_ > shared_tuning::kMostWarmTrialShare * outlook.left;
    end_pass();
    if (is_too_long) pass_ = Pass::none;
    return true;
}

void WarmStartTrial::choose_length(const search::Outlook& outlook) {
    const double shortest = shared_tuning::kShortestWarmTrial * jobs_;
    length_ = outlook.left == search::kUnlimited
                  ? shortest
                  : std::clamp(shared_tuning::kWarmTrialShare * outlook.left, shortest,
                               shared_tuning::kLongestWarmTrial * jobs_);
    if (length_ > shared_tuning::kMostWarmTrialShare * outlook.left) pass_ = Pass::none;
}

// The start itself counts as a warm result too, since a short pass can spoil a very good plan. Where the two
// short passes differ in their violations, those alone decide.
void WarmStartTrial::end_pass() {
    const search::Rank result = maker_.present_rank();
    done_ = 0;
    if (pass_ == Pass::short_warm) {
        if (result.beats(warm_result_)) warm_result_ = result;
        pass_ = Pass::short_cold;
    } else if (test_ == Test::lenient) {
        if (result.with_cost(shared_tuning::kFarBehind * result.cost).beats(warm_result_)) request_ = {};
        pass_ = Pass::none;
    } else if (pass_ == Pass::short_cold) {
        cold_result_ = result;
        if (!warm_result_.beats(result)) request_ = {};
        const bool cost_decides =
            warm_result_.beats(result) && !warm_result_.with_cost(result.cost).beats(result);
        length_ *= shared_tuning::kLongWarmTrial;
        pass_ = cost_decides ? Pass::long_warm : Pass::none;
    } else {
        const Cost head_start = cold_result_.cost - warm_result_.cost;
        const Cost gain = warm_result_.cost - result.cost;
        if (gain > shared_tuning::kMostGainToStayWarm * head_start) request_ = {};
        pass_ = Pass::none;
    }
}

}  // namespace swo::schedule
