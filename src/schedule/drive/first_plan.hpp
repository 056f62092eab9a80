#pragma once

#include <memory>

#include "schedule/engine/planner.hpp"

namespace swo::schedule {

/// The jobs' `planned` places as a plan to repair.
Seed planned_seed(const Problem& problem);

/// The plan that a search holds from its first moment: the seed or the jobs' `planned` places repaired, or
/// else a quick greedy one.
std::shared_ptr<const PlanAnswer> first_plan(const Problem& problem, const LowerBounds& bounds,
                                             const Seed& seed);

}  // namespace swo::schedule
