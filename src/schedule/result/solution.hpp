#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "schedule/model/problem.hpp"
#include "search/run_report.hpp"

namespace swo::schedule {

struct ScheduledJob {
    Index job = kNone;
    Index line = kNone;
    Span setup;
    Span work;
    Changeover changeover;
    std::vector<Span> stretches;             // only if it pauses
    std::optional<double> on_time_chance{};  // only if it has a date, and work varies
    Index mode = kNone;
    bool cleaned = false;  // its changeover is a periodic cleaning

    // Worked out by appraise().
    Time leave = 0;     // its end, or later if it is held
    Time duration = 0;  // of its load, or else its own
    Index load = 0;     // from 1 on each batch line, and 0 elsewhere
    /// False for the second and later rows of a load. They have the times of the first, but its `changeover`,
    /// its needs and its line's running cost count once, with that row.
    bool leads_load = true;
};

/// Of its changeover and its work, from and to. They are empty unless the problem has dates.
std::array<std::string, 4> dates_of(const Clock& clock, const ScheduledJob& row);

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

using search::WarmReport;

/// A plan as its users see it: timed, priced and with its violations. It keeps its problem alive.
struct Solution {
    std::shared_ptr<const Problem> problem;
    std::vector<ScheduledJob> jobs;  // line by line, in running order
    std::vector<UnscheduledJob> unscheduled;
    std::vector<Index> not_chosen;  // the jobs of other routes, rising
    std::vector<Violation> violations;
    std::vector<Index> released;
    std::vector<Index> broken_locks;  // rising. Each ranks as a released job does
    std::vector<Index> priorities;
    Terms terms;
    Cost cost = 0;
    std::optional<Cost> expected_cost;  // only if work varies
    std::int64_t late_count = 0;
    Cost unplaced_weight = 0;
    std::optional<search::RunStats> stats;  // not for a plan from elsewhere
    search::Course course;
    std::optional<WarmReport> warm_start;
};

/// Works out everything that follows from `jobs` and `unscheduled`: loads, leaves, stretches, terms, cost,
/// violations, released jobs and broken locks. It sums afresh from the times, and owes nothing
/// to the search's running totals.
void appraise(Solution& solution);

}  // namespace swo::schedule
