#pragma once

#include <cstdint>

#include "support/further_rules.hpp"

namespace swo::testing {

/// Every line of a tiny problem shuts for good then.
inline constexpr schedule::Time kLastUnit = 18;

struct TinyShape {
    schedule::RuleSet further{};  // of kFurtherRules
    bool timing_rules = true;     // longest lags, overlaps, idle time, shifts of people, materials
    bool replanning = false;      // jobs that are done, running or frozen
};

/// Three or four jobs, each of which takes time, so that all their start times can be tried.
schedule::ProblemSpec tiny_problem(std::uint64_t seed, const TinyShape& shape);

}  // namespace swo::testing
