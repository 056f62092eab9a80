#pragma once

#include "schedule/engine/planner.hpp"
#include "schedule/network/plan/coupled_builder.hpp"

namespace swo::schedule::coupled {

/// A coupled plan, the tools that build it, and the best state that it has been in. The searches for coupled
/// lines all work on its parts, and offer it what they find.
class CoupledPlanner final : public Planner {
public:
    CoupledPlanner(const Problem& problem, const LowerBounds& bounds, Style style, search::Random& random);

    bool construct(const FlatArray<Index>& order, const search::Budget& budget) override;
    const FlatArray<double>& blame() override;
    bool build_quickly(const FlatArray<Index>& order, const search::Budget& budget) override;
    void repair(const Seed& seed, const FlatArray<Index>& order, const search::Budget& budget) override;
    bool load(const PlanAnswer& answer, const search::Budget& budget) override;
    bool load_best(const search::Budget& budget) override;
    void reread_rates() override { network.read_rates(); }
    void offer() override;
    void guide(const Guidance& guidance) override { guidance_ = guidance; }
    [[nodiscard]] Cost shadow_price() const override;
    [[nodiscard]] Score score() const override { return plan.score(); }
    [[nodiscard]] Score running_score() const override { return plan.running_score(); }
    void copy_present(PlanAnswer& answer, FlatArray<Time>& ends) const override;
    [[nodiscard]] Index line_of(Index job) const override { return plan.node(job).line; }

    /// Builds as much of a draft as keeps the rules, and offers it. False if the budget ran out.
    bool replay(const Draft& draft, const search::Budget& budget);

    /// Offers a plan that has just been built, with idle time where that pays.
    void finish();

    /// The jobs by the dates that the search last built a plan from. Any that it did not name come last.
    [[nodiscard]] const FlatArray<Index>& priorities() const { return priorities_; }
    void set_priorities(const FlatArray<Index>& jobs);

    /// Sets the same prices on all lines, and a soft date for the makespan.
    void apply(const Guidance& guidance);
    [[nodiscard]] bool has_applied(const Guidance& guidance) const { return applied_ == guidance; }

    /// Takes up a plan that was found elsewhere, puts in the required steps that it lacks, and offers it.
    /// False if the budget ran out.
    bool adopt(const PlanAnswer& answer, const search::Budget& budget);

    /// Whether the makespan is most of the best plan's cost.
    [[nodiscard]] bool is_led_by_makespan() const;

    /// Whether earliness and waiting are much of the plan's cost. Then a search that is blind to them is of
    /// no use.
    [[nodiscard]] bool is_led_by_slack() const;

    /// The work done so far, in jobs timed.
    [[nodiscard]] std::int64_t work() const {
        return plan.timed() + estimator.timed() + quick_bounds.count() / 3;
    }

    Network network;
    CoupledPlan plan{network};
    Sensitivity sensitivity{plan};
    Estimator estimator{plan, sensitivity};
    QuickBounds quick_bounds{plan, sensitivity};
    Placer placer;
    CoupledBuilder builder{plan, sensitivity, placer};

private:
    void write_best(PlanAnswer& answer) const override;
    void start_afresh();
    [[nodiscard]] CoupledBuilder::Care affordable_care() const;
    bool double_back(const search::Budget& budget);
    void mend(const FlatArray<Index>& added, const search::Budget& budget);

    search::Random& random_;
    Style style_;
    Guidance guidance_;
    std::optional<Guidance> applied_;
    FlatArray<double> blame_;
    FlatArray<Index> priorities_;
    PlanAnswer best_;
    FlatArray<std::uint64_t> best_versions_;
};

}  // namespace swo::schedule::coupled
