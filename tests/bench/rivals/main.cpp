#include <fstream>
#include <iostream>
#include <sstream>

#include "io/graph_json.hpp"
#include "io/problem_reader.hpp"
#include "rivals.hpp"

int main(int argc, char** argv) {
    std::ostringstream file;
    if (argc < 4 || !(file << std::ifstream(argv[2], std::ios::binary).rdbuf())) {
        std::cerr
            << "usage: swo_rivals tabu PROBLEM SECONDS, or greedy|impasse|tabucol GRAPH SECONDS [ENOUGH]\n";
        return 2;
    }
    using namespace swo;
    const std::atomic<bool> never_cancelled = false;
    const std::string method = argv[1];
    const double seconds = std::stod(argv[3]);
    if (method == "tabu") {
        const auto problem = schedule::compile(io::read_problem({io::parse_json(file.str()), {}}));
        std::cout << rivals::schedule_by_tabu(*problem, {seconds, never_cancelled});
        return 0;
    }
    const color::Graph graph(io::read_graph(file.str()));
    color::Colors colors =
        rivals::color_by(method, graph, argc > 4 ? std::stoi(argv[4]) : 1, {seconds, never_cancelled});
    for (Index node = 0; node < graph.node_count(); ++node) {
        for (const Index other : graph.neighbors(node)) {
            if (colors[node] == kNone || colors[node] == colors[other]) return 1;
        }
    }
    std::cout << color::close_gaps(colors) << '\n';
}
