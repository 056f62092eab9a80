#pragma once

#include <optional>

#include "base/min_heap.hpp"
#include "schedule/engine/rolling_horizon.hpp"
#include "schedule/network/moves/local_search.hpp"
#include "schedule/network/step_dates.hpp"
#include "schedule/network/time_prices.hpp"
#include "search/options.hpp"

namespace swo::schedule::coupled {

/// The rolling horizon of coupled lines.
///
/// Steps are admitted by their dates, each after its predecessors. All that is admitted is timed exactly,
/// crews included. What is still to come is felt in two ways: a step's later steps as its soft date, and
/// other orders as a price on time. Both are read from the last plan, so successive passes are the paper's
/// cycle: build, blame, move the dates.
class CoupledHorizon final : public RollingHorizon {
public:
    CoupledHorizon(CoupledPlanner& planner, LocalSearch& search, search::Random& random,
                   const search::Method& method)
        : RollingHorizon(planner.network.problem(), random),
          planner_(planner),
          search_(search),
          method_(method) {}

    /// Whether the plan's lines are too long to cool as a whole, and its cost is a matter of when orders end.
    [[nodiscard]] bool is_long() const;
    [[nodiscard]] bool suits(const Round& round) const override;

private:
    Lesson learn(const PassRequest& request, const Round& round) override;
    bool empty_plan(const search::Budget& budget) override;
    Index next_job() override;
    void put_in(Index job) override;
    void set_prices(Cost time_price, const LineChangePrice& line_change_price) override;
    void drop_prices() override { planner_.apply({}); }
    bool complete(const search::Budget& budget) override;
    Cost regret_on_line_of(Index job, Index back) override;
    [[nodiscard]] double work() const override;

    [[nodiscard]] FlatArray<double> lagged_ends() const;
    void set_soft_date(Index job);

    CoupledPlanner& planner_;
    CoupledPlan& plan_ = planner_.plan;
    const Network& network_ = planner_.network;
    LocalSearch& search_;
    const search::Method& method_;

    // Of the present pass.
    std::optional<StepDates> dates_;
    FlatArray<TimePrice> price_factors_;  // by line
    Draft last_;                          // the jobs that keep their lines, with their modes and loads
    MinHeap<double> waiting_;             // by turn: the jobs whose predecessors are admitted
    Cost price_ = 0;
};

}  // namespace swo::schedule::coupled
