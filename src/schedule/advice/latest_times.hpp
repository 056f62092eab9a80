#pragma once

#include "schedule/engine/latest_end.hpp"
#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// When a job should end.
struct WantedEnd {
    Time time = kNever;
    Index needed_by = kNone;  // the successor that sets it, for a job without a date
};

/// By job: its due date, or else its deadline, or else the end that lets its successors be in time on their
/// present lines.
FlatArray<WantedEnd> wanted_ends(const Solution& solution);

}  // namespace swo::schedule
