#pragma once

#include "schedule/engine/acceptance.hpp"
#include "schedule/engine/best_plan.hpp"
#include "schedule/engine/blame.hpp"
#include "schedule/engine/inserter.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {

/// The cycle of construct, blame and reprioritize, on a small part of a plan. Short strings of jobs are
/// lifted around a blamed one, on its line and at the same time on rival lines, and put back in priority
/// order. Everything else stays, which is what lets the method scale.
class Rebuilder {
public:
    Rebuilder(Plan& plan, BestPlan& best, const Blame& blame, search::Priorities& priorities,
              search::Random& random);

    /// One rebuild. Returns the energy that it moved, uphill or down: 0 if it was refused.
    Cost rebuild(const Acceptance& acceptance);

private:
    /// Where a rebuild starts. For a job that is left out, `line` is one that could make it.
    struct Centre {
        Index job;
        Index line;
        Time time;
        double blame;
    };

    Centre draw_centre();
    Centre choose_centre();
    void lift_around(const Centre& centre);
    void lift_string(Index line, Time time, Index longest);
    void invite_left_out();
    [[nodiscard]] Score hope_in(Index job) const;
    bool put_back_within(Time time, const Score& ceiling);
    void put_back_thoroughly(Time time);
    bool put_back(Index job, Time time, const Score& limit);

    Plan& plan_;
    BestPlan& best_;
    const Blame& blamer_;
    search::Priorities& priorities_;
    search::Random& random_;
    Inserter inserter_;
    FlatArray<Index> lifted_;
    FlatArray<Index> lines_;
    bool frozen_stay_ = true;  // they move only where that might place a job, or keep another frozen
    FlatArray<double> blame_;
};

}  // namespace swo::schedule
