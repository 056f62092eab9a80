#pragma once

#include <memory>

#include "schedule/result/solution.hpp"

namespace swo::testing {

/// The best plan of a tiny_problem(), under any rules. It tries every route, and every line, mode and start
/// of every job and changeover, one unit of time at a time. It shares no code with the search or with
/// `check`.
schedule::Solution best_of_every_plan(const std::shared_ptr<const schedule::Problem>& problem);

}  // namespace swo::testing
