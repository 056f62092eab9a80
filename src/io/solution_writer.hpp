#pragma once

#include <string>
#include <string_view>

#include "schedule/result/solution.hpp"

namespace swo::io {

inline constexpr std::string_view kSolutionFormat = "swo-solution/1";

std::string write_solution(const schedule::Solution& solution);

}  // namespace swo::io
