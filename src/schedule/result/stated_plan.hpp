#pragma once

// A solution as a file states it, by ids. Nothing in it has been held against any problem.

#include <optional>
#include <string>
#include <vector>

#include "schedule/model/checks.hpp"
#include "schedule/model/clock.hpp"
#include "schedule/model/open_time.hpp"
#include "schedule/model/spec.hpp"
#include "search/run_report.hpp"

namespace swo::schedule {

/// One of a job's four moments, given in units, as a date, or both.
struct StatedTime {
    std::optional<Time> units;
    std::optional<std::string> date;

    /// The units if they are given, and else the date. `field` is the moment's name in the job at `job`.
    [[nodiscard]] std::optional<Time> read(const Clock& clock, const Place& job,
                                           const std::string& field) const {
        if (units) return checked_time(*units, job.field(field));
        return date ? std::optional(clock.not_before(*date, job.field(field + "_at"))) : std::nullopt;
    }
};

struct StatedJob {
    std::string id;
    std::string line;
    StatedTime setup_start;
    StatedTime setup_end;
    StatedTime start;
    StatedTime end;
    std::optional<std::vector<Span>> stretches;
    /// It counts only if the changeover fits there, since a planner who moves jobs leaves it stale.
    std::optional<Time> suggested_setup_start{};
    std::optional<std::string> mode{};
    StatedTime leave{};
    std::optional<bool> cleaned{};
    std::optional<std::int64_t> load{};
    std::optional<double> on_time_chance{};
};

struct StatedViolation {
    std::string job;
    std::string kind;
    Time amount = 0;

    auto operator<=>(const StatedViolation&) const = default;
};

struct StatedPlan {
    std::optional<ClockSpec> time;
    std::vector<StatedJob> jobs;
    std::vector<std::string> unscheduled;
    std::vector<std::string> reasons;  // one for each of those, which may be empty
    std::vector<std::string> not_chosen;
    Named<PlannedSpec> planned;  // repeated on jobs whose problem did not give it
    Named<LockSpec> locks;       // the same
    Named<PaceSpec> learned;     // by line
    std::vector<std::string> released;
    std::vector<std::string> may_be_released;  // without a claim that they are frozen
    std::vector<std::string> priorities;

    std::optional<std::string> status;
    std::optional<std::vector<std::string>> thawed;
    std::optional<std::vector<std::string>> broken_locks;
    std::optional<Cost> cost;
    std::optional<Cost> unplaced_weight;
    Named<Cost> terms;
    std::optional<std::vector<StatedViolation>> violations;
    search::Course course;

    /// Only from a store. It and the jobs' chances are then taken on trust, which spares the replays.
    std::optional<Cost> expected_cost;
};

}  // namespace swo::schedule
