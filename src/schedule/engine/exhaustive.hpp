#pragma once

#include "schedule/engine/best_plan.hpp"
#include "search/budget.hpp"

namespace swo::schedule {

/// Tries every plan of a very small problem that the floors do not rule out, and offers each to `best`.
/// True if it came to the end, which proves `best` optimal. Larger problems are left alone. The plan is left
/// empty.
bool search_exhaustively(Plan& plan, BestPlan& best, const search::Budget& budget);

}  // namespace swo::schedule
