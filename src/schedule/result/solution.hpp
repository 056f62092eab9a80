#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "schedule/model/problem.hpp"

namespace swo::schedule {

struct ScheduledJob {
    Index job = kNone;
    Index line = kNone;
    Span setup;
    Span work;
    Changeover changeover;
    std::vector<Span> stretches;       // only if it pauses
    std::array<std::string, 4> dates;  // of setup and work, from and to; only if the problem has dates
};

struct UnscheduledJob {
    Index job = kNone;
    const char* code = "";
    std::string reason;
};

struct Violation {
    Index job = kNone;
    const char* kind = "";
    Time amount = 0;
};

struct RunStats {
    double seconds = 0;
    std::int64_t iterations = 0;
    std::uint64_t seed = 0;
    int threads = 0;
    const char* algorithm = "";
    const char* stopped_by = "";
};

/// What became of an earlier plan's jobs when it was repaired.
struct WarmReport {
    std::int64_t kept = 0;
    std::int64_t repaired = 0;
    std::int64_t added = 0;
    std::int64_t dropped = 0;
};

/// A plan as its users see it: timed, priced and with its violations. It keeps its problem alive.
struct Solution {
    std::shared_ptr<const Problem> problem;
    std::vector<ScheduledJob> jobs;  // line by line, in running order
    std::vector<UnscheduledJob> unscheduled;
    std::vector<Violation> violations;
    std::vector<Index> released;
    std::vector<Index> priorities;
    Terms terms;
    Cost cost = 0;
    std::int64_t late_count = 0;
    std::optional<RunStats> stats;  // not for a plan from elsewhere
    std::optional<WarmReport> warm_start;
};

/// Works out everything that follows from `jobs` and `unscheduled`: terms, cost, violations, released jobs
/// and dates. It sums afresh from the times, and owes nothing to the search's running totals.
void appraise(Solution& solution);

}  // namespace swo::schedule
