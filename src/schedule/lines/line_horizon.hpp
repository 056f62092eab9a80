#pragma once

#include <optional>

#include "schedule/engine/rolling_horizon.hpp"
#include "schedule/lines/line_balance.hpp"
#include "schedule/lines/plan/line_planner.hpp"

namespace swo::schedule::independent {

/// The rolling horizon of independent lines. A job comes up when it is wanted, and a LineBalance keeps the
/// lines level.
class LineHorizon final : public RollingHorizon {
public:
    LineHorizon(LinePlanner& planner, search::Random& random, bool prices_time)
        : RollingHorizon(planner.plan.problem(), random),
          planner_(planner),
          plan_(planner.plan),
          prices_time_(prices_time) {}

    [[nodiscard]] bool suits(const Round& round) const override;

private:
    Lesson learn(const PassRequest& request, const Round& round) override;
    bool empty_plan(const search::Budget& budget) override;
    void put_in(Index job) override;
    void set_prices(Cost time_price, const LineChangePrice& line_change_price) override;
    void drop_prices() override;
    bool complete(const search::Budget& budget) override;
    Cost regret_on_line_of(Index job, Index back) override;

    LinePlanner& planner_;
    Plan& plan_;
    bool prices_time_;
    std::optional<LineBalance> balance_;
    Index balanced_ = 0;  // the jobs that were admitted at its last update
};

/// The median regret under this guidance, as temperatures go by it. The plan keeps the guidance.
Cost typical_regret(LinePlanner& planner, const Guidance& guidance);

}  // namespace swo::schedule::independent
