#pragma once

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

/// The dates from which a rolling horizon builds a plan: when each step comes up, and by when it should end.
///
/// A step should end when its order is due, less the work and some waiting of the steps after it. The last
/// plan corrects that, which is how blame moves dates: an order that was late for waiting after some step
/// gets an earlier date for that step, and one that was sacrificed comes up later.
struct StepDates {
    /// The plan must be whole. `stage_lag` is in mean jobs.
    StepDates(const CoupledPlan& plan, double stage_lag, bool heeds_blame);

    FlatArray<SoftDate> ends;  // by job: what its later steps are expected to cost, by its own end
    FlatArray<double> turns;   // by job: the time at which it comes up, with its lag

    /// By job. Lines that do the later steps of routings are planned this much behind the others, so that
    /// most of their jobs have settled releases. Where routings cross, all lines are alike and it is the same
    /// for all.
    FlatArray<double> lags;
};

}  // namespace swo::schedule::coupled
