#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "base/flat_array.hpp"

namespace swo::search {

/// How good an answer is: what it fails to meet, gravest first, and then its cost. Lower is better.
struct Rank {
    std::array<std::int64_t, 3> faults{};
    double cost = 0;

    /// Costs that differ only by the order in which they were summed count as equal.
    [[nodiscard]] bool beats(const Rank& other) const {
        if (faults != other.faults) return faults < other.faults;
        return cost < other.cost - 1e-13 * std::abs(cost);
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
