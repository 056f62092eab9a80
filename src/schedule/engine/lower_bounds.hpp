#pragma once

#include "schedule/engine/score.hpp"

namespace swo::schedule {

/// The least that a job can cost in any plan that has it. What it costs above that is its blame.
struct JobBounds {
    bool placeable = false;  // it is waiting, and some line could finish it
    Time missed = kNever;
    Time start = kNever;
    Time end = kNever;
    Time duration = kNever;
    Time setup = kNever;
    Cost changeover = std::numeric_limits<Cost>::max();
    Cost own = std::numeric_limits<Cost>::max();    // without its changeover
    Cost total = std::numeric_limits<Cost>::max();  // with it, on one and the same line

    Time wanted_end = kNever;  // for it and the steps after it to be in time
    Time tail = 0;             // the least time that those steps take
};

/// What no plan can beat, by job and in all. Blame is measured from these, and a plan that meets them is
/// optimal.
struct LowerBounds {
    explicit LowerBounds(const Problem& problem);

    /// The least that a job adds to a plan which leaves out no more required jobs than it must.
    [[nodiscard]] Score least_for(const Job& job, Index index) const {
        const JobBounds& bound = jobs[index];
        return job.optional ? Score{0, 0, std::min(job.skip_cost, bound.total)}
                            : Score{0, bound.missed, bound.total};
    }

    /// The last end at which a job misses its deadline and its pin by no more than it must, or kNever.
    [[nodiscard]] Time hard_end(const Job& job, Index index) const {
        if (job.has_pinned_start()) return jobs[index].end;
        return job.deadline == kNever ? kNever : std::max(job.deadline, jobs[index].end);
    }

    FlatArray<JobBounds> jobs;
    FlatArray<Index> placeable;
    FlatArray<Index> avoidable;  // not placeable, but on a route that a plan need not take
    double job_time = 1;         // their mean least duration, unlimited lines aside, and at least 1
    Time makespan = 0;
    Score settled;  // what the other jobs that are not placeable add to every plan, released ones aside
    Score plan;     // no plan beats it
};

/// About what it costs if one job is late by a mean job's time.
Cost typical_cost(const Problem& problem, const LowerBounds& bounds);

}  // namespace swo::schedule
