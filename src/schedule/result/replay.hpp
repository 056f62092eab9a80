#pragma once

// Carries a plan out many times, with work that takes longer or shorter by each line's variability.
//
// The floor follows the dispatch lists: each line takes its jobs in their order, and resources, tools and
// materials go to work in the order of the plan. Work starts as soon as it can, or no sooner than planned
// where a plan holds jobs back. Work is log-normal and independent from load to load; changeovers take their
// planned time. Nothing breaks down, and nobody plans again.

#include <functional>

#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// Calls `visit` after each replay, with when each job was worked on. A job that its line is shut too soon
/// for ends after the line's last open moment. The seed is fixed, so a plan always gets the same replays.
void replay(const Solution& plan, const std::function<void(const FlatArray<Span>& work_by_job)>& visit);

}  // namespace swo::schedule
