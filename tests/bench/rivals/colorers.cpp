#include <algorithm>

#include "color/tabu_search.hpp"
#include "rivals.hpp"
#include "search/priorities.hpp"

namespace swo::rivals {
namespace {

using namespace color;

/// Culberson and Luo: colours greedily again, with each class kept together. The classes go in reverse,
/// largest first or at random.
bool iterated_greedy(const Graph& graph, Colors& colors, Index count, search::Random& random,
                     const search::Budget& budget) {
    while (!budget.spent()) {
        const Index way = random.below(13);
        FlatArray<double> class_keys(count);
        for (Index color = 0; color < count; ++color)
            class_keys[color] = way < 5 ? -color : random.fraction();
        if (way >= 8) {
            for (const Index color : colors) --class_keys[color];
        }
        FlatArray<double> keys;
        for (const Index color : colors) keys.push_back(class_keys[color]);
        colors.assign(graph.node_count(), kNone);
        color_greedily(graph, search::order_by_key(keys), colors);
        if (close_gaps(colors) < count) return true;
    }
    return false;
}

/// After Morgenstern: a waiting node takes a colour and evicts its conflicts. The summed degree of the
/// waiting nodes is annealed at a fixed temperature.
bool impasse(const Graph& graph, Colors& colors, Index count, search::Random& random,
             const search::Budget& budget) {
    const double temperature = 0.3 * static_cast<double>(graph.edge_count()) / graph.node_count();
    drop_smallest_class(colors, count);
    FlatArray<Index> waiting;
    FlatArray<Index> burdens(graph.node_count() * count);
    const auto weigh = [&](Index node, Index sign) {
        for (const Index other : graph.neighbors(node))
            burdens[other * count + colors[node]] += sign * graph.degree(node);
    };
    for (Index node = 0; node < graph.node_count(); ++node)
        colors[node] == kNone ? waiting.push_back(node) : weigh(node, 1);
    for (std::int64_t step = 0; !waiting.empty(); ++step) {
        if (step % 1024 == 0 && budget.spent()) return false;
        std::swap(waiting[random.below(waiting.count())], waiting.back());
        const Index node = waiting.back();
        const Index color = random.below(count - 1);
        if (burdens[node * count + color] - graph.degree(node) > temperature * random.exponential()) continue;
        waiting.pop_back();
        for (const Index other : graph.neighbors(node)) {
            if (colors[other] != color) continue;
            weigh(other, -1);
            colors[other] = kNone;
            waiting.push_back(other);
        }
        colors[node] = color;
        weigh(node, 1);
    }
    return true;
}

bool tabucol(const Graph& graph, Colors& colors, Index count, search::Random& random,
             const search::Budget& budget) {
    TabuSearch search(graph, random);
    drop_smallest_class(colors, count);
    for (search.start(colors, count - 1); search.conflicts() > 0; search.step()) {
        if (budget.spent()) return false;
    }
    colors = search.colors();
    return true;
}

}  // namespace

Colors color_by(const std::string& method, const Graph& graph, Index enough, const search::Budget& budget) {
    const auto save_a_color =
        method == "greedy" ? iterated_greedy : (method == "impasse" ? impasse : tabucol);
    search::Random random(1);
    Colors best(graph.node_count(), kNone);
    color_greedily(graph, Peeling(graph).order, best);
    for (Index count = close_gaps(best); count > enough; count = close_gaps(best)) {
        Colors colors = best;
        if (!save_a_color(graph, colors, count, random, budget)) break;
        best = std::move(colors);
    }
    return best;
}

}  // namespace swo::rivals
