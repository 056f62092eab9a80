#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// Weekly shifts are followed this far past `now`, and no further.
inline constexpr int kCalendarYears = 100;

/// Works out how far any plan can reach, refuses a problem whose times could then overflow, and lays out
/// each line's open time that far.
void settle_horizon(Problem& problem);

/// A line's open time with room for any of its jobs to begin at `start`. Plans from elsewhere need it: they
/// may leave a line idle for years.
OpenTime open_time_after(const Problem& problem, Index line, Time start);

}  // namespace swo::schedule
