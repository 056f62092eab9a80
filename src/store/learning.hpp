#pragma once

// What a plant's finished jobs teach: the store keeps each observation once, and the paces that follow from
// them.

#include <cstdint>
#include <optional>

#include "schedule/model/problem.hpp"
#include "store/sqlite.hpp"

namespace swo::store {

/// By line, from the plant's observations and those that this problem adds. It writes nothing.
schedule::Named<schedule::PaceSpec> learned_paces(Database& database, std::optional<std::int64_t> plant,
                                                  const schedule::Problem& problem);

/// Keeps the problem's observations for good, and brings the plant's paces up to date.
void learn_from(Database& database, std::int64_t plant, const schedule::Problem& problem);

}  // namespace swo::store
