#pragma once

// How fast a line works against its standards, and how evenly: as the problem states it, or else as a store
// has learned it.

#include <algorithm>
#include <cstdint>
#include <optional>

#include "schedule/model/spec.hpp"

namespace swo::schedule {

struct Problem;

struct Pace {
    static constexpr std::int64_t kStandard = 1'000'000;

    std::int64_t efficiency = kStandard;  // in millionths, so that durations are exact
    double variability = 0;
    PaceSpec learned{};  // those of the two that the problem does not state

    [[nodiscard]] bool is_learned() const { return learned.efficiency || learned.variability; }

    /// What a job with this standard duration takes. Above kLargestNumber it is not exact.
    [[nodiscard]] Time duration_of(Time standard) const {
        const Time whole = std::min(standard / efficiency, kLargestNumber / kStandard + 1);
        return whole * kStandard + (standard % efficiency * kStandard + efficiency - 1) / efficiency;
    }
};

/// The part of compile() that gives each line its pace.
void read_paces(Problem& problem);

}  // namespace swo::schedule
