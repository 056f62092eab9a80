#pragma once

#include <cstdint>

#include "color/colors.hpp"
#include "search/random.hpp"

namespace swo::color {

/// The squeaky wheel, one node at a time. It keeps a proper colouring of most nodes. A waiting node takes the
/// colour whose holders among its neighbours weigh least; they then wait, and weigh more. So the nodes that
/// are hard to colour come to be left in peace. It does best where a graph has structure.
class WeightedSearch {
public:
    WeightedSearch(const Graph& graph, const Peeling& peeling, search::Random& random);

    /// Aims at one colour fewer than the `count` of a whole colouring.
    void aim_below(const Colors& colors, Index count);

    /// Looks at about this many neighbours. True once colors() is whole.
    bool search(std::int64_t work);

    [[nodiscard]] const Colors& colors() const { return colors_; }

    /// By node: how often it has had to give way.
    [[nodiscard]] const FlatArray<std::int64_t>& weights() const { return weights_; }

private:
    void place(Index node);

    const Graph& graph_;
    const Peeling& peeling_;
    search::Random& random_;
    Colors colors_;
    FlatArray<Index> waiting_;
    FlatArray<std::int64_t> weights_;
    FlatArray<std::int64_t> burdens_;  // by colour plus one, so that kNone has a place
};

}  // namespace swo::color
