#pragma once

#include <cstdint>

#include "color/colors.hpp"
#include "search/random.hpp"

namespace swo::color {

/// Looks for a large clique. Its nodes all need different colours, so its size is a lower bound.
class CliqueFinder {
public:
    CliqueFinder(const Graph& graph, const Peeling& peeling);

    /// Grows cliques greedily until about this many neighbours have been looked at.
    void search(std::int64_t work, search::Random& random);

    [[nodiscard]] Index largest() const { return largest_; }

private:
    std::int64_t grow_from(Index first, search::Random& random);

    const Graph& graph_;
    const Peeling& peeling_;
    Index largest_;
    Index next_start_ = 0;
    std::int64_t credit_ = 0;
    FlatArray<Index> candidates_;
    FlatArray<char> marks_;
    FlatArray<double> merits_;
};

}  // namespace swo::color
