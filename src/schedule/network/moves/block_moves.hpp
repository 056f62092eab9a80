#pragma once

#include "schedule/network/moves/trial.hpp"

namespace swo::schedule::coupled {

/// Relocates and exchanges blocks of jobs within and between coupled lines: relocate, CROSS-exchange and
/// 2-opt*.
///
/// A block is mostly a whole campaign of one product, or a whole load, which a move then keeps together. Each
/// move is estimated first, which costs a few jobs timed, and only one that might be accepted gets a trial.
class BlockMoves {
public:
    BlockMoves(CoupledPlanner& planner, search::Random& random)
        : plan_(planner.plan),
          sensitivity_(planner.sensitivity),
          quick_bounds_(planner.quick_bounds),
          estimator_(planner.estimator),
          random_(random) {}

    /// Tries a few moves of the block at a placed job, and makes the first that is within the limit.
    std::optional<Score> move(Index job, const Window& window);

    /// Scans the places near the block at a placed job, on all its lines, for a relocation or an exchange.
    std::optional<Score> scan(Index job, const Window& window);

private:
    struct Block {
        Index line;
        Index from;
        Index to;
    };

    [[nodiscard]] std::span<const Index> jobs_of(const Block& block) const;
    [[nodiscard]] bool can_stand(const Block& block, Index before, Index after) const;
    Index block_length();
    Index distance(Index room);
    [[nodiscard]] Block in_whole_loads(const Block& block) const;
    [[nodiscard]] Index pass(Index line, Index position, Index steps) const;
    Block block_at(Index job);
    [[nodiscard]] Block block_of_work(Index line, Index from, Time work) const;
    std::optional<Score> scan_own_line(const Block& block, const QuickBounds::Gap& gap, Cost removal);
    std::optional<Score> scan_other_line(const Block& block, const QuickBounds::Gap& gap, Cost removal,
                                         Index line);
    std::optional<Score> try_within(const Block& block);
    std::optional<Score> try_between(Block block, Index other);
    std::optional<Score> exchange_within(const Block& early, const Block& late);
    std::optional<Score> exchange_between(const Block& one, const Block& other);

    CoupledPlan& plan_;
    Sensitivity& sensitivity_;
    const QuickBounds& quick_bounds_;
    const Estimator& estimator_;
    search::Random& random_;

    // Of the present move.
    const Window* window_ = nullptr;
    Score limit_;
    Cost highest_estimate_ = 0;
    FlatArray<Index> jobs_;
    FlatArray<Index> other_jobs_;
};

}  // namespace swo::schedule::coupled
