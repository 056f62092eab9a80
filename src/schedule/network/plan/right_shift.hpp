#pragma once

#include "schedule/engine/plan_answer.hpp"
#include "schedule/network/plan/load.hpp"

namespace swo::schedule::coupled {

/// Moves work later, as far as lines, links and resources allow.
class RightShift {
public:
    /// Borrows all three, and changes `times`, which are at first those of the plan.
    RightShift(const Problem& problem, const PlanAnswer& plan, FlatArray<JobTimes>& times);

    /// Puts each changeover as late as it can go without delaying its job.
    void shift_changeovers();

    /// Puts everything as late as it can go without ending after `limit`. It heeds neither longest lags nor
    /// materials, so the result only suggests an order.
    void shift_all(Time limit);

private:
    struct Neighbours {
        Index line = kNone;
        Index after = kNone;
    };

    [[nodiscard]] ResourceBook::Work changeover_of(Index job) const;
    void shift(const ResourceBook::Work& work, Time limit, Index job, Span& span);
    void shift_changeover(Index job);
    void shift_work(Index job, Time limit);

    const Problem& problem_;
    FlatArray<JobTimes>& times_;
    FlatArray<Neighbours> neighbours_;
    FlatArray<Index> latest_first_;
    ResourceBook resources_;
};

}  // namespace swo::schedule::coupled
