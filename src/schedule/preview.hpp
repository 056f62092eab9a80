#pragma once

// A host waits for the plan after each edit, and most edits leave little or nothing for a repair to choose.

#include <memory>
#include <optional>

#include "schedule/result/retiming.hpp"

namespace swo::schedule {

/// The repaired plan, if it can be had without setting the whole problem up for a search.
std::optional<RetimedPlan> preview_of(const std::shared_ptr<const Problem>& problem, const Seed& seed);

}  // namespace swo::schedule
