#include "io/graph_json.hpp"

#include <unordered_map>

#include "io/dimacs_reader.hpp"
#include "io/problem_reader.hpp"
#include "io/run_report_json.hpp"

namespace swo::io {
namespace {

constexpr std::string_view kGraphFormat = "swo-graph/1";
constexpr std::string_view kColoringFormat = "swo-coloring/1";

bool looks_like_json(std::string_view bytes) {
    constexpr std::string_view kSkipped{" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10};
    const std::size_t first = bytes.find_first_not_of(kSkipped);
    return first != std::string_view::npos && (bytes[first] == '{' || bytes[first] == '[');
}

color::GraphSpec read_graph_json(const Json& document) {
    require_format(Fields(Value(document, {})), kGraphFormat);
    const Fields fields(Value(document, {}), {"format", "name", "nodes", "edges", "meta"});
    color::GraphSpec spec;
    spec.ids = fields.need("nodes").list([](const Value& node) {
        const bool is_object = node.json().as<Json::Object>() != nullptr;
        return is_object ? Fields(node, {"id", "meta"}).need("id").name() : node.name();
    });
    IdIndex index("node", "nodes");
    for (const std::string& id : spec.ids) index.add(id);
    spec.edges = or_empty(fields.get_list("edges", [&](const Value& edge) {
        const std::vector<Index> ends =
            edge.list([&](const Value& end) { return index.resolve(end.name(), end.place()); });
        if (ends.size() != 2) edge.place().fail("must be a pair of nodes");
        return color::Edge{ends[0], ends[1]};
    }));
    return spec;
}

}  // namespace

color::GraphSpec read_graph(std::string_view bytes) {
    return looks_like_json(bytes) ? read_graph_json(parse_json(bytes)) : read_dimacs(bytes);
}

std::string write_graph(const color::Graph& graph) {
    JsonWriter out(1);
    out.begin_object().key("format").text(kGraphFormat).key("nodes").begin_array();
    for (Index node = 0; node < graph.node_count(); ++node) out.text(graph.id_of(node));
    out.end().key("edges").begin_array();
    for (Index node = 0; node < graph.node_count(); ++node) {
        for (const Index other : graph.neighbors(node)) {
            if (node < other) out.begin_array().text(graph.id_of(node)).text(graph.id_of(other)).end();
        }
    }
    return out.end().end().take();
}

color::Recollection read_coloring(const Json& document) {
    const Fields fields(Value(document, {}));
    require_format(fields, kColoringFormat);
    color::Recollection earlier{{}, or_empty(fields.get_list("priorities", &Value::name))};
    if (earlier.priorities.empty() || fields.find("assignment")) {
        earlier.colors = fields.need("assignment").map([](const Value& color) {
            if (color.whole() < 0) color.fail_type("a colour, from 0");
            return color.whole();
        });
    }
    return earlier;
}

std::string write_coloring(const color::Coloring& coloring) {
    const color::Graph& graph = *coloring.graph;
    JsonWriter out(2);
    out.begin_object().key("format").text(kColoringFormat);
    out.key("colors").integer(coloring.answer->count()).key("lower_bound").integer(coloring.lower_bound);
    out.key("assignment").begin_object();
    for (Index node = 0; node < graph.node_count(); ++node)
        out.key(graph.id_of(node)).integer(coloring.answer->colors[node]);
    out.end().key("priorities").begin_array();
    for (const Index node : coloring.answer->priorities) out.text(graph.id_of(node));
    out.end();
    if (coloring.warm_start) write_warm_start(out, *coloring.warm_start);
    write_stats(out, coloring.stats, coloring.course);
    return out.end().take();
}

}  // namespace swo::io
