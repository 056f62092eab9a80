#pragma once

// Propagation along the whole plan.
//
// A trial keeps the sequences of all that it does not move. But a short delay can push a step past a weekend.
// The next stage's line then stands idle for it, or a longest lag can no longer be kept, and a small change
// spoils all that follows. In a *ripple* the plan is replayed instead, and a job that would block its line
// lets the others pass. It takes a pass over the plan, so it is for repairs and quotes.

#include "schedule/network/plan/coupled_planner.hpp"

namespace swo::schedule::coupled {

/// A job, and the time at which it is to go in.
struct Aim {
    Index job;
    Time start;
};

enum class OldTimes { kept, dropped };  // whether no job goes sooner than it was

/// Replays a plan. Each job with an aim goes in anew, where it is cheapest, once the jobs that started before
/// that time are in. The others keep their lines.
void ripple(CoupledPlanner& planner, const PlanAnswer& answer, const FlatArray<Aim>& aims, OldTimes times);

/// For the steps that must go sooner if the plan's pins and deadlines are to be met, and the due dates of the
/// `added` jobs. Each aims so many mean jobs before its latest start.
FlatArray<Aim> aims_to_mend(const CoupledPlan& plan, const FlatArray<Index>& added, double lead);

}  // namespace swo::schedule::coupled
