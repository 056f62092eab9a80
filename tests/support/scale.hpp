#pragma once

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

namespace swo::testing {

/// SWO_TEST_SCALE is above 1 for a longer hunt than CI has time for, and below 1 under the sanitizers.
inline double test_scale() {
    const char* const scale = std::getenv("SWO_TEST_SCALE");
    return scale == nullptr ? 1 : std::stod(scale);
}

/// How many seeds a random test runs, which is at least one.
inline std::uint64_t seeds(std::uint64_t count) {
    return static_cast<std::uint64_t>(std::ceil(static_cast<double>(count) * test_scale()));
}

}  // namespace swo::testing
