#pragma once

#include "schedule/network/moves/reinsertion.hpp"
#include "search/budget.hpp"

namespace swo::schedule::coupled {

/// Priority-limited propagation (Joslin and Clements, section 6.1): moves a whole order past others.
///
/// No step can pass alone while its order holds a tank, or while its successor stays. So the order is taken
/// out and put in at the time that it aims at, one step after the other. It takes resources and stock in its
/// new turn, and those whose turn comes later move up behind it. A few orders that stand in its way are taken
/// out whole, and go back after it. Those are the ones with less blame.
class Propagation {
public:
    Propagation(CoupledPlanner& planner, search::Random& random, bool heeds_blame)
        : planner_(planner), random_(random), heeds_blame_(heeds_blame), reinsertion_(planner, random) {}

    /// Moves a job's order to about where its dates want it, or some way at random, if that is within the
    /// window's limit.
    std::optional<Score> move(Index job, const Window& window);

    /// Moves the order of a job that is to start at about this time, and leaves the trial to be settled. Up
    /// to `rivals` orders make way. False if that fails, and the plan is then as it was.
    bool try_start(Index job, Time start, Index rivals, const Window& window);

    /// Whether a job is missing, or misses a pin, a deadline or a longest lag by more than it must.
    [[nodiscard]] bool is_violated(Index job) const;

    /// Tries some moves for each job that is violated, and for each of `added` that is late. It keeps what
    /// makes the plan better, and its work is limited to that of a few passes over the plan.
    void mend(const FlatArray<Index>& added, const search::Budget& budget);

private:
    [[nodiscard]] Time overdue(Index job) const;
    [[nodiscard]] Cost blame(Index job) const;
    Time draw_start(Index job, const Window& window);
    Index draw_rival(Index job);
    void make_best_move(Index job, Index most_rivals);
    void aim(Index first, Time shift);

    CoupledPlanner& planner_;
    CoupledPlan& plan_ = planner_.plan;
    const Network& network_ = planner_.network;
    search::Random& random_;
    bool heeds_blame_;
    Reinsertion reinsertion_;
};

}  // namespace swo::schedule::coupled
