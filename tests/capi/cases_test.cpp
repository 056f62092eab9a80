// The known cases through the library alone, so that they also run where there is no command.
#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

TEST(Cases, EachReachesItsKnownCostFromJsonAndFromCsv) {
    int count = 0;
    for (const auto& file : std::filesystem::directory_iterator(SWO_SOURCE_DIR "/tests/cases")) {
        const std::string json = contents_of(file.path());
        const double best = std::stod(json.substr(json.find("\"cost\":", json.find("\"best\"")) + 7));
        const Problem problem = Problem::from_json(json);
        EXPECT_EQ(solver_for(problem, "100").run().best().cost(), best) << file.path();
        EXPECT_EQ(solver_for(Problem::from_csv(problem.to_csv()), "100").run().best().cost(), best)
            << file.path();
        ++count;
    }
    EXPECT_GT(count, 20);
}

TEST(Cases, TheExamplePlantIsTheSameInBothForms) {
    const Problem json = Problem::from_json(contents_of(SWO_SOURCE_DIR "/docs/examples/cable-plant.json"));
    const Problem csv = Problem::from_csv(Csv::from_folder(SWO_SOURCE_DIR "/docs/examples/cable-plant"));
    EXPECT_TRUE(csv.warnings().empty());
    EXPECT_EQ(plan_of(solver_for(csv, "20").run()), plan_of(solver_for(json, "20").run()));
}

}  // namespace
}  // namespace swo::testing
