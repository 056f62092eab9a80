#include "color/graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/text.hpp"

namespace swo::color {

Graph::Graph(GraphSpec spec) : ids_(std::move(spec.ids)), warnings_(std::move(spec.warnings)) {
    if (ids_.size() > static_cast<std::size_t>(kMostNodes)) {
        Place().field("nodes").fail("there are too many; the limit is " + std::to_string(kMostNodes));
    }
    for (const std::string& id : ids_) index_.add(id);
    drop_loops(spec.edges);
    link(spec.edges);
    drop_repeats();
}

void Graph::drop_loops(std::vector<Edge>& edges) {
    const auto is_loop = [](const Edge& edge) { return edge.one == edge.other; };
    const auto first = std::find_if(edges.begin(), edges.end(), is_loop);
    if (first == edges.end()) return;
    const std::string id = quote(id_of(first->one));
    const std::size_t count = std::erase_if(edges, is_loop);
    warnings_.push_back("dropped a self-loop at node " + id +
                        (count == 1 ? "" : ", and " + std::to_string(count - 1) + " more") +
                        ": a node cannot differ from itself");
}

void Graph::link(const std::vector<Edge>& edges) {
    starts_.set_count(node_count() + 1);
    for (const auto& [one, other] : edges) {
        ++starts_[one];
        ++starts_[other];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    neighbors_.resize(starts_.back());
    for (const auto& [one, other] : edges) {
        neighbors_[--starts_[one]] = other;
        neighbors_[--starts_[other]] = one;
    }
}

void Graph::drop_repeats() {
    FlatArray<Index> seen_from(node_count(), kNone);
    std::size_t kept = 0;
    for (Index node = 0; node < node_count(); ++node) {
        const std::span<const Index> given = neighbors(node);
        starts_[node] = kept;
        for (const Index other : given) {
            if (std::exchange(seen_from[other], node) != node) neighbors_[kept++] = other;
        }
    }
    starts_.back() = kept;
    neighbors_.resize(kept);
    neighbors_.shrink_to_fit();
}

}  // namespace swo::color
