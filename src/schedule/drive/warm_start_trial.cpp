#include "schedule/drive/warm_start_trial.hpp"

#include <algorithm>

#include "schedule/engine/tuning.hpp"

namespace swo::schedule {
namespace {

/// It shortens `length` if the run turns out shorter than it seemed.
search::Task make_pass(PassMaker& maker, const PlanAnswer& start, const PassRequest& request, double& length,
                       const search::Outlook& outlook) {
    while (!maker.begin_pass(start, request, length)) co_yield search::Turn::interrupted;
    double share = 0;
    for (Index done = 1; share < 1; ++done) {
        length = std::min(length, done + outlook.left / 2);
        share = std::min(1.0, done / length);
        while (!maker.roll(share)) co_yield search::Turn::interrupted;
        co_yield search::Turn::used;
    }
}

}  // namespace

search::Task try_warm_plan(PassMaker& maker, const PlanAnswer& start, PassRequest& request, double jobs,
                           bool is_strict, const search::Outlook& outlook) {
    // The start itself counts as a warm result too, since a short pass can spoil a very good plan.
    search::Rank warm = maker.present_rank();

    // The length of a timed run is known only after a few usual iterations. An empty one first has the pace
    // of loading the plan forgotten.
    constexpr Index kIterationsToTime = 8;
    maker.begin_polish();
    co_yield search::Turn::used;
    co_yield search::Turn::used;
    for (Index done = 0; done < kIterationsToTime; ++done) {
        maker.cool(1);
        co_yield search::Turn::used;
    }
    double length = shared_tuning::kShortestWarmTrial * jobs;
    if (outlook.left != search::kUnlimited)
        length = std::clamp(shared_tuning::kWarmTrialShare * outlook.left, length,
                            shared_tuning::kLongestWarmTrial * jobs);
    const auto is_too_long = [&] { return length > shared_tuning::kMostWarmTrialShare * outlook.left; };
    if (is_too_long()) co_return;

    co_await make_pass(maker, start, request, length, outlook);
    // A timed run's length is known far better now than after a few iterations of another kind.
    if (is_too_long()) co_return;
    if (maker.present_rank().beats(warm)) warm = maker.present_rank();

    const PassRequest cold_request;
    co_await make_pass(maker, start, cold_request, length, outlook);
    const search::Rank cold = maker.present_rank();
    const double far_behind = request.is_upset ? shared_tuning::kUpsetFarBehind : shared_tuning::kFarBehind;
    bool gives_up = is_strict ? !warm.beats(cold) : cold.with_cost(far_behind * cold.cost).beats(warm);

    // Where the two short passes differ in their violations, those alone decide.
    if (is_strict && !gives_up && !warm.with_cost(cold.cost).beats(cold)) {
        length *= shared_tuning::kLongWarmTrial;
        co_await make_pass(maker, start, request, length, outlook);
        const Cost gain = warm.cost - maker.present_rank().cost;
        gives_up = gain > shared_tuning::kMostGainToStayWarm * (cold.cost - warm.cost);
    }
    if (gives_up) request = cold_request;
}

}  // namespace swo::schedule
