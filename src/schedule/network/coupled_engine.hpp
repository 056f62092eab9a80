#pragma once

#include "schedule/engine/engine.hpp"
#include "schedule/network/coupled_horizon.hpp"

namespace swo::schedule::coupled {

/// The engine for coupled lines, which keeps every rule.
///
/// A replica sees the sequences of the other threads' lines as they were when it last caught up, and times
/// them exactly. Two threads can each use up the same slack between two steps, so their gains add up only
/// nearly. That is seldom, since a rolling horizon works on different orders at each stage. If their
/// sequences together form a cycle, only the first thread's count.
class CoupledEngine final : public Engine {
public:
    /// Borrows the problem and the bounds.
    CoupledEngine(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
                  search::Random random)
        : method_(method), random_(random), planner_(problem, bounds, Planner::Style::guided, random_) {}

    [[nodiscard]] CoupledPlanner& planner() override { return planner_; }
    [[nodiscard]] RollingHorizon& horizon() override { return horizon_; }
    [[nodiscard]] const FlatArray<Index>& priorities() const override { return planner_.priorities(); }
    void set_priorities(const FlatArray<Index>& order) override { planner_.set_priorities(order); }
    void start_from(const Draft& draft) override { planner_.replay(draft, {}); }
    search::Task build_first_plans(const search::Allowance& allowance) override;
    [[nodiscard]] Recipe recipe() const override;
    Heat heat_of_cooling(const Round& round) override;
    Heat heat_of_polish() override;
    void hold_lines(const FlatArray<Index>& old_lines) override;
    [[nodiscard]] Guidance guidance(Cost price, bool is_hot) const override;
    void guide(const Guidance& guidance) override;
    double improve(const Window& window, double iterations) override {
        return search_.improve(window, iterations);
    }
    [[nodiscard]] std::unique_ptr<Engine> replicate(search::Random random) const override;
    void catch_up_with(const Engine& source, const LineGroup& group, const Window& window) override;
    void take_lines(const FlatArray<std::unique_ptr<Engine>>& replicas, const FlatArray<LineGroup>& groups,
                    const Window& window) override;

private:
    Heat heat_between(double hottest, double coldest, bool prices_time);
    bool splice_lines(const FlatArray<std::unique_ptr<Engine>>& replicas, std::span<const LineGroup> groups);

    search::Method method_;
    search::Random random_;
    CoupledPlanner planner_;
    CoupledPlan& plan_ = planner_.plan;
    LocalSearch search_{planner_, random_, method_.rules.blame};
    CoupledHorizon horizon_{planner_, search_, random_, method_};
    Cost regret_ = 0;  // the median, when the present cooling began
    FlatArray<Index> held_lines_;
    FlatArray<std::pair<Index, std::span<const Index>>> tails_;  // each with its line
};

}  // namespace swo::schedule::coupled
