#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <limits>

#include "schedule/model/problem.hpp"
#include "search/answer.hpp"

namespace swo::schedule {

/// The rank of a plan, or a change in it, in a form that adds up and compares quickly.
struct Score {
    // Three counts share one word, gravest highest. None can exceed the number of jobs and lines.
    static constexpr std::int64_t kReleased = 1;
    static constexpr std::int64_t kUnplaced = kReleased << 20U;
    /// A forbidden changeover, or a line worked past its last open moment. Removing a job can cause one;
    /// no answer has one.
    static constexpr std::int64_t kBroken = kUnplaced << 20U;
    static_assert(kMostJobs < kUnplaced);

    std::int64_t faults = 0;
    Time missed = 0;
    Cost cost = 0;
    Cost unplaced_weight = 0;  // it ranks between `faults` and `missed`, and its sums are exact
    Cost urgency = 0;          // of the unplaced jobs. It ranks between `missed` and `cost`, and is exact too

    /// As a limit on a change: anything that breaks nothing.
    static constexpr Score unbroken() { return {kBroken / 2, 0, 0}; }

    /// Whether the two differ in nothing but their cost.
    [[nodiscard]] bool has_violations_of(const Score& other) const {
        return faults == other.faults && missed == other.missed && unplaced_weight == other.unplaced_weight &&
               urgency == other.urgency;
    }

    [[nodiscard]] bool is_broken() const { return faults >= kBroken; }
    [[nodiscard]] search::Rank rank() const {
        return {faults / kUnplaced, faults % kUnplaced, unplaced_weight, missed, urgency, cost};
    }

    friend Score operator+(const Score& a, const Score& b) {
        return {a.faults + b.faults, a.missed + b.missed, a.cost + b.cost,
                a.unplaced_weight + b.unplaced_weight, a.urgency + b.urgency};
    }
    friend Score operator-(const Score& a, const Score& b) {
        return {a.faults - b.faults, a.missed - b.missed, a.cost - b.cost,
                a.unplaced_weight - b.unplaced_weight, a.urgency - b.urgency};
    }
    Score& operator+=(const Score& other) { return *this = *this + other; }
    Score& operator-=(const Score& other) { return *this = *this - other; }

    friend bool operator==(const Score&, const Score&) = default;
    friend bool operator<(const Score& a, const Score& b) {
        if (a.faults != b.faults) return a.faults < b.faults;
        if (a.unplaced_weight != b.unplaced_weight) return a.unplaced_weight < b.unplaced_weight;
        if (a.missed != b.missed) return a.missed < b.missed;
        return a.urgency != b.urgency ? a.urgency < b.urgency : a.cost < b.cost;
    }
};

/// What leaving a job out adds to a plan.
inline Score score_of_leaving_out(const Job& job) {
    if (job.state == JobState::done) return {};
    if (job.optional) return {.cost = job.skip_cost};
    return {.faults = Score::kUnplaced, .unplaced_weight = job.unplaced_weight, .urgency = job.urgency};
}

/// One line's share of a plan.
struct LineTotal {
    Score score;            // without the makespan, which belongs to no one line
    Time busy = 0;          // open units of changeover and work
    Time end = -kNever;     // of its last job
    Cost price_factor = 1;  // of the line's time, against that of the others
};

/// What the search adds to a line's cost, to find its way where the cost is flat. The sum is the *penalised
/// cost*:
///
///     cost + price_factor * (busy_rate * busy + overrun_rate * max(0, end - target))
///
/// The rates are 0 or more, so a bound on a line's totals is a bound on its penalised cost.
struct Guidance {
    Cost busy_rate = 0;     // the shadow price of a line's time
    Cost overrun_rate = 0;  // stands in for the makespan: paid by each line that ends after `target`
    Time target = 0;

    bool operator==(const Guidance&) const = default;

    [[nodiscard]] Score penalised(const LineTotal& total) const {
        const Cost extra =
            charge(busy_rate, total.busy) + charge(overrun_rate, std::max<Time>(0, total.end - target));
        return {total.score.faults, total.score.missed, total.score.cost + total.price_factor * extra};
    }
};

}  // namespace swo::schedule
