#pragma once

#include "schedule/engine/lower_bounds.hpp"

namespace swo::schedule {

/// Violations outrank any cost, but blame is one number. These are the rates of exchange.
class BlameScale {
public:
    BlameScale(const Problem& problem, const LowerBounds& bounds);

    [[nodiscard]] double of_left_out(Index job) const;

    /// The blame of a job whose insertion changes the plan by this much.
    [[nodiscard]] double of_placing(Index job, const Score& change) const;

    Cost missed_rate = 1;  // ten times the dearest unit of anything else
    Cost unplaced = 1;     // as much as missing by the length of an average line's work

private:
    const Problem* problem_;
    const LowerBounds* bounds_;
};

}  // namespace swo::schedule
