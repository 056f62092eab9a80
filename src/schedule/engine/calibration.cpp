#include "schedule/engine/calibration.hpp"

#include <algorithm>
#include <cstdio>
#include "schedule/engine/knob.hpp"

namespace swo::schedule {
namespace {

constexpr Index kSamples = 3000;

}  // namespace

Calibration calibrate(Plan& plan, Tuner& tuner) {
    FlatArray<Cost> steps;
    for (Index i = 0; i < kSamples; ++i) {
        const Move* move = tuner.propose();
        const auto change = move == nullptr ? std::nullopt : plan.price(*move, {0, 0, std::numeric_limits<Cost>::max()});
        if (change && change->cost > 1e-9 * plan.energy().cost) steps.push_back(change->cost);
    }
    Calibration result;
    if (!steps.empty()) {
        std::sort(steps.begin(), steps.end());
        result.step = steps[static_cast<Index>(steps.count() * KNOB(Q, 0.1))];
        if (KNOB(SHOW, 0)) { for (double q : {0.01, 0.03, 0.1, 0.25, 0.5}) fprintf(stderr, "%g ", steps[Index(steps.count() * q)]); fprintf(stderr, "n=%d cost %g\n", steps.count(), plan.score().cost); }
    }
    double work = 0;
    for (const Index job : plan.floors().placeable) work += static_cast<double>(plan.floors().jobs[job].duration);
    result.job_time = std::max(1.0, work / plan.floors().placeable.count());
    return result;
}

}  // namespace swo::schedule
