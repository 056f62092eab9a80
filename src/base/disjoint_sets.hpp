#pragma once

#include <numeric>

#include "base/flat_array.hpp"

namespace swo {

/// Union-find over the elements 0 to n - 1. The root of a set is its lowest element.
class DisjointSets {
public:
    explicit DisjointSets(Index count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    Index root(Index element) {
        while (parents_[element] != element) element = parents_[element] = parents_[parents_[element]];
        return element;
    }

    void join(Index a, Index b) {
        const Index one = root(a);
        const Index other = root(b);
        parents_[std::max(one, other)] = std::min(one, other);
    }

private:
    FlatArray<Index> parents_;
};

}  // namespace swo
