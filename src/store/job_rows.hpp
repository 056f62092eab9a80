#pragma once

#include <cstdint>
#include <string>

#include "schedule/result/placements.hpp"
#include "store/sqlite.hpp"

namespace swo::store {

/// Writes a run's jobs and its solution, which is `json`. What the views `run_jobs` and `run_solutions` can
/// work out is left out. If they then do not give `json` back to the byte, everything is written in full.
void write_jobs_and_solution(Database& database, std::int64_t run, const schedule::Solution& solution,
                             const std::string& json);

schedule::Placements read_placements(Database& database, std::int64_t run);

}  // namespace swo::store
