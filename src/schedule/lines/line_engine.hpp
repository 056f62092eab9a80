#pragma once

#include "schedule/engine/engine.hpp"
#include "schedule/engine/move_set.hpp"
#include "schedule/lines/line_horizon.hpp"
#include "schedule/lines/moves/block_moves.hpp"
#include "schedule/lines/moves/neighbour_moves.hpp"
#include "schedule/lines/moves/ruin_recreate.hpp"
#include "schedule/lines/moves/selection.hpp"

namespace swo::schedule::independent {

/// The engine for independent lines. Each line has a cost of its own, so a move is priced exactly before it
/// is made, and the gains of threads that share a plan add up.
class LineEngine final : public Engine {
public:
    /// Borrows the problem and the bounds.
    LineEngine(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
               search::Random random);

    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] const MoveSet& moves() const { return moves_; }
    [[nodiscard]] LinePlanner& planner() override { return planner_; }
    [[nodiscard]] RollingHorizon& horizon() override { return horizon_; }
    [[nodiscard]] const FlatArray<Index>& priorities() const override { return priorities_.order(); }
    void set_priorities(const FlatArray<Index>& order) override { priorities_.reorder(order); }
    void start_from(const Draft& draft) override;
    search::Task build_first_plans(const search::Allowance& allowance) override;
    bool prove_optimal(const search::Budget& budget) override;
    [[nodiscard]] Recipe recipe() const override;
    Heat heat_of_cooling(const Round& round) override;
    Heat heat_of_polish() override;
    [[nodiscard]] Guidance guidance(Cost price, bool is_hot) const override;
    void guide(const Guidance& guidance) override { plan_.guide(guidance); }
    double improve(const Window& window, double iterations) override {
        return moves_.improve(window, iterations);
    }
    [[nodiscard]] std::unique_ptr<Engine> replicate(search::Random random) const override;
    void catch_up_with(const Engine& source, const LineGroup& group, const Window& window) override;
    void take_lines(const FlatArray<std::unique_ptr<Engine>>& replicas, const FlatArray<LineGroup>& groups,
                    const Window& window) override;

private:
    void add_moves();
    template <class Make, class Work>
    void add_move(Technique technique, Make make, Work work);
    Cost regret_at_price(Cost price);

    search::Method method_;
    search::Random random_;
    LinePlanner planner_;
    Plan& plan_ = planner_.plan;
    search::Priorities priorities_;
    LineHorizon horizon_{planner_, random_, method_.time_price};
    RuinRecreate ruin_recreate_{plan_, planner_.plan_blame, random_};
    BlockMoves block_moves_{plan_, random_};
    NeighbourMoves neighbour_moves_{plan_, random_};
    Selection selection_{plan_, planner_.plan_blame.scale(), random_};
    MoveSet moves_;
    bool only_makespan_ = false;  // it is all that the plan cost when the cooling began
    Sequences tails_{plan_.line_count()};
};

}  // namespace swo::schedule::independent
