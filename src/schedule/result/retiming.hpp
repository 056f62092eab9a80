#pragma once

// Most of what the floor reports, and most of what a planner does, leaves every job on a line and in an order
// that still works. Then a repair has nothing to choose, and one pass through the plan gives its result. That
// spares a host the wait for bounds and an engine, which only a search needs.

#include <memory>
#include <optional>

#include "schedule/engine/plan_answer.hpp"
#include "schedule/result/solution.hpp"

namespace swo::schedule {

struct RetimedPlan {
    std::shared_ptr<PlanAnswer> answer;  // ranked as its timetable is
    Solution timetable;                  // bare
};

/// Whether the sequences decide the times by the lines' own rules and by plain links.
bool can_be_retimed(const Problem& problem);

/// The seed's sequences, with each job as early as it can be, for a problem that can be retimed. Nothing if
/// they cannot be carried out.
std::optional<RetimedPlan> retime(const std::shared_ptr<const Problem>& problem, const Seed& seed);

}  // namespace swo::schedule
