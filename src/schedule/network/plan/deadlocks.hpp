#pragma once

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

/// Finds places where a job would wait for itself through a held line.
///
/// It follows the links, lines and holds that lead on from the job, for as long as they could still come back
/// to something that it waits for. Jobs that swap lines at one instant are no deadlock. It looks at a few
/// dozen jobs at most, and leaves the rest to a trial.
class Deadlocks {
public:
    explicit Deadlocks(const CoupledPlan& plan) : plan_(plan) {}

    /// The job must be left out.
    bool would_form(Index job, const Slot& slot);

private:
    /// A job at the other end of a path, and whether no time need pass along that.
    struct End {
        Index job;
        bool is_instant;
    };

    void note_jobs_held_up_by(Index holder, bool is_instant);
    bool leads_back();

    const CoupledPlan& plan_;
    FlatArray<End> awaited_;
    FlatArray<End> reached_;
};

}  // namespace swo::schedule::coupled
