#pragma once

#include "schedule/lines/plan/line_planner.hpp"

namespace swo::schedule::independent {

inline constexpr Index kMostJobsSearchedThrough = 12;

/// Branch and bound: offers every plan of a very small problem that the lower bounds do not rule out. True if
/// it came to the end, which proves the best optimal. It leaves the plan empty, unless the problem is too
/// large.
bool search_exhaustively(LinePlanner& planner, const search::Budget& budget);

}  // namespace swo::schedule::independent
