#pragma once

#include <map>

#include "schedule/deadlines/soft_deadlines.hpp"
#include "schedule/engine/engine.hpp"
#include "search/options.hpp"

namespace swo::schedule {

/// The breakout method, also called constraint weighting: a local search at a low temperature, in which the
/// rate of each missed deadline grows for as long as it is missed, and falls back once it is met.
///
/// Annealing ends with a few jobs a little late, since any way to mend one makes others later in sum. Their
/// rates then rise until that pays. The lateness moves on to other jobs, and at last to some that have room.
/// This is blame, applied to the objective instead of the order. Each change of rates costs a pass over the
/// plan.
class Breakout {
public:
    Breakout(const Problem& hard, const LowerBounds& hard_bounds, const search::Method& method,
             search::Random random);

    /// Begins anew from this plan.
    void begin(const PlanAnswer& start);

    /// One iteration. True if present() then holds a plan that may be the best so far.
    bool iterate();

    [[nodiscard]] const PlanAnswer& present() const { return present_; }

private:
    Time reweigh();
    Index reweigh_bans();
    void reload(const PlanAnswer& plan);

    SoftDeadlines soft_;  // its own, since it changes the rates
    std::unique_ptr<Engine> engine_;
    PlanAnswer present_;
    FlatArray<Time> ends_;  // by job, as are the factors on their rates
    FlatArray<double> factors_;
    std::map<SoftDeadlines::Pair, double> ban_factors_;  // those above 1

    Index iterations_ = 0;
    Time least_lateness_ = kNever;
};

}  // namespace swo::schedule
