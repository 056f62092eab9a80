#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <tuple>

#include "base/flat_array.hpp"

namespace swo::search {

/// How good an answer is: what it fails to meet, gravest first, and then its cost. Lower is better.
struct Rank {
    std::int64_t unplaced = 0;  // required elements that it leaves out
    std::int64_t released = 0;  // elements that it moves although they were frozen
    double unplaced_weight = 0;
    std::int64_t missed = 0;  // the time by which it misses hard dates
    double unplaced_urgency = 0;
    double cost = 0;

    /// What decides between answers of which neither beats the other. It is infinite where nobody has looked.
    std::array<double, 2> ties{std::numeric_limits<double>::infinity(), 0};

    /// All that ranks before the cost.
    [[nodiscard]] auto faults() const {
        return std::tuple(unplaced, released, unplaced_weight, missed, unplaced_urgency);
    }

    /// Costs that differ only by the order in which they were summed count as equal.
    [[nodiscard]] bool beats(const Rank& other) const {
        if (faults() != other.faults()) return faults() < other.faults();
        return cost < other.cost - 1e-13 * std::abs(cost);
    }

    [[nodiscard]] Rank with_cost(double other) const {
        return {unplaced, released, unplaced_weight, missed, unplaced_urgency, other};
    }

    /// Adds by how much one rank exceeds another.
    void add_difference(const Rank& more, const Rank& less) {
        unplaced += more.unplaced - less.unplaced;
        released += more.released - less.released;
        unplaced_weight += more.unplaced_weight - less.unplaced_weight;
        missed += more.missed - less.missed;
        unplaced_urgency += more.unplaced_urgency - less.unplaced_urgency;
        cost += more.cost - less.cost;
    }

    [[nodiscard]] bool is_preferred_to(const Rank& other) const {
        return beats(other) || (ties < other.ties && !other.beats(*this));
    }
};

/// A solution as the search sees it. Each domain derives its own; once shared it never changes.
struct Answer {
    virtual ~Answer() = default;

    Rank rank;
    FlatArray<Index> priorities;  // the elements, highest first

    /// It carries the work of an earlier search, which a hot start would throw away.
    bool warm = false;
};

}  // namespace swo::search
