#pragma once

#include <vector>

#include "schedule/result/verdict.hpp"

namespace swo::schedule {

/// Checks what holds between lines: that jobs wait for their predecessors and for lines that are held, that
/// no resource is overdrawn, and that no stock falls below 0. The rows must be complete.
void check_coupling(const Solution& plan, std::vector<Fault>& faults);

}  // namespace swo::schedule
