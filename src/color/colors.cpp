#include "color/colors.hpp"

#include <algorithm>
#include <numeric>

namespace swo::color {

std::shared_ptr<const ColorAnswer> make_answer(Colors colors, FlatArray<Index> priorities, bool warm) {
    auto answer = std::make_shared<ColorAnswer>();
    answer->rank.cost = close_gaps(colors);
    answer->colors = std::move(colors);
    answer->priorities = std::move(priorities);
    answer->warm = warm;
    return answer;
}

void color_greedily(const Graph& graph, const FlatArray<Index>& order, Colors& colors) {
    FlatArray<Index> barred_for(graph.node_count() + 1, kNone);
    for (const Index node : order) {
        if (colors[node] != kNone) continue;
        for (const Index other : graph.neighbors(node)) barred_for[colors[other] + 1] = node;
        Index color = 0;
        while (barred_for[color + 1] == node) ++color;
        colors[node] = color;
    }
}

Index close_gaps(Colors& colors) {
    FlatArray<Index> renamed(colors.count(), kNone);
    for (const Index color : colors) renamed[color] = color;
    const auto count = static_cast<Index>(colors.count() - std::count(renamed.begin(), renamed.end(), kNone));
    Index gap = 0;
    for (Index color = count; color < renamed.count(); ++color) {
        if (renamed[color] == kNone) continue;
        while (renamed[gap] != kNone) ++gap;
        renamed[color] = gap++;
    }
    for (Index& color : colors) color = renamed[color];
    return count;
}

void drop_smallest_class(Colors& colors, Index count) {
    FlatArray<Index> sizes(count);
    for (const Index color : colors) {
        if (color != kNone) ++sizes[color];
    }
    const auto smallest = static_cast<Index>(std::min_element(sizes.begin(), sizes.end()) - sizes.begin());
    for (Index& color : colors) color = color == smallest ? kNone : (color == count - 1 ? smallest : color);
}

// The nodes stay sorted by the degree that they have left: one whose degree falls swaps to the front of its
// bucket, and the bucket's border moves past it.
Peeling::Peeling(const Graph& graph) : order(graph.node_count()), core(graph.node_count()) {
    const Index count = graph.node_count();
    FlatArray<Index> degrees(count);
    FlatArray<Index> borders(count + 1);
    FlatArray<Index> places(count);
    for (Index node = 0; node < count; ++node) ++borders[degrees[node] = graph.degree(node)];
    std::partial_sum(borders.begin(), borders.end(), borders.begin());
    for (Index node = 0; node < count; ++node) order[places[node] = --borders[degrees[node]]] = node;
    Index deepest = 0;
    for (Index place = 0; place < count; ++place) {
        const Index node = order[place];
        core[node] = deepest = std::max(deepest, degrees[node]);
        for (const Index other : graph.neighbors(node)) {
            if (places[other] <= place) continue;
            Index& border = borders[degrees[other]--];
            border = std::max(border, place + 1);
            const Index displaced = order[border++];
            std::swap(order[places[other]], order[places[displaced]]);
            std::swap(places[other], places[displaced]);
        }
    }
    std::reverse(order.begin(), order.end());
}

}  // namespace swo::color
