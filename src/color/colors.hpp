#pragma once

// Colourings as plain arrays, and the simple ways to make and mend them.

#include <memory>

#include "color/graph.hpp"
#include "search/answer.hpp"

namespace swo::color {

/// Each node's colour from 0, or kNone.
using Colors = FlatArray<Index>;

/// A proper colouring that uses each of the colours below its cost.
struct ColorAnswer final : search::Answer {
    Colors colors;

    [[nodiscard]] Index count() const { return static_cast<Index>(rank.cost); }
};

inline const ColorAnswer& as_colors(const search::Answer& answer) {
    return static_cast<const ColorAnswer&>(answer);
}

/// Closes any gaps in the colours.
std::shared_ptr<const ColorAnswer> make_answer(Colors colors, FlatArray<Index> priorities, bool warm);

/// Gives each of these nodes that has no colour the lowest that its neighbours leave.
void color_greedily(const Graph& graph, const FlatArray<Index>& order, Colors& colors);

/// Moves the highest colours into any that are unused, and returns how many there are. The rest keep their
/// numbers, which their users may have given a meaning.
Index close_gaps(Colors& colors);

/// Takes their colour from the nodes of the smallest of `count` classes, whose number the last class gets.
void drop_smallest_class(Colors& colors, Index count);

/// What is left when nodes of least degree are removed one after another.
struct Peeling {
    explicit Peeling(const Graph& graph);

    /// Last removed first. Coloured greedily in this order, a node gets no colour above its `core`.
    FlatArray<Index> order;
    FlatArray<Index> core;
};

}  // namespace swo::color
