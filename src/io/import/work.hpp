#pragma once

#include "io/import/routing.hpp"

namespace swo::io::import {

/// What a job's durations and size come from, so that they can be worked out again for a part of it.
struct Work {
    struct OnLine {
        [[nodiscard]] double time() const { return timing.total(portion.pieces.value_or(0), portion.share); }

        std::string line;
        Timing timing;
        Portion portion;
        std::optional<double> batch_capacity;
    };

    /// Sets the job's durations and its size. Returns false if a time is too large for a problem.
    bool give_to(schedule::JobSpec& job, const csv::Dialect& dialect) const;

    /// Makes `job`, a copy of this work's own, part number `index` of `count`. Returns the work of that part.
    Work share_out(schedule::JobSpec& job, int index, int count, const csv::Dialect& dialect) const;

    /// In how many loads it fits on one of its lines. 1 if no number does.
    [[nodiscard]] int least_loads() const;

    std::vector<OnLine> ways;
};

}  // namespace swo::io::import
