#pragma once

#include "schedule/model/load_totals.hpp"

namespace swo::schedule::loads {

/// What decides whether a job can join a load. On a line that makes no loads, none can.
struct Fill : LoadTotals {
    Fill() = default;

    /// Of a job alone.
    Fill(const Problem& problem, Index line, Index job)
        : LoadTotals(of(problem, line, job, kNone)),
          key(problem.lines[line].makes_loads() ? problem.load_keys.of(job, line) : kNone) {}

    /// Whether the two could share a load if it were large enough.
    [[nodiscard]] bool suits(const Fill& other) const {
        return key == other.key && key != kNone && duration <= other.max_duration &&
               other.duration <= max_duration;
    }
    [[nodiscard]] bool has_room_for(const Fill& other, const Line& line) const {
        return size + other.size <= line.batch_capacity && suits(other);
    }

    Index key = kNone;
};

}  // namespace swo::schedule::loads
