#pragma once

#include <algorithm>

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// What some jobs take if a line makes them together. Their needs are joined by raise_needs().
struct LoadTotals {
    /// One job alone. `mode` is kNone for a job without modes.
    static LoadTotals of(const Problem& problem, Index line, Index job, Index mode) {
        const Job& details = problem.jobs[job];
        return {problem.duration_of(job, line, mode), details.max_duration, details.size,
                problem.crew_of(job, mode), details.uninterrupted};
    }

    /// For jobs that need no people.
    void add(const LoadTotals& other) {
        duration = std::max(duration, other.duration);
        max_duration = std::min(max_duration, other.max_duration);
        size += other.size;
        is_whole = is_whole || other.is_whole;
    }

    void add(const Problem& problem, Index line, Index job, Index mode) {
        const LoadTotals own = of(problem, line, job, mode);
        add(own);
        if (own.crew == crew) return;
        const std::optional<Index> joint = problem.coupling.staffing.joint_crew(line, crew, own.crew);
        crew = joint.value_or(crew);
        lacks_crew = lacks_crew || !joint;
    }

    /// Whether the search may plan it on this batch line, if its jobs have the same key.
    [[nodiscard]] bool fits(const Line& line) const {
        return size <= line.batch_capacity && duration <= max_duration && !lacks_crew;
    }

    Time duration;
    Time max_duration;
    Quantity size;
    Index crew;
    bool is_whole;            // it must fit in one open stretch
    bool lacks_crew = false;  // the hours of its jobs' crews together are not laid out
};

}  // namespace swo::schedule
