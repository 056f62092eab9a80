#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// Reads a line's jobs from the front and finds the frozen ones that kept their place: those that come in
/// their order, with nothing before or between them but jobs with a pinned start. The rest were let go.
class FrozenHead {
public:
    explicit FrozenHead(Index line) : line_(line) {}

    /// False once the head is over; later jobs then make no difference.
    bool take(const Job& job) {
        if (job.has_pinned_start()) return true;
        if (!would_keep(job)) return false;
        last_rank_ = job.frozen_rank;
        ++kept_;
        return true;
    }

    /// The same for a load, which other jobs may have joined. It keeps each job whose turn has not passed,
    /// and the head is over if that is none and no job has a pinned start.
    bool take_load(const FlatArray<Job>& jobs, std::span<const Index> load) {
        const FrozenHead before = *this;
        bool goes_on = false;
        for (const Index job : load) {
            goes_on = goes_on || jobs[job].has_pinned_start() || before.would_keep(jobs[job]);
            if (!before.would_keep(jobs[job])) continue;
            last_rank_ = std::max(last_rank_, jobs[job].frozen_rank);
            ++kept_;
        }
        return goes_on;
    }

    /// Whether it is frozen on this line, and may come next.
    [[nodiscard]] bool would_keep(const Job& job) const {
        return job.planned_line == line_ && job.frozen_rank >= last_rank_;
    }

    [[nodiscard]] Index kept() const { return kept_; }

private:
    Index line_;
    Index last_rank_ = 0;
    Index kept_ = 0;
};

}  // namespace swo::schedule
