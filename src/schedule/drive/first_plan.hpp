#pragma once

#include <memory>

#include "schedule/engine/planner.hpp"
#include "search/budget.hpp"

namespace swo::schedule {

/// The jobs' `planned` places as a plan to repair.
Seed planned_seed(const Problem& problem);

/// The plan that a search holds from its first moment: the seed or the jobs' `planned` places repaired, or
/// else a quick greedy one.
std::shared_ptr<const PlanAnswer> first_plan(const Problem& problem, const LowerBounds& bounds,
                                             const Seed& seed, const search::Budget& budget = {});

}  // namespace swo::schedule
