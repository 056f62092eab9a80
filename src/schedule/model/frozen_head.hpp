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
        if (job.planned_line != line_ || job.frozen_rank < last_rank_) return false;
        last_rank_ = job.frozen_rank;
        ++kept_;
        return true;
    }

    [[nodiscard]] Index kept() const { return kept_; }

private:
    Index line_;
    Index last_rank_ = 0;
    Index kept_ = 0;
};

}  // namespace swo::schedule
