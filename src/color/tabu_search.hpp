#pragma once

#include <cstdint>

#include "color/colors.hpp"
#include "search/random.hpp"

namespace swo::color {

/// TabuCol (Hertz and de Werra): every node has one of a fixed number of colours, and each step recolours the
/// node that mends the most conflicts, but not with a colour that it has lately had.
class TabuSearch {
public:
    /// Whether its table, of nodes times colours, is small enough to keep and its counts fit.
    static bool suits(const Graph& graph, Index color_count);

    TabuSearch(const Graph& graph, search::Random& random) : graph_(graph), random_(random) {}

    /// Nodes without a colour get the one with the fewest conflicts. Returns the work done.
    std::int64_t start(const Colors& colors, Index color_count);

    /// There must be a conflict. Returns the work done, in about the time that it takes to look at a
    /// neighbour.
    std::int64_t step();

    [[nodiscard]] const Colors& colors() const { return colors_; }
    [[nodiscard]] std::int64_t conflicts() const { return conflicts_; }

private:
    using Cell = std::int16_t;

    /// Added to a cell while its colour is the node's own or is tabu, so that the least cell is the best
    /// move.
    static constexpr Cell kBarred = 0x4000;

    [[nodiscard]] Cell* row(Index node) { return cells_.data() + static_cast<std::ptrdiff_t>(node) * width_; }
    [[nodiscard]] Cell least_in(Index node);
    Index draw_color(Index node, Cell value);
    void recolor(Index node, Index color);
    void list(Index node);
    void unlist(Index node);

    const Graph& graph_;
    search::Random& random_;
    Index width_ = 0;
    FlatArray<Cell> cells_;  // by node and colour: the neighbours that have it
    Colors colors_;
    std::int64_t conflicts_ = 0;
    FlatArray<Index> conflicting_;
    FlatArray<Index> places_;  // of each node in `conflicting_`
    Index now_ = 0;
    FlatArray<FlatArray<Index>> expiring_;  // a ring, by step: the cells that cease to be tabu then
};

}  // namespace swo::color
