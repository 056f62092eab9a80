#pragma once

#include <string>

#include "schedule/result/solution.hpp"

namespace swo::store {

/// A stored run's plan, from the two documents that the store keeps of it. It is priced afresh, and keeps
/// what only its run could know: the statistics, the warm start, and why jobs were left out.
schedule::Solution restore_solution(const std::string& problem_json, const std::string& solution_json);

std::shared_ptr<const schedule::Problem> restore_problem(const std::string& json);

}  // namespace swo::store
