#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "search/solver.hpp"
#include "store/sqlite.hpp"

namespace swo::store {

struct RunRecord;

/// What saving a run does beyond storing it.
enum class Purpose {
    publish,  // unless it is held back
    what_if,
    publish_anyway,
};

/// A solver's tie to a plant.
struct Attachment {
    Purpose purpose = Purpose::publish;
    std::int64_t microseconds = 0;            // since 1970, when it was made
    std::optional<std::int64_t> published{};  // the plant's published run then
    std::optional<std::string> label{};       // for its runs
};

/// A run's best solution, in the terms that every kind of problem shares.
struct RunResult {
    struct Clock {
        std::optional<std::string> origin;
        std::optional<std::string> unit;
        std::optional<std::string> zone;
    };

    struct Counts {
        std::optional<std::size_t> scheduled;
        std::optional<std::size_t> unscheduled;
        std::optional<std::size_t> violations;
    };

    double cost;
    std::vector<Index> priorities;
    Clock clock{};
    Counts counts{};
    double unplaced_weight = 0;
    std::optional<double> expected_cost{};
    /// Writes the solution, and the rows that only its kind has.
    std::function<void(Database&, std::int64_t run)> write_solution{};
    /// Keeps what the problem says of the plant, once the run is published. It may be empty.
    std::function<void(Database&, std::int64_t plant)> learn{};
    /// Empty for a kind whose runs are always published.
    std::function<std::optional<std::string>(Database&, const RunRecord&)> reason_to_hold_back{};
};

/// A run as it is written, at a checkpoint or at its end.
struct RunRecord {
    const std::string& plant;
    std::optional<std::int64_t> id;  // of its last checkpoint, which it replaces
    std::int64_t started_at;         // seconds since 1970
    bool finished;
    const Attachment& attachment;
    const search::Snapshot& snapshot;
    const RunResult& result;
    const std::string& problem_json;
    const std::vector<search::ProgressPoint>& progress;  // the last point is the run's length
};

struct SavedRun {
    std::int64_t id = 0;
    std::optional<std::string> held_back{};  // the reason
    bool is_published = false;
};

/// Why the run would be held back if it were saved now, or nothing.
std::optional<std::string> hold_reason(Database& database, const RunRecord& record);

/// Nothing if there is no such plant. Fails if it is of another kind.
std::optional<std::int64_t> find_plant_of_kind(Database& database, const std::string& name,
                                               search::Kind kind);

/// Writes the run's rows inside the caller's transaction. A finished run is published, unless it is a what-if
/// or is held back. A checkpoint can be held back too, so that no run resumes from it.
SavedRun write_run(Database& database, const RunRecord& record);

void write_whole_solution(Database& database, std::int64_t run, const std::string& json);

void mark_published(Database& database, std::int64_t run);

std::vector<std::string> read_priorities(Database& database, std::int64_t run);

}  // namespace swo::store
