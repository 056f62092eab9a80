#pragma once

#include <cstdint>

#include "support/further_rules.hpp"

namespace swo::testing {

/// What a random problem may use. Each problem takes some of it, so that the evaluator's variants all get
/// their turn.
struct Shape {
    int jobs = 5;
    int lines = 2;
    bool calendars = false;
    bool dates = false;  // weekly shifts in hours, across a change of the clocks
    bool replanning = false;
    bool coupling = false;
    bool timing_rules =
        false;           // with coupling: longest lags, overlaps, idle time, shifts of people, materials
    bool paces = false;  // efficiency, variability, steadiness, and where and when finished jobs were made
    schedule::RuleSet further{};  // of kFurtherRules. An unlimited line comes on top of `lines`
};

schedule::ProblemSpec random_problem(std::uint64_t seed, const Shape& shape);

}  // namespace swo::testing
