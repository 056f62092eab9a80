#pragma once

#include "schedule/engine/move_set.hpp"
#include "schedule/network/moves/block_moves.hpp"
#include "schedule/network/moves/just_in_time.hpp"
#include "schedule/network/moves/propagation.hpp"
#include "schedule/network/moves/ruin_recreate.hpp"
#include "schedule/network/moves/timing_moves.hpp"

namespace swo::schedule::coupled {

/// The moves for coupled lines. It keeps the analysis that guides them fresh.
class LocalSearch {
public:
    LocalSearch(CoupledPlanner& planner, search::Random& random, bool heeds_blame);
    LocalSearch(const LocalSearch&) = delete;
    LocalSearch& operator=(const LocalSearch&) = delete;

    [[nodiscard]] const MoveSet& moves() const { return moves_; }

    /// See Engine::improve().
    double improve(const Window& window, double iterations) { return moves_.improve(window, iterations); }

    /// Analyzes the window, and moves up the jobs in it that need no longer wait.
    void refresh(const Window& window);

    /// How much worse a placed job's second-best place seems, or 0 if it has none.
    Cost regret(Index job) { return ruin_recreate_.regret(job).value_or(0); }

    /// Over some jobs of the whole plan, drawn at random. It is above 0.
    Cost median_regret();

private:
    template <class Make>
    MoveSet::Make from_drawn_job(Make make);
    template <class Make>
    MoveSet::Make from_placed_job(Make make);
    void note_change(const Window& window);
    Index draw(const Window& window);
    std::optional<Score> change_mode(Index job, const Window& window);
    std::optional<Score> overtake(Index job, const Window& window);

    CoupledPlanner& planner_;
    CoupledPlan& plan_ = planner_.plan;
    search::Random& random_;
    bool heeds_blame_;
    BlockMoves block_moves_{planner_, random_};
    RuinRecreate ruin_recreate_{planner_, random_};
    Propagation propagation_{planner_, random_, heeds_blame_};
    TimingMoves timing_moves_{planner_, random_};
    JustInTimeMoves just_in_time_{planner_, random_};
    MoveSet moves_;
    FlatArray<Index> violated_;  // when the whole plan was last analyzed
    std::int64_t refreshed_at_ = 0;
    Index cursor_ = 0;
};

}  // namespace swo::schedule::coupled
