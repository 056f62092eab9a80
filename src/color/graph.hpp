#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/flat_array.hpp"
#include "base/id_index.hpp"

namespace swo::color {

inline constexpr Index kMostNodes = 1'000'000;

struct Edge {
    Index one;
    Index other;
};

/// A graph as it was given. Edges may be repeated, and may be loops.
struct GraphSpec {
    std::vector<std::string> ids;
    std::vector<Edge> edges;
    std::vector<std::string> warnings;
};

/// A checked graph, without loops or repeated edges. Its index borrows its ids, so it stays where it was
/// made.
class Graph {
public:
    explicit Graph(GraphSpec spec);
    Graph(const Graph&) = delete;
    Graph& operator=(const Graph&) = delete;
    ~Graph() = default;

    [[nodiscard]] Index node_count() const { return index_.count(); }
    [[nodiscard]] std::size_t edge_count() const { return neighbors_.size() / 2; }
    [[nodiscard]] const std::string& id_of(Index node) const { return ids_[static_cast<std::size_t>(node)]; }
    [[nodiscard]] const IdIndex& index() const { return index_; }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

    [[nodiscard]] std::span<const Index> neighbors(Index node) const {
        return {neighbors_.data() + starts_[node], starts_[node + 1] - starts_[node]};
    }
    [[nodiscard]] Index degree(Index node) const { return static_cast<Index>(neighbors(node).size()); }

private:
    void drop_loops(std::vector<Edge>& edges);
    void link(const std::vector<Edge>& edges);
    void drop_repeats();

    std::vector<std::string> ids_;
    IdIndex index_{"node", "nodes"};
    std::vector<std::string> warnings_;
    FlatArray<std::size_t> starts_;
    std::vector<Index> neighbors_;
};

}  // namespace swo::color
