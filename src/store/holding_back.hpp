#pragma once

// A nightly job runs unattended. These rules keep an empty, foreign or stale export, or a search that was cut
// short, from replacing the plan that the floor works to.

#include <optional>
#include <string>

#include "schedule/result/solution.hpp"
#include "store/run_record.hpp"

namespace swo::store {

/// Why this run must not be published unasked, or nothing.
std::optional<std::string> reason_to_hold_back(Database& database, const RunRecord& record,
                                               const schedule::Solution& solution);

}  // namespace swo::store
