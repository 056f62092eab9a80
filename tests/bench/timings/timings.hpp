#pragma once

#include <chrono>
#include <string>

namespace timings {

/// The JSON of the problem named on the command line.
const std::string& problem_json();

inline double milliseconds_since(std::chrono::steady_clock::time_point start) {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace timings
