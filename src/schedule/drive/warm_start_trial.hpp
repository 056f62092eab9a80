#pragma once

#include "schedule/engine/pass_request.hpp"
#include "search/task.hpp"

namespace swo::schedule {

/// What the trial of a warm plan needs of annealing. The calls are false if the budget ran out.
class PassMaker {
public:
    virtual ~PassMaker() = default;

    /// Mends the present plan, nearly cold: one call to begin, and one for each iteration.
    virtual void begin_polish() = 0;
    virtual void cool(double progress) = 0;

    /// Begins a pass of about so many iterations from this plan.
    virtual bool begin_pass(const PlanAnswer& last, const PassRequest& request, double iterations) = 0;

    /// One iteration, which takes the pass this far. At 1 the plan is whole again.
    virtual bool roll(double share) = 0;

    [[nodiscard]] virtual search::Rank present_rank() const = 0;
};

/// Finds out whether a long warm plan is worth keeping, and makes `request` a cold one if it is not. The plan
/// may have been made by hand, or in far less time than this run has. Reannealing such a plan ends worse than
/// a cold start. A very short run has no trial, and goes on warm.
///
/// It makes a warm pass and a cold one of the same short length. The difference is the plan's *head start*.
/// Where warm passes are as hot as cold ones, only a plan that falls far behind is given up. Cooler ones
/// cannot mend much, so the test `is_strict`: a third pass is warm and several times as long, and shows what
/// more time *gains*. Costs have no common scale from plant to plant, but these two compare. The gain must be
/// clearly less than the head start.
search::Task try_warm_plan(PassMaker& maker, const PlanAnswer& start, PassRequest& request, double jobs,
                           bool is_strict, const search::Outlook& outlook);

}  // namespace swo::schedule
