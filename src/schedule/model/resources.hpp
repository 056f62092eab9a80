#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "base/flat_array.hpp"
#include "base/id_index.hpp"
#include "schedule/model/open_time.hpp"

namespace swo::schedule {

struct Problem;

struct Need {
    Index resource;
    Amount amount;

    // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm of clang-tidy 14
    auto operator<=>(const Need&) const = default;
};

using Needs = FlatArray<Need>;

/// Raises `needs` to the most that either has of each resource, as a load does.
void raise_needs(Needs& needs, const Needs& other);

struct ResourceShift {
    Index calendar;
    Amount capacity;
};

/// How many people there are, from this time until the next step.
struct CapacityStep {
    Time from;
    Amount capacity;
};

/// The first begins before any plan, and the last after any.
using CapacitySteps = FlatArray<CapacityStep>;

/// When work that needs people on shifts can go on: while its line is open, and there are enough of them.
struct Staffing {
    FlatArray<FlatArray<ResourceShift>> shifts;  // by resource; none for one that is always there
    FlatArray<Needs> crews;                      // each set of needs for people that some work has
    FlatArray<Index> job_crews;                  // kNone for a job that needs nobody
    FlatArray<Index> setup_crews;                // the same by line
    FlatArray<FlatArray<Index>> load_crews;      // by line: those that loads can have there, rising

    // Laid out by settle_horizon().
    FlatArray<CapacitySteps> capacities;  // by resource
    FlatArray<OpenTime> hours;
    FlatArray<FlatArray<Index>> hours_index;  // by crew and line

    [[nodiscard]] bool has_shifts(Index resource) const { return !shifts[resource].empty(); }

    /// The crew of a load on a batch line whose jobs have these two crews, either of which may be kNone.
    /// Nothing if the line has so many combinations that this one is not laid out. The search must then keep
    /// the jobs apart.
    [[nodiscard]] std::optional<Index> joint_crew(Index line, Index crew, Index other) const;
};

/// The part of compile() that reads `resources`, `needs` and `setup_needs`.
void read_resources(Problem& problem, const IdIndex& calendars);

/// Drops the needs for resources that can never bind. The problem's rules must be up to date, and stay so.
void drop_ample_resources(Problem& problem);

/// A resource's capacity from `now` on. Weekly shifts are laid out to `horizon` at least.
CapacitySteps capacity_steps(const Problem& problem, Index resource, Time horizon);

/// The same from any time on.
CapacitySteps capacity_steps(const Problem& problem, Index resource, Span span);

/// The parts of `open` in which the capacity is at least `amount`.
std::vector<Span> staffed_parts(const std::vector<Span>& open, const CapacitySteps& steps, Amount amount);

}  // namespace swo::schedule
