#include <random>

#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

struct Drawing {
    std::vector<std::string> ids;
    std::vector<int32_t> ends;

    /// It can be coloured with `classes` colours, and its first nodes are a clique that needs them all.
    Drawing(unsigned seed, int nodes, int classes) {
        std::mt19937 random(seed);
        for (int node = 0; node < nodes; ++node) {
            ids.push_back("N" + std::to_string(node));
            for (int other = 0; other < node; ++other) {
                if (node % classes != other % classes && (node < classes || random() % 2 == 0))
                    ends.insert(ends.end(), {node, other});
            }
        }
    }

    [[nodiscard]] bool admits(const Coloring& coloring) const {
        const auto color_at = [&](size_t end) {
            return static_cast<size_t>(coloring.color(static_cast<size_t>(ends[end])));
        };
        for (size_t end = 0; end < ends.size(); ++end) {
            if (color_at(end) == color_at(end ^ 1U) || color_at(end) >= coloring.color_count()) return false;
        }
        return true;
    }
};

TEST(Coloring, APlantedColouringIsFoundAndProvedOptimal) {
    for (unsigned seed = 0; seed < 10; ++seed) {
        const Drawing drawing(seed, 70, 6);
        const Coloring best =
            Solver(Graph(drawing.ids, drawing.ends)).set_option("iterations", "2000").run().best_coloring();
        EXPECT_TRUE(drawing.admits(best));
        EXPECT_EQ(best.color_count(), 6U);
        EXPECT_STREQ(best.summary().stopped_by, "optimal");
    }
}

TEST(Coloring, EveryVariantIsProperAndRepeatsOnSeveralThreads) {
    const Drawing drawing(1, 60, 20);
    for (const auto& [name, value] : {std::pair("algorithm", "auto"),
                                      {"grab", "off"},
                                      {"blame-first", "on"},
                                      {"sort", "plain"},
                                      {"discount", "on"},
                                      {"restart", "3"}}) {
        const auto run = [&, name = name, value = value] {
            Solver solver(Graph(drawing.ids, drawing.ends));
            solver.set_option("algorithm", "classic").set_option(name, value).set_option("threads", "2");
            const Coloring best = solver.set_option("iterations", "20").run().best_coloring();
            EXPECT_TRUE(drawing.admits(best)) << name;
            return best.json().substr(0, best.json().find("\"stats\""));
        };
        EXPECT_EQ(run(), run()) << name;
    }
}

TEST(Coloring, TheStoredColouringIsRepairedAfterTheGraphChanges) {
    const ScratchFolder folder;
    Store store(folder / "slots.db");
    Solver first(Graph({"a", "b", "c", "gone"}, {0, 1, 1, 2}));
    first.attach_store(store, "exams");
    first.run(60).save();
    Solver second(Graph({"a", "b", "c", "new"}, {0, 1, 1, 2, 0, 2}));
    second.attach_store(store, "exams");
    const swo_summary summary = second.best_coloring().summary();
    EXPECT_EQ(std::tuple(summary.warm_kept, summary.warm_repaired, summary.warm_new, summary.warm_dropped),
              std::tuple(2, 1, 1, 1));
    EXPECT_EQ(store.query("SELECT node FROM published_colors").row_count(), 4U);
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "coloring", [&] { Solver(plant()).attach_store(store, "exams"); }));
}

TEST(Coloring, DimacsIsReadAsFoundInTheWild) {
    const std::string clean = Graph::from_bytes("p edge 4 2\ne 1 2\ne 2 3\n").to_json();
    for (const std::string& variant : std::vector<std::string>{
             "c x\r\n\r\np  edges  4  2\r\ne  1  2\r\ne 2 3", "p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
             "p edge 4 9\nn 1 5\ne 1 2\ne 2 3\ne 4 4\n", std::string("11\np edge 4 2\n\0\x80\x40\0", 18),
             R"({"nodes": [1, 2, 3, {"id": 4}], "edges": [[1, 2], [2, 3]]})"}) {
        EXPECT_EQ(Graph::from_bytes(variant).to_json(), clean) << variant;
    }
    EXPECT_NE(Graph::from_bytes("p edge 1 1\ne 1 1\n").warnings().at(0).find("self-loop"), std::string::npos);
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "line 2: \"f\"", [] { Graph::from_bytes("p edge 2 0\nf 1 1\n"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "\"p band\"", [] { Graph::from_bytes("p band 2 0\n"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "no node 3", [] { Graph::from_bytes("p edge 2 1\ne 1 3\n"); }));
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "no node's index", [] { Graph({"a"}, {0, 1}); }));
}

TEST(Coloring, CallsForAnotherKindOfSolverAreRefused) {
    Solver solver(Graph({}, {}));
    EXPECT_EQ(solver.run(60).best_coloring().color_count(), 0U);
    EXPECT_TRUE(fails(SWO_ERROR_STATE, "not a coloring solver", [&] { (void)solver.best(); }));
    EXPECT_TRUE(
        fails(SWO_ERROR_ARGUMENT, "does not apply", [] { Solver(plant()).set_option("grab", "off"); }));
}

}  // namespace
}  // namespace swo::testing
