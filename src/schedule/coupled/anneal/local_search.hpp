#pragma once

#include "schedule/coupled/anneal/block_moves.hpp"
#include "schedule/coupled/anneal/just_in_time.hpp"
#include "schedule/coupled/anneal/ruin_recreate.hpp"
#include "schedule/coupled/anneal/timing_moves.hpp"

namespace swo::schedule::coupled {

/// Shares work among the moves for coupled lines, and keeps the analysis that guides them fresh.
class LocalSearch {
public:
    /// In jobs timed. It takes about a fifth of a millisecond.
    static constexpr double kWorkPerIteration = 4000;

    LocalSearch(CoupledPlanner& planner, search::Random& random, bool heeds_blame);

    /// Does this much work in the window. Where that is the whole plan, each plan reached is offered.
    ///
    /// In a long plan one move can overrun its share many times over. Calls that only paid off such a debt
    /// would take no time, and the time left would be judged by them. So a call goes on until it has done
    /// some work.
    void improve(const Window& window, double work);

    /// How many iterations' work the last call of improve() stood for.
    [[nodiscard]] double weight() const { return weight_; }

    /// Analyzes the window, and moves up the jobs in it that need no longer wait.
    void refresh(const Window& window);

    /// How much worse a placed job's second-best place seems, or 0 if it has none.
    Cost regret(Index job) { return ruin_recreate_.regret(job).value_or(0); }

    /// Over some jobs of the whole plan, drawn at random. It is above 0.
    Cost median_regret();

private:
    enum class Move { blocks, scan, strings, order, overtake, timing, just_in_time };

    struct Share {
        Move move;
        double share;
        double credit = 0;  // negative after a move that overran its share
    };

    [[nodiscard]] bool applies(Move move) const;
    double take_turns(const Window& window, double work);
    std::optional<Score> make(Move move, const Window& window);
    Index draw(const Window& window);
    std::optional<Score> overtake(Index job, const Window& window);

    CoupledPlanner& planner_;
    search::Random& random_;
    bool heeds_blame_;
    BlockMoves block_moves_;
    RuinRecreate ruin_recreate_;
    TimingMoves timing_moves_;
    JustInTimeMoves just_in_time_;
    FlatArray<Share> shares_;
    std::int64_t refreshed_at_ = 0;
    Index cursor_ = 0;
    double weight_ = 1;
};

}  // namespace swo::schedule::coupled
