#pragma once

#include <span>

#include "base/flat_array.hpp"
#include "schedule/model/units.hpp"

namespace swo::schedule {

/// What the search charges for a job that is not on its line of the last night. It is part of the penalised
/// cost, and no part of the true one.
///
/// Very many plans cost nearly the same, and annealing drifts among them. A price of a fraction of the median
/// regret stops much of the drift, and few moves that gain something.
struct LineChangePrice {
    std::span<const Index> lines;  // by job, with kNone for a new one
    Cost rate = 0;                 // 0 where `lines` is empty

    /// `line` is kNone for a job that is left out, which pays nothing.
    [[nodiscard]] Cost of(Index job, Index line) const {
        if (rate == 0) return 0;
        const Index old_line = lines[static_cast<std::size_t>(job)];
        return line != old_line && line != kNone && old_line != kNone ? rate : 0;
    }
};

}  // namespace swo::schedule
