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
    explicit Deadlocks(const CoupledPlan& plan);

    /// The job must be left out.
    bool would_form(Index job, const Slot& slot);

    /// Whether a job on this line would keep out a step that is still to come. A step that holds it to its
    /// own end cannot follow it there, and may have no other line.
    [[nodiscard]] bool shuts_out_holder(Index job, Index line) const;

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
    FlatArray<Index> only_lines_;  // by job: the one that shuts out no holder, or kNone
};

}  // namespace swo::schedule::coupled
