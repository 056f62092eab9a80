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
    std::array<std::int64_t, 3> faults{};
    double cost = 0;
    double fault_weight = 0;   // of the first kind of fault. It ranks after the second kind
    double fault_urgency = 0;  // of the first kind too. It ranks after the third kind

    /// What decides between answers of which neither beats the other. It is infinite where nobody has looked.
    std::array<double, 2> ties{std::numeric_limits<double>::infinity(), 0};

    /// Costs that differ only by the order in which they were summed count as equal.
    [[nodiscard]] bool beats(const Rank& other) const {
        const auto gravest_first = [](const Rank& rank) {
            return std::tie(rank.faults[0], rank.faults[1], rank.fault_weight, rank.faults[2],
                            rank.fault_urgency);
        };
        if (gravest_first(*this) != gravest_first(other)) return gravest_first(*this) < gravest_first(other);
        return cost < other.cost - 1e-13 * std::abs(cost);
    }

    [[nodiscard]] Rank with_cost(double other) const { return {faults, other, fault_weight, fault_urgency}; }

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
