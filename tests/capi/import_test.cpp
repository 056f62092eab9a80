#include "helpers.hpp"

namespace swo::testing {
namespace {

TEST(Exports, GiveAProblemAReportAndAMap) {
    Csv exports;
    exports.add_file("x.csv", "Order,Where,Hours\n007,Saw,1.5\nTotal,,1.5\n")
        .set_setting("origin", "2026-03-02");
    EXPECT_TRUE(
        fails(SWO_ERROR_INPUT, "no column names the machines", [&] { Problem::from_exports(exports); }));
    const std::string map = exports.draft_map("sheet,column,meaning\nx.csv,Where,lines\n");
    const Problem problem = Problem::from_exports(exports, map);
    EXPECT_NE(problem.to_json().find(R"("durations": {"Saw": 90})"), std::string::npos);
    EXPECT_NE(problem.import_report().find(R"("Where": lines)"), std::string::npos);
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "x.csv row 3: this is a row of totals",
                      [&] { problem.require_no_warnings(); }));
    EXPECT_EQ(plant().import_report(), "");
    EXPECT_NO_THROW(plant().require_no_warnings());
}

TEST(Exports, StopAtAnUnusedTimeUntilTheDraftMapIsPassed) {
    Csv exports;
    exports.add_file("x.csv", "Order,Machine,Hours,Cooling (h)\n1,Saw,1.5,4\n");
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "column Cooling (h): it is not used",
                      [&] { Problem::from_exports(exports); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "The draft map", [&] { Problem::from_exports(exports); }));
    const Problem problem = Problem::from_exports(exports, exports.draft_map());
    EXPECT_NE(problem.to_json().find(R"("durations": {"Saw": 90})"), std::string::npos);
    EXPECT_EQ(problem.to_json().find("Cooling"), std::string::npos);
}

TEST(Exports, WorkbooksAndDispatchListsComeBack) {
    Csv workbook;
    const Problem problem = Problem::from_csv(workbook.add_file("plant.xlsx", plant(6).to_xlsx()));
    const Solution plan = solver_for(problem, "5").run().best();
    for (const std::string& list : {plan.to_xlsx(), plan.to_csv(";")}) {
        EXPECT_EQ(plant(6).check(list).solution().cost(), plan.cost());
        Solver solver(problem);
        solver.warm_start(list);
        EXPECT_LE(solver.best().cost(), plan.cost());
    }
}

}  // namespace
}  // namespace swo::testing
