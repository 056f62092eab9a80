#pragma once

#include "base/flat_array.hpp"
#include "search/budget.hpp"

namespace swo::search {

struct Subset {
    double cost;
    FlatArray<Index> rows;
};

/// Whether this build has COIN-OR CBC, without which partition_set() finds nothing.
bool can_partition_sets();

/// Subsets that hold each row exactly once, and cost less than `ceiling`: the cheapest that a short search
/// finds. Empty if it finds none.
FlatArray<Index> partition_set(Index row_count, const FlatArray<Subset>& subsets, double ceiling,
                               const Budget& budget);

}  // namespace swo::search
