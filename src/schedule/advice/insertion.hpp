#pragma once

// Putting one step of a new order into a plan: the places that there are, and a trial of one.

#include <optional>
#include <vector>

#include "schedule/advice/present_plan.hpp"

namespace swo::schedule {

struct Insertion {
    Index job = kNone;
    coupled::Slot slot{};
    Span busy;                 // its changeover and its work, if it waited for no resource
    Time advance_to = kNever;  // the end to which the job before it is brought forward, from being held back
    bool keeps_turns = false;  // it takes resources and stock ahead of later jobs
    bool is_too_late = false;  // for some job behind it
};

/// Appends the places for a job whose predecessors are placed. None lies before `not_before`, but the end of
/// a line, and none among frozen jobs.
void list_insertions(const PresentPlan& present, const coupled::CoupledPlan& plan, Index job, Time not_before,
                     std::vector<Insertion>& insertions);

/// Leaves the plan in a settled trial, and returns the change in its score. Nothing if it breaks the plan,
/// which is then as it was.
std::optional<Score> try_insertion(coupled::CoupledPlan& plan, const Insertion& insertion, bool may_cycle);

}  // namespace swo::schedule
