#pragma once

#include "schedule/network/moves/trial.hpp"

namespace swo::schedule::coupled {

/// One trial that takes jobs out of a plan, and puts each back at its best place by estimate near the time
/// that it aims at. It is also what takes jobs into the plan and leaves them out. It costs some tens of
/// estimates for each job.
class Reinsertion {
public:
    /// An aim: as soon as its predecessors allow.
    static constexpr Time kAtOnce = -kNever;

    Reinsertion(CoupledPlanner& planner, search::Random& random);

    /// Jobs that are left out aim at `around`, and the others at their starts. `back` is the place of the
    /// trial in the window.
    void begin(const Window& window, Time around, Index back);

    /// Whether the plan has faults that it might shed.
    [[nodiscard]] bool has_faults() const { return has_faults_; }
    [[nodiscard]] const FlatArray<Index>& taken() const { return taken_; }
    [[nodiscard]] Time& aim(Index job) { return aims_[job]; }

    /// It does nothing for a job that may not move.
    void take(Index job);
    void take(Index line, Index from, Index to);

    /// The job and the steps nearest to it, up to so many.
    void take_order(Index job, Index most);

    /// A job that is left out can come in only with the steps before it, and pays only with those after it.
    void take_missing_steps();

    /// Has a job's order take another route, drawn at random, if it has one.
    void change_route(Index job);

    /// Has the result get a trial, whatever the estimates say.
    void distrust_estimates() { trusts_estimate_ = false; }

    enum class Turns { as_taken, shuffled };  // in both, a step goes back after its predecessors

    /// Leaves the trial ready to be settled. False if it cannot, and the trial is then undone.
    bool put_all_back(Turns turns);

    /// Keeps that trial if it is within the limit.
    std::optional<Score> finish(const Score& limit);

    /// For a caller that ends the trial itself.
    void analyze_taken();

private:
    bool put_back(Index job);
    bool leave_out_later_steps(Index job);

    CoupledPlan& plan_;
    const Network& network_;
    Sensitivity& sensitivity_;
    const Estimator& estimator_;
    Placer& placer_;
    search::Random& random_;

    // Of the present trial.
    const Window* window_ = nullptr;
    FlatArray<Index> taken_;
    FlatArray<Index> waiting_;
    FlatArray<Index> leaving_;
    FlatArray<Time> aims_;  // by job
    Time around_ = 0;
    Cost noise_ = 0;
    Cost estimate_ = 0;
    bool trusts_estimate_ = true;
    bool has_faults_ = false;
};

}  // namespace swo::schedule::coupled
