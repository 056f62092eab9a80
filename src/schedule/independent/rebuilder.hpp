#pragma once

#include <optional>

#include "schedule/independent/blame.hpp"
#include "schedule/independent/focus.hpp"
#include "schedule/independent/inserter.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {

/// The cycle of construct, blame and reprioritize, on a small part of a plan. Short strings of jobs are
/// lifted around a blamed one, on its line and at the same time on rival lines, and put back in priority
/// order. Everything else stays, which is what lets the method scale.
class Rebuilder {
public:
    /// The most strings to lift, and the most jobs in one.
    struct Size {
        Index strings;
        Index length;
    };

    Rebuilder(Plan& plan, const Blame& blame, search::Random& random);

    /// One rebuild, kept if it is within the limit. Returns the change in energy then.
    std::optional<Score> rebuild(Size size, const Focus& focus, search::Priorities& priorities);

private:
    /// Where a rebuild starts. For a job that is left out, `line` is one that could make it.
    struct Centre {
        Spot spot;
        Index line;
        Time time;
        double blame;
    };

    Centre draw_centre(const Focus& focus);
    Centre choose_centre(const Focus& focus, search::Priorities& priorities);
    void lift_around(const Centre& centre, Size size);
    void lift_string(Index index, Time time, Index longest);
    void invite_left_out();
    [[nodiscard]] Score hope_in(Index index) const;
    bool put_back_within(Time time, const Score& ceiling);
    void put_back_thoroughly(Time time);
    bool put_back(Index job, Time time, const Score& limit);

    Plan& plan_;
    const Blame& blamer_;
    search::Random& random_;
    Inserter inserter_;
    FlatArray<Index> lifted_;
    FlatArray<Index> lines_;
    Time patience_ = kNever;
    bool frozen_stay_ = true;  // they move only where that might place a job, or keep another frozen
    FlatArray<double> blame_;
};

}  // namespace swo::schedule
