#pragma once

// What follows from the rows of a plan: its loads, and when each job leaves its line.

#include <span>
#include <vector>

#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// Rows that are made together. Off a batch line that is one row.
using LoadRows = std::span<const ScheduledJob>;

/// Fills in each row's `leave`, `duration`, `load` and `leads_load`, and its `stretches` if it has none.
void complete_rows(const Problem& problem, std::vector<ScheduledJob>& rows);

// The rest need rows that are complete.

/// Line by line, in running order.
std::vector<LoadRows> loads_of(const std::vector<ScheduledJob>& rows);

/// Of each resource, the most that one of its jobs needs in its mode.
Needs needs_of(const Problem& problem, LoadRows load);

/// When it can be worked on, as far as the search's plans reach.
const OpenTime& hours_of(const Problem& problem, LoadRows load);

/// When its last job leaves the line.
Time leave_of(LoadRows load);

/// Its jobs' sizes, over the capacity of its batch line.
double fill_of(const Problem& problem, LoadRows load);

}  // namespace swo::schedule
