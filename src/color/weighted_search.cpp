#include "color/weighted_search.hpp"

#include <algorithm>

namespace swo::color {

WeightedSearch::WeightedSearch(const Graph& graph, const Peeling& peeling, search::Random& random)
    : graph_(graph), peeling_(peeling), random_(random), weights_(graph.node_count(), 1) {}

// A node whose core is shallower than the number of colours finds one whatever the others do, so it waits
// outside the search until the end.
void WeightedSearch::aim_below(const Colors& colors, Index count) {
    colors_ = colors;
    drop_smallest_class(colors_, count);
    burdens_.set_count(count);
    waiting_.clear();
    for (Index node = 0; node < colors_.count(); ++node) {
        weights_[node] = 1 + weights_[node] / 2;
        if (peeling_.core[node] < count - 1) {
            colors_[node] = kNone;
        } else if (colors_[node] == kNone) {
            waiting_.push_back(node);
        }
    }
}

bool WeightedSearch::search(std::int64_t work) {
    while (work > 0 && !waiting_.empty()) {
        std::swap(waiting_[random_.below(waiting_.count())], waiting_.back());
        const Index node = waiting_.back();
        waiting_.pop_back();
        place(node);
        work -= 2 * (graph_.degree(node) + burdens_.count()) + 20;
    }
    if (!waiting_.empty()) return false;
    color_greedily(graph_, peeling_.order, colors_);
    return true;
}

void WeightedSearch::place(Index node) {
    std::fill(burdens_.begin(), burdens_.end(), 0);
    for (const Index other : graph_.neighbors(node)) burdens_[colors_[other] + 1] += weights_[other];
    Index lightest = 1;
    for (Index slot = 2, ties = 1; slot < burdens_.count(); ++slot) {
        if (burdens_[slot] > burdens_[lightest]) continue;
        if (burdens_[slot] < burdens_[lightest]) ties = 0;
        if (random_.one_in(++ties)) lightest = slot;
    }
    const Index color = colors_[node] = lightest - 1;
    std::int64_t left = burdens_[lightest];
    for (const Index* other = graph_.neighbors(node).data(); left > 0; ++other) {
        if (colors_[*other] != color) continue;
        colors_[*other] = kNone;
        left -= weights_[*other]++;
        waiting_.push_back(*other);
    }
}

}  // namespace swo::color
