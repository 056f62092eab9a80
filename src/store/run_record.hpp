#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "schedule/result/solution.hpp"
#include "schedule/warm_start.hpp"
#include "search/answer.hpp"
#include "search/options.hpp"
#include "store/sqlite.hpp"

namespace swo::store {

struct ProgressPoint {
    double seconds;
    std::int64_t iterations;
    search::Rank rank;
};

/// A run as it is written, at a checkpoint or at its end.
struct RunRecord {
    const std::string& plant;
    std::optional<std::int64_t> id;  // of its last checkpoint, which it replaces
    std::int64_t started_at;         // seconds since 1970
    bool finished;
    bool what_if;
    const search::Options& options;
    const schedule::Solution& solution;
    const std::string& problem_json;
    const std::vector<ProgressPoint>& progress;  // the last point is the run's length
};

/// Writes the run's rows, inside the caller's transaction, and returns its id.
std::int64_t write_run(Database& database, const RunRecord& record);

void mark_published(Database& database, std::int64_t run);

schedule::Placements read_placements(Database& database, std::int64_t run);
std::vector<std::string> read_priorities(Database& database, std::int64_t run);

}  // namespace swo::store
