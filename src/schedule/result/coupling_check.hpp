#pragma once

#include <vector>

#include "schedule/result/verdict.hpp"

namespace swo::schedule {

/// Checks what holds between lines: that jobs wait for their predecessors, and that no resource is overdrawn.
void check_coupling(const Problem& problem, const std::vector<ScheduledJob>& rows,
                    std::vector<Fault>& faults);

}  // namespace swo::schedule
