#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/flat_array.hpp"
#include "schedule/model/units.hpp"

namespace swo::schedule {

/// A cost of `rate` for each unit by which a job ends after `date`. Tardiness, flow time and delay all have
/// this form.
struct Tardiness {
    Time date = kNever;
    Cost rate = 0;

    [[nodiscard]] Cost cost_at(Time end) const { return charge(rate, std::max<Time>(0, end - date)); }
    [[nodiscard]] Cost slope_at(Time end) const { return end > date ? rate : 0; }
};

enum class JobState : std::uint8_t { waiting, running, done };

/// A job with the objective's weights applied. What every problem needs comes first, in one cache line.
struct Job {
    Time release = 0;  // the earliest start, given its pin and its predecessors that are done or running
    Time due = kNever;
    Cost tardiness_rate = 0;
    Index product = 0;
    JobState state = JobState::waiting;
    bool optional = false;
    bool uninterrupted = false;
    bool has_planned = false;

    Time deadline = kNever;
    Time pinned_start = kNever;
    Cost late_charge = 0;
    Time flow_from = 0;
    Cost flow_rate = 0;
    Time planned_start = kNever;
    Time planned_end = kNever;
    Cost delay_rate = 0;
    Tardiness hedge;  // for both, see hedged()
    double line_change_weight = 1;
    Cost early_rate = 0;       // 0 without a due date
    Time least_end = -kNever;  // by a job that it overlaps, which is running or done
    Cost skip_cost = 0;
    Cost unplaced_weight = 0;  // for both, see weigh_unplaced_jobs()
    Cost urgency = 0;
    Time done_at = -kNever;
    std::int64_t size = 1'000'000;  // in a load, in millionths
    Time max_duration = kNever;     // of its load
    Index planned_line = kNone;     // also where that line is gone
    Index frozen_rank = kNone;      // its turn among the frozen jobs of its planned line; equals share one

    [[nodiscard]] Tardiness tardiness() const { return {due, tardiness_rate}; }

    /// The other terms that grow with its end. All that prices a job's end reads this list.
    [[nodiscard]] std::array<Tardiness, 3> other_rates() const {
        return {{{flow_from, flow_rate}, {planned_end, delay_rate}, hedge}};
    }

    /// The part of its cost that depends on when it ends, earliness aside. It never falls as `end` rises.
    [[nodiscard]] Cost cost_of_ending(Time end) const {
        Cost cost = tardiness().cost_at(end) + (end > due ? late_charge : 0);
        for (const Tardiness& term : other_rates()) cost += term.cost_at(end);
        return cost;
    }

    [[nodiscard]] Cost cost_of_earliness(Time end) const {
        return early_rate > 0 ? charge(early_rate, std::max<Time>(0, due - end)) : 0;
    }

    /// How fast cost_of_ending() grows, leaving aside the step of `late_charge`.
    [[nodiscard]] Cost slope_at(Time end) const {
        Cost slope = tardiness().slope_at(end);
        for (const Tardiness& term : other_rates()) slope += term.slope_at(end);
        return slope;
    }

    /// What a unit of lateness costs at most, with `late_charge` spread over `typical_delay`.
    [[nodiscard]] Cost highest_rate(double typical_delay) const {
        return slope_at(kNever) + late_charge / typical_delay;
    }

    /// The earlier of its due date and its deadline, or kNever.
    [[nodiscard]] Time wanted_end() const { return std::min(due, deadline); }

    /// The latest end that costs nothing and misses nothing.
    [[nodiscard]] Time last_free_end() const {
        Time end = wanted_end();
        for (const Tardiness& term : other_rates()) end = term.rate > 0 ? std::min(end, term.date) : end;
        return end;
    }

    /// Whether its end costs anything besides tardiness() and earliness.
    [[nodiscard]] bool has_other_costs() const {
        return late_charge > 0 ||
               std::ranges::any_of(other_rates(), [](const Tardiness& term) { return term.rate > 0; });
    }

    /// Whether tardiness() is all that its times can cost or miss. The inner loops then read nothing else.
    [[nodiscard]] bool has_only_tardiness() const {
        return deadline == kNever && !has_pinned_start() && !has_other_costs();
    }

    [[nodiscard]] Time past_deadline(Time end) const { return std::max<Time>(0, end - deadline); }
    [[nodiscard]] Time past_pin(Time start) const { return std::max<Time>(0, start - pinned_start); }
    /// Whether its place in time matters to it. If not, any position on a line is as near as any other.
    [[nodiscard]] bool minds_time() const { return wanted_end() != kNever || slope_at(kNever) > 0; }
    [[nodiscard]] bool has_pinned_start() const { return pinned_start != kNever; }
    [[nodiscard]] bool is_frozen() const { return frozen_rank != kNone; }
    [[nodiscard]] bool changes_line(Index line) const { return has_planned && line != planned_line; }
};

}  // namespace swo::schedule
