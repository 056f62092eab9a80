#pragma once

#include "schedule/drive/run.hpp"
#include "schedule/drive/shared_plan.hpp"
#include "schedule/drive/warm_start_trial.hpp"
#include "search/rounds.hpp"

namespace swo::schedule {

/// Simulated annealing, for either engine. It sets the temperature and the guidance under which the engine
/// makes its moves.
///
/// A short plan is cooled as a whole. Temperatures are measured from the plan at the start of each cooling.
/// While it is hot, line time is charged at its shadow price, and that fades out to leave the true cost. A
/// long plan is built anew by a pass of a RollingHorizon instead, and then polished.
class Annealing final : public PassMaker {
public:
    /// The run's engine must hold a plan.
    explicit Annealing(Run& run);

    /// Whether the start holds work that is worth keeping.
    [[nodiscard]] bool is_warm() const { return request_.is_warm; }

    /// For a warm start. If the plan is long and fails its trial, the run is no longer warm.
    search::Task try_warm_start();

    [[nodiscard]] search::Cooling round_lengths(bool may_roll) const;

    // These go on from the engine's present plan.
    search::Task anneal(search::Rounds::Stage stage);
    search::Task polish(search::Rounds::Stage stage);

    /// The best that the last of those has reached.
    [[nodiscard]] const search::Rank& result() const { return result_; }

    // Single iterations, for phases that keep their own time.
    void begin_polish() override { begin_cooling(engine_.heat_of_polish()); }
    void cool(double progress) override;
    bool begin_pass(const PlanAnswer& last, const PassRequest& request, double iterations) override;
    bool roll(double share) override;
    [[nodiscard]] search::Rank present_rank() const override { return engine_.planner().score().rank(); }

private:
    [[nodiscard]] double head_start(double length) const;
    [[nodiscard]] bool should_roll(const Round& round) const;
    void begin_cooling(const Heat& heat);
    search::Task cool_through(search::Rounds::Stage stage, double from);

    Run& run_;
    Engine& engine_;
    Recipe recipe_;
    SharedPlan shared_plan_;
    PassRequest request_;
    bool has_passed_trial_ = false;
    Index rounds_ = 0;
    double last_length_ = 0;
    double longest_round_ = 0;  // so far

    // Of the present cooling.
    Heat heat_{1, 1};
    bool may_add_violations_ = false;
    search::Rank result_;
    double weight_ = 1;  // of its last iteration
};

}  // namespace swo::schedule
