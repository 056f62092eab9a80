#pragma once

#include <array>
#include <optional>

#include "schedule/engine/blame_scale.hpp"
#include "schedule/engine/draws.hpp"
#include "schedule/lines/moves/spot.hpp"

namespace swo::schedule::independent {

/// Two-line repartition: merges what two lines make in a period by time, and splits it again in the best way
/// that keeps that order.
///
/// Without changeovers, the last of the cost lies in how exactly the jobs fit before their due dates, which
/// takes many moves at once. Dynamic programming finds them all. After the first k jobs the two lines' summed
/// work is known, so the whole state is the *surplus* x: how much more of it the first line has than it has
/// now. Let job k take p, and let a be p if the first line now makes it, and else 0. Let c1(x) and c2(x) be
/// its cost as the last job so far of either line:
///
///     F(k, x) = min(F(k - 1, x + a - p) + c1(x),  F(k - 1, x + a) + c2(x))
///
/// Work is measured on each line's own clock, so the calendars may differ. A job stays on its line unless the
/// other makes it in the same time. The period is one in which neither line stands idle, and unless it ends
/// both lines, the surplus must come back to 0. Only surpluses up to the longest job are kept, so a move
/// costs the jobs times twice that length.
class Repartition {
public:
    Repartition(Plan& plan, const BlameScale& scale, search::Random& random)
        : plan_(plan), scale_(scale), random_(random) {}

    /// Whether enough jobs take the same few units on two lines that have no changeovers.
    static bool suits(const Problem& problem, const LowerBounds& bounds);

    /// Returns the change in the penalised cost, if the new split was within the limit.
    std::optional<Score> move(const Window& window);

    /// Of the last split.
    [[nodiscard]] Index states_priced() const { return states_priced_; }

private:
    struct Side {
        Index line;
        Positions stretch;
        FlatArray<double> times;  // at which so much work is done, counted from `reach_` before the stretch
        FlatArray<Index> jobs;    // its new ones, last first
    };

    struct Entry {
        double key;
        Index job;
        Index duration;
        std::size_t side;
        bool can_move;
        std::array<Index, 2> work{};  // that each side has now done, with this job
    };

    void choose_stretches(const Spot& spot, Index depth);
    bool merge();
    void tabulate_times(Side& side) const;
    [[nodiscard]] Cost cost_on(const Entry& entry, std::size_t side, Index state) const;
    void price_states();
    void trace_back();
    void rewrite_lines();

    /// States are the surpluses from -reach_ to reach_. Each row has `reach_` unreached ones to either side.
    [[nodiscard]] Index width() const { return 2 * reach_ + 1; }
    [[nodiscard]] Cost* row(Index jobs) { return &costs_[jobs * (width() + reach_) + reach_]; }

    Plan& plan_;
    const BlameScale& scale_;
    search::Random& random_;
    std::array<Side, 2> sides_{};
    FlatArray<Entry> entries_;
    Index reach_ = 0;
    FlatArray<Cost> costs_;
    Index states_priced_ = 0;
};

}  // namespace swo::schedule::independent
