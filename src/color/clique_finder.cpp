#include "color/clique_finder.hpp"

#include <algorithm>

namespace swo::color {
namespace {

// Counting the neighbours that the candidates share is worth at most this much work for one clique.
constexpr std::int64_t kMostSharedLooks = 2'000'000;

}  // namespace

CliqueFinder::CliqueFinder(const Graph& graph, const Peeling& peeling)
    : graph_(graph),
      peeling_(peeling),
      largest_(std::min(1, graph.node_count())),
      marks_(graph.node_count()),
      merits_(graph.node_count()) {}

void CliqueFinder::search(std::int64_t work, search::Random& random) {
    for (credit_ += work; credit_ > 0 && graph_.node_count() > 0;) {
        // The nodes of a larger clique all lie in a core that deep, and the deepest come first.
        if (peeling_.core[peeling_.order[0]] < largest_) return;
        if (next_start_ == graph_.node_count() || peeling_.core[peeling_.order[next_start_]] < largest_) {
            next_start_ = 0;
        }
        credit_ -= grow_from(peeling_.order[next_start_++], random);
    }
}

std::int64_t CliqueFinder::grow_from(Index first, search::Random& random) {
    std::int64_t work = 1;
    const auto mark_neighbors = [&](Index node, char mark) {
        for (const Index other : graph_.neighbors(node)) marks_[other] = mark;
        work += graph_.degree(node);
    };
    candidates_.assign(graph_.neighbors(first).begin(), graph_.neighbors(first).end());
    std::erase_if(candidates_, [&](Index node) { return peeling_.core[node] < largest_; });
    mark_neighbors(first, 1);
    for (const Index node : candidates_) {
        Index shared = 0;
        if (work < kMostSharedLooks) {
            for (const Index other : graph_.neighbors(node)) shared += marks_[other];
            work += graph_.degree(node);
        }
        merits_[node] = shared * (1 + 0.05 * random.fraction());
    }
    mark_neighbors(first, 0);
    std::stable_sort(candidates_.begin(), candidates_.end(),
                     [&](Index a, Index b) { return merits_[a] < merits_[b]; });

    Index size = 1;
    for (; !candidates_.empty() && size + candidates_.count() > largest_; ++size) {
        const Index node = candidates_.back();
        mark_neighbors(node, 1);
        std::erase_if(candidates_, [&](Index other) { return marks_[other] == 0; });
        mark_neighbors(node, 0);
    }
    largest_ = std::max(largest_, size);
    return work;
}

}  // namespace swo::color
