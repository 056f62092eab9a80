#pragma once

// Plans by business id, which is what survives from one night's problem to the next.

#include <optional>
#include <string>
#include <vector>

#include "schedule/model/clock.hpp"
#include "schedule/result/solution.hpp"
#include "schedule/result/stated_plan.hpp"

namespace swo::schedule {

struct Placement {
    std::string job;
    std::string line;
    Time start = 0;
    Time end = 0;
    Time setup_start = 0;
    std::string mode{};  // empty without modes
};

/// Where and when a plan has its jobs. On a batch line, those with one start are a load. An order's route is
/// that of its jobs in `placed` or `left_out`.
struct Placements {
    Clock clock;
    std::vector<Placement> placed;  // each line's in running order
    std::vector<std::string> left_out;
    std::vector<std::string> not_chosen{};

    [[nodiscard]] bool empty() const { return placed.empty() && left_out.empty(); }

    /// Times in plain units and times with dates have nothing in common.
    [[nodiscard]] bool is_comparable_with(const Clock& other) const {
        return clock.has_dates() == other.has_dates();
    }

    /// One of its times in the units of a comparable clock.
    [[nodiscard]] Time in_units_of(const Clock& other, Time time) const {
        return clock.has_dates() ? other.convert(time, clock) : time;
    }
};

/// `fallback` is the clock of a plan that does not state its own. Fails if a job is listed twice.
Placements placements_of(const StatedPlan& plan, const Clock& fallback = {});

Placements placements_of(const Solution& solution);
/// The plan that the jobs' `planned` fields describe.
Placements baseline_of(const Problem& problem);

/// Marks as many of the numbers as can stay where they are if all must rise: the fewest moves explain the
/// rest.
std::vector<bool> longest_rising(const std::vector<std::size_t>& numbers);

}  // namespace swo::schedule
