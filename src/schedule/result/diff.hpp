#pragma once

#include <optional>
#include <string>
#include <vector>

#include "schedule/result/placements.hpp"

namespace swo::schedule {

/// What happened to one job. Both placements are in the later plan's units.
struct Change {
    std::string job;
    const char* kind;
    std::optional<Placement> before;
    std::optional<Placement> after;
};

/// The jobs that differ, in the later plan's order, and then those that are gone.
std::vector<Change> diff_plans(const Placements& before, const Placements& after);

}  // namespace swo::schedule
