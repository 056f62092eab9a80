#pragma once

#include <optional>

#include "schedule/lines/moves/spot.hpp"
#include "schedule/lines/plan/blame.hpp"
#include "schedule/lines/plan/inserter.hpp"
#include "search/priorities.hpp"

namespace swo::schedule::independent {

/// Ruin and recreate, as the cycle of construct, blame and reprioritize on a small part of a plan.
///
/// It removes short strings of jobs around a blamed one, on its line and at the same time on other lines that
/// could make them. It then reinserts each at its best place, in priority order. Removing neighbours together
/// frees room that no single move can, and regroups campaigns. Everything else stays, so a move costs some
/// tens of bounds for each job, however large the plan is. It suits every problem.
///
/// String removal, and skipping a position now and then (a *blink*), are close to Christiaens and Vanden
/// Berghe's "Slack Induction by String Removals for Vehicle Routing Problems".
class RuinRecreate {
public:
    /// The most strings to remove, and the most jobs in one.
    struct Size {
        Index strings;
        Index length;
    };

    RuinRecreate(Plan& plan, const Blame& blame, search::Random& random);

    /// One move, kept if it is within the limit. Returns the change in the penalised cost then.
    std::optional<Score> move(Size size, const Window& window, search::Priorities& priorities);

private:
    /// Where a ruin starts. For a job that is left out, `line` is one that could make it.
    struct Centre {
        Spot spot;
        Index line;
        Time time;
        double blame;
    };

    Centre draw_centre(const Window& window);
    Centre choose_centre(const Window& window, search::Priorities& priorities);
    void remove_around(const Centre& centre, Size size);
    void remove_string(Index index, Time time, Index longest);
    void add_left_out();
    [[nodiscard]] Score most_gain_of(Index index) const;
    bool reinsert_within(Time time, const Score& ceiling);
    void reinsert_thoroughly(Time time);
    bool reinsert(Index job, Time time, const Score& limit);

    Plan& plan_;
    const Blame& plan_blame_;
    search::Random& random_;
    Inserter inserter_;
    FlatArray<Index> removed_;
    FlatArray<Index> lines_;
    Time slowdown_ = kNever;
    bool frozen_stay_ = true;  // they move only where that might place a job, or keep another frozen
    FlatArray<double> blame_;
};

}  // namespace swo::schedule::independent
