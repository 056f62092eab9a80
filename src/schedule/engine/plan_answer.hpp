#pragma once

#include "schedule/engine/score.hpp"
#include "schedule/model/load_totals.hpp"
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
    FlatArray<Index> modes;       // by job, or empty if none has modes
    FlatArray<Index> not_chosen;  // the jobs of other routes, rising
};

/// Calls `visit` with the Making of each job that a plan gives a line.
template <class Visit>
void walk_plan(const Problem& problem, const PlanAnswer& plan, Index line, Visit visit) {
    const LineRules timing(problem, line);
    const FlatArray<Index>& jobs = plan.sequences[line];
    const auto mode_of = [&](Index job) { return plan.modes.empty() ? kNone : plan.modes[job]; };
    Index product = timing.first_product();
    Time worked = timing.line().cleaning.worked;
    for (Index head = 0, next = 0; head < jobs.count(); head = next) {
        LoadTotals load = LoadTotals::of(problem, line, jobs[head], mode_of(jobs[head]));
        while (++next < jobs.count() && timing.line().makes_loads() &&
               plan.times[jobs[next]].work.from == plan.times[jobs[head]].work.from)
            load.add(problem, line, jobs[next], mode_of(jobs[next]));
        const Time duration = load.duration;
        Changeover changeover = timing.changeover(product, timing.job(jobs[head]).product);
        const bool is_cleaned = timing.line().cleaning.apply(worked, changeover, duration);
        visit(Making{jobs[head], mode_of(jobs[head]), changeover, duration, true, is_cleaned});
        for (Index other = head + 1; other < next; ++other)
            visit(Making{jobs[other], mode_of(jobs[other]), {}, duration, false, is_cleaned});
        product = timing.job(jobs[next - 1]).product;
    }
}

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
    FlatArray<Index> modes{};     // by job; kNone where it is not known
    FlatArray<Index> left_out{};  // they show the route of an order that has no job in the sequences

    /// A planner has decided on it. A repair keeps each line's order, and the times that still hold, wherever
    /// that can be carried out at all.
    bool is_binding = false;

    /// It comes from a search that knew the jobs' `planned` places, so those need not be tried as a plan.
    bool knows_planned = false;
};

/// Jobs in an order, each with a line. It may lack jobs and break any rule. The arrays are by job, and those
/// after `lines` may be empty.
struct Draft {
    FlatArray<Index> order{};
    FlatArray<Index> lines{};
    FlatArray<Restraint> restraints{};
    FlatArray<Index> modes{};
    FlatArray<Index> labels{};      // the same for the jobs of one load: the number of one of them
    FlatArray<Index> not_chosen{};  // a list, as in an answer
    bool may_reorder = false;       // an order lets others pass, rather than miss a longest lag

    [[nodiscard]] Restraint restraint_of(Index job) const {
        return restraints.empty() ? Restraint() : restraints[job];
    }
};

}  // namespace swo::schedule
