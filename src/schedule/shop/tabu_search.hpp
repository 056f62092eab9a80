#pragma once

#include "schedule/shop/graph_improver.hpp"

namespace swo::schedule::coupled {

/// Tabu search on a critical path, where resources hardly bind.
///
/// Only a change to a longest path can shorten a schedule. A step draws one, and splits it into blocks of
/// tasks that follow each other on one line. It tries each task at both ends of its block, each end inside
/// the block, and each task on its other lines. Heads and tails give the new longest path through the moved
/// tasks without retiming the rest. The best move is made even if it is worse, unless it would undo a recent
/// one.
///
/// It serves for lateness too. Each order then gets a target date, a little sooner than it ends now if it is
/// late and heavy, and the search shortens the longest path beyond the targets. They are set anew from time
/// to time.
class ShopTabuSearch final : public GraphImprover {
public:
    ShopTabuSearch(const Shop& shop, Aim aim, search::Random& random);

    void resume(const ShopSchedule& schedule) override;
    double step(double progress) override;
    [[nodiscard]] double useful_work() const override;

private:
    struct Move {
        Index task = kNone;
        Shop::Mode mode{};
        Index before = kNone;
        Index from = 0;  // on the path, for a move within a block
        Index to = 0;
    };

    void go_back_to_best();
    void set_targets();
    void keep_if_best();
    void find_path();
    void try_block(Index first, Index last);
    void try_shift(Index from, Index to);
    void try_other_lines(Index at);
    [[nodiscard]] bool may_follow(Index task, Index other) const;
    [[nodiscard]] bool may_precede(Index task, Index other) const;
    void consider(const Move& move, Time estimate, bool is_tabu);
    void make(const Move& move);
    std::int64_t& tabu_until(Index early, Index late);

    Aim aim_;
    FlatArray<std::int64_t> tabu_;  // by a hash of a pair of tasks, or of a task and a line
    FlatArray<Index> path_;
    Time shortest_ = 0;  // the longest path, at its shortest since the last restart
    ShopSchedule present_;
    std::int64_t steps_ = 0;
    std::int64_t gives_up_at_ = 0;
    std::int64_t looked_ = 0;

    // Of the present step.
    Move chosen_;
    Move fallback_;  // for when all are tabu
    Time least_ = 0;
    Index ties_ = 0;
    Index tabu_count_ = 0;
};

}  // namespace swo::schedule::coupled
