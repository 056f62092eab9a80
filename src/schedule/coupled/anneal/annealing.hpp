#pragma once

#include "schedule/coupled/anneal/rolling_horizon.hpp"
#include "schedule/coupled/strategy.hpp"
#include "schedule/engine/warm_start_trial.hpp"

namespace swo::schedule::coupled {

/// Simulated annealing on the exact plan, which suits every problem. A long plan is built anew by a rolling
/// horizon and then polished; a short one is cooled as a whole.
///
/// Temperatures are multiples of the median *regret*: how much worse a job's second-best place is.
class Annealing final : public Strategy, public PassMaker {
public:
    /// `start` is the plan that the planner begins from.
    Annealing(CoupledPlanner& planner, search::Random& random, const search::Method& method,
              const PlanAnswer& start);

    bool begin(double length, const search::Budget& budget) override;
    bool advance(double progress, const search::Budget& budget) override;
    [[nodiscard]] double weight() const override { return parallel_search_.weight(); }
    [[nodiscard]] search::Rank result() const override { return result_; }

    bool polish(const search::Budget& budget) override;
    bool begin_pass(const PlanAnswer& last, const PassRequest& request, double iterations,
                    const search::Budget& budget) override;
    bool roll(double share, const search::Budget& budget) override;
    [[nodiscard]] search::Rank present_rank() const override { return planner_.score().rank(); }

    /// What its passes ask for.
    [[nodiscard]] const PassRequest& request() const { return request_; }
    void set_request(const PassRequest& request) { request_ = request; }

    /// In place of begin(): it will only mend the present plan, nearly cold.
    void begin_polish();

    [[nodiscard]] bool would_roll() const { return horizon_.suits(); }

    /// Whether the planner is in a plan with all its jobs.
    [[nodiscard]] bool has_whole_plan() const { return !is_rolling_; }

private:
    void begin_cooling(double from, double hottest, double coldest, bool prices_time);
    void guide(double progress);
    [[nodiscard]] Acceptance acceptance(double progress) const;

    CoupledPlanner& planner_;
    LocalSearch search_;
    ParallelLocalSearch parallel_search_;
    RollingHorizon horizon_;
    bool prices_time_;
    PassRequest request_;
    Index rounds_ = 0;
    double last_length_ = 0;
    search::Rank result_;

    // Of the present round.
    bool is_rolling_ = false;
    double cooling_from_ = 0;  // the progress at which the whole plan begins to cool
    Cost hottest_ = 1;
    Cost coldest_ = 1;
    Cost price_ = 0;
    std::optional<Guidance> guidance_;
};

}  // namespace swo::schedule::coupled
