#pragma once

#include "schedule/engine/planner.hpp"
#include "schedule/lines/plan/line_reorderer.hpp"

namespace swo::schedule::independent {

/// A plan of independent lines, the tools that build it, and the best state that it has been in.
class LinePlanner final : public Planner {
public:
    LinePlanner(const Problem& problem, const LowerBounds& bounds, Style style, search::Random& random);

    bool construct(const FlatArray<Index>& order, const search::Budget& budget) override;
    const FlatArray<double>& blame() override;
    bool build_quickly(const FlatArray<Index>& order, const search::Budget& budget) override;
    void repair(const Seed& seed, const FlatArray<Index>& order, const search::Budget& budget) override;
    bool load(const PlanAnswer& answer, const search::Budget& budget) override;
    bool load_best(const search::Budget& budget) override;
    void offer() override;
    void guide(const Guidance& guidance) override { plan.guide(guidance); }
    [[nodiscard]] Cost shadow_price() const override;
    [[nodiscard]] Score score() const override { return plan.score(); }
    [[nodiscard]] Score running_score() const override { return plan.running_score(); }
    void copy_present(PlanAnswer& answer, FlatArray<Time>& ends) const override;
    [[nodiscard]] Index line_of(Index job) const override { return plan.line_of(job); }
    Cost copy_line(Index line, FlatArray<Index>& jobs) const override;

    /// Under the present guidance. See schedule::median_regret().
    Cost median_regret();

    Plan plan;
    const Blame plan_blame{plan};
    Inserter inserter;

private:
    void write_best(PlanAnswer& answer) const override { answer.sequences = best_; }
    void aim_at_makespan();
    void start_afresh();
    void keep(const Sequences& sequences, const FlatArray<Index>& order);
    bool complete(const FlatArray<Index>& order, Reach reach, const search::Budget& budget);
    [[nodiscard]] Reach affordable_reach() const;

    Style style_;
    search::Random& random_;
    LineReorderer reorderer_{plan, plan_blame, random_};
    FlatArray<double> blame_;
    Sequences best_{plan.line_count()};
    FlatArray<std::uint64_t> best_versions_{plan.line_count()};
};

}  // namespace swo::schedule::independent
