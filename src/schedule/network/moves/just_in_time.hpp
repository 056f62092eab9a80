#pragma once

#include "schedule/network/moves/trial.hpp"

namespace swo::schedule::coupled {

/// Moves a job to where it can end at its best time: its due date, or just before its next step.
///
/// The other moves price a place as if no job could gain by being later, and push the jobs behind it. These
/// count earliness and waiting, and make room by moving the jobs before it sooner. They apply where those
/// terms have a weight. There are two:
///
/// - *Aim*: take the best of a few places near that time on one of the job's lines, or trade with the job
/// there.
/// - *Sweep*: price every place among the jobs that run without a gap around it, in one pass. Those that it
///   passes all shift by its length, so each step adds one job's change in cost. This is what sorts a queue
///   of jobs that all want the same date.
class JustInTimeMoves {
public:
    JustInTimeMoves(CoupledPlanner& planner, search::Random& random)
        : plan_(planner.plan), network_(planner.network), estimator_(planner.estimator), random_(random) {}

    /// Makes a move of a placed job, if it is within the window's limit.
    std::optional<Score> move(Index job, const Window& window);

private:
    struct Place {
        Index position = kNone;
        Cost change = Estimator::kImpossible;
        bool trades = false;
        Time end = 0;
    };

    [[nodiscard]] Time best_end(Index job) const;
    [[nodiscard]] Cost cost_of_end(Index job, Time end) const;
    [[nodiscard]] Cost cost_between(Index line, Index before, Index job, Index after) const;
    [[nodiscard]] Cost cost_of_leaving(Index job) const;
    [[nodiscard]] Place price(Index job, Index line, Index position, bool trades) const;
    bool aim(Index job, Cost limit);
    void sweep_to(Index job, Index step, Place& best) const;
    bool sweep(Index job, Cost limit);

    CoupledPlan& plan_;
    const Network& network_;
    const Estimator& estimator_;
    search::Random& random_;
    FlatArray<Index> jobs_;
};

}  // namespace swo::schedule::coupled
