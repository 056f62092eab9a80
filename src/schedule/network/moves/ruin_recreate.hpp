#pragma once

#include "schedule/network/moves/trial.hpp"

namespace swo::schedule::coupled {

/// Ruin and recreate for coupled lines: removes some jobs, and reinserts each at its best place by estimate,
/// in a random order that keeps to the links.
///
/// Removing an order's steps together lets it pass other orders, which no step can do alone while its
/// successor stays. Removing strings from rival lines regroups campaigns. This is also the move that takes
/// jobs into the plan and leaves them out. It costs some tens of estimates for each job.
class RuinRecreate {
public:
    RuinRecreate(CoupledPlanner& planner, search::Random& random);

    enum class Ruin { strings, order };

    /// Makes the move if it is within the window's limit.
    std::optional<Score> move(Ruin ruin, Index job, const Window& window);

    /// How much worse a placed job's second-best place seems than its present one.
    std::optional<Cost> regret(Index job);

private:
    void take(Index job);
    void remove_string(Index line, Index longest);
    void remove_strings(Index job);
    void remove_order(Index job);
    void add_left_out_steps();
    void take_rival_for_stock();
    [[nodiscard]] bool makes_material(Index job) const;
    void remove(Index line, Index from, Index to);
    bool reinsert_all();
    bool reinsert(Index job);
    bool leave_out_later_steps(Index job);

    CoupledPlan& plan_;
    const Network& network_;
    Sensitivity& sensitivity_;
    const Estimator& estimator_;
    Placer& placer_;
    search::Random& random_;

    // Of the present move.
    const Window* window_ = nullptr;
    FlatArray<Index> removed_;
    FlatArray<Index> waiting_;
    FlatArray<Index> leaving_;
    FlatArray<Time> old_starts_;  // by job
    Time around_ = 0;
    Time shift_ = 0;  // of the time around which each job is reinserted, from where it was
    Cost noise_ = 0;
    Cost estimate_ = 0;
    bool trusts_estimate_ = true;
    bool has_faults_ = false;  // the plan has faults that it might shed
};

}  // namespace swo::schedule::coupled
