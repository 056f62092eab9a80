#pragma once

#include "schedule/model/calendar_layout.hpp"

namespace swo::schedule {

/// Works out how far any plan can reach, refuses a problem whose times could then overflow, and lays out
/// each line's open time that far.
void settle_horizon(Problem& problem);

/// A line's open time, for work that needs this crew, with room for any of its jobs to begin at `start`.
/// Plans from elsewhere need it: they may leave a line idle for years.
OpenTime open_time_after(const Problem& problem, Index line, Time start, Index crew = kNone);

/// The same for a load, which needs all of these crews at once.
OpenTime joint_open_time_after(const Problem& problem, Index line, Time start, const FlatArray<Index>& crews);

}  // namespace swo::schedule
