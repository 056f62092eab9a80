#pragma once

#include "schedule/engine/score.hpp"
#include "schedule/model/timing.hpp"
#include "search/answer.hpp"

namespace swo::schedule {

struct JobTimes {
    Span setup;
    Span work;
};

/// Times before which a job's changeover and its work do not begin, although they could.
struct Restraint {
    Time setup = -kNever;
    Time work = -kNever;
};

struct PlanAnswer final : search::Answer {
    Sequences sequences;

    /// Partial rebuilds rank a job only against those that run at about the same time, so the solution gets
    /// its priorities from the plan.
    bool has_local_priorities = false;

    /// In a repaired plan, the jobs that the earlier one did not place.
    FlatArray<Index> added;

    // Where lines are coupled the sequences do not decide the times, and these are filled in too. Those of a
    // job that is left out mean nothing.
    FlatArray<JobTimes> times;
};

inline const PlanAnswer& as_plan(const search::Answer& answer) {
    return static_cast<const PlanAnswer&>(answer);
}

/// kNone for a job that is on no line.
inline FlatArray<Index> lines_by_job(const Sequences& sequences, Index job_count) {
    FlatArray<Index> lines(job_count, kNone);
    for (Index line = 0; line < sequences.count(); ++line) {
        for (const Index job : sequences[line]) lines[job] = line;
    }
    return lines;
}

/// What an earlier search leaves to a new one, in the new problem's indices. Any part may be empty, and none
/// need be complete or still valid.
struct Seed {
    Sequences sequences{};
    FlatArray<Restraint> starts{};  // by job: when its changeover and its work began
    FlatArray<Index> priorities{};
};

}  // namespace swo::schedule
