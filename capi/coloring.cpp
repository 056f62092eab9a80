#include "handles.hpp"
#include "io/graph_json.hpp"

using namespace swo;
using namespace swo::capi;

struct swo_graph {
    std::shared_ptr<const color::Graph> graph;
};

struct swo_coloring {
    color::Coloring coloring;
    std::string json;
};

swo_status swo_graph_from_bytes(const char* data, size_t size, swo_graph** out, swo_error** error) {
    return create(out, error,
                  [&] { return std::make_shared<color::Graph>(io::read_graph(bytes(data, size, "data"))); });
}

swo_status swo_graph_create(const char* const* ids, size_t count, const int32_t* ends, size_t edge_count,
                            swo_graph** out, swo_error** error) {
    return create(out, error, [&] {
        color::GraphSpec spec{texts(ids, count, "ids"), {}, {}};
        const auto end_at = [&](size_t place) {
            const int32_t node = (&need(ends, "ends"))[place];
            if (node >= 0 && static_cast<size_t>(node) < count) return node;
            fail_argument("ends", "holds " + std::to_string(node) + " at " + std::to_string(place) +
                                      ", which is no node's index");
        };
        spec.edges.reserve(edge_count);
        for (size_t edge = 0; edge < edge_count; ++edge)
            spec.edges.push_back({end_at(2 * edge), end_at(2 * edge + 1)});
        return std::make_shared<color::Graph>(std::move(spec));
    });
}

swo_status swo_graph_to_json(const swo_graph* graph, swo_text** out, swo_error** error) {
    return create(out, error, [&] { return io::write_graph(*need(graph, "graph").graph); });
}

size_t swo_graph_node_count(const swo_graph* graph) {
    return graph == nullptr ? 0 : static_cast<size_t>(graph->graph->node_count());
}

size_t swo_graph_edge_count(const swo_graph* graph) {
    return graph == nullptr ? 0 : graph->graph->edge_count();
}

size_t swo_graph_warning_count(const swo_graph* graph) {
    return graph == nullptr ? 0 : graph->graph->warnings().size();
}

const char* swo_graph_warning(const swo_graph* graph, size_t index) {
    return graph == nullptr ? nullptr : text_at(graph->graph->warnings(), index);
}

void swo_graph_free(swo_graph* graph) {
    delete graph;
}

swo_status swo_solver_create_coloring(const swo_graph* graph, swo_solver** out, swo_error** error) {
    return create(out, error, [&] {
        return std::make_shared<search::Solver>(
            std::make_shared<color::ColorDomain>(need(graph, "graph").graph));
    });
}

swo_status swo_solver_best_coloring(const swo_solver* solver, swo_coloring** out, swo_error** error) {
    return create(out, error, [&] {
        const color::Coloring coloring = color::coloring_of(snapshot_of(solver, search::kColoring));
        return swo_coloring{coloring, io::write_coloring(coloring)};
    });
}

const char* swo_coloring_json(const swo_coloring* coloring) {
    return coloring == nullptr ? nullptr : coloring->json.c_str();
}

swo_status swo_coloring_summary(const swo_coloring* coloring, swo_summary* out, swo_error** error) {
    return guarded(error, [&] {
        const color::Coloring& found = need(coloring, "coloring").coloring;
        fill(out, summary_of(found.stats, found.warm_start, found.answer->rank.cost));
    });
}

size_t swo_coloring_color_count(const swo_coloring* coloring) {
    return coloring == nullptr ? 0 : static_cast<size_t>(coloring->coloring.answer->count());
}

size_t swo_coloring_lower_bound(const swo_coloring* coloring) {
    return coloring == nullptr ? 0 : static_cast<size_t>(coloring->coloring.lower_bound);
}

size_t swo_coloring_node_count(const swo_coloring* coloring) {
    return coloring == nullptr ? 0 : coloring->coloring.answer->colors.size();
}

const char* swo_coloring_node(const swo_coloring* coloring, size_t index) {
    if (index >= swo_coloring_node_count(coloring)) return nullptr;
    return coloring->coloring.graph->id_of(static_cast<Index>(index)).c_str();
}

int32_t swo_coloring_color(const swo_coloring* coloring, size_t index) {
    return index < swo_coloring_node_count(coloring)
               ? coloring->coloring.answer->colors[static_cast<Index>(index)]
               : -1;
}

void swo_coloring_free(swo_coloring* coloring) {
    delete coloring;
}
