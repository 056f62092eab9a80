#pragma once

#include "schedule/network/moves/reinsertion.hpp"

namespace swo::schedule::coupled {

/// Ruin and recreate for coupled lines: removes strings of jobs from rival lines, and reinserts them in a
/// random order. That regroups campaigns, and merges, splits and refills loads.
class RuinRecreate {
public:
    RuinRecreate(CoupledPlanner& planner, search::Random& random)
        : plan_(planner.plan), placer_(planner.placer), random_(random), reinsertion_(planner, random) {}

    /// Makes the move if it is within the window's limit.
    std::optional<Score> move(Index job, const Window& window);

    /// How much worse a placed job's second-best place seems than its present one.
    std::optional<Cost> regret(Index job);

private:
    void remove_string(Index line, Time around, Index longest);
    void take_rival_for_stock(const Window& window);

    CoupledPlan& plan_;
    Placer& placer_;
    search::Random& random_;
    Reinsertion reinsertion_;
};

}  // namespace swo::schedule::coupled
