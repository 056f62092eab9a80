#include "helpers.hpp"
#include "store/stored_solution.hpp"

namespace swo::testing {
namespace {

using Ids = std::vector<std::string>;

/// A is frozen on M, B behind it, and C on Q waits for A. The freeze ends at 100.
std::string plant_with(const std::string& line_m, const std::string& job_a = R"("duration": 30)") {
    return R"({"frozen_until": 100, "lines": [{"id": "M", )" + line_m + R"(}, {"id": "Q"}], "jobs": [
        {"id": "A", )" +
           job_a + R"(, "planned": {"line": "M", "start": 0, "end": 30}},
        {"id": "B", "duration": 30, "planned": {"line": "M", "start": 30, "end": 60}},
        {"id": "C", "duration": 10, "after": ["A"], "planned": {"line": "Q", "start": 30, "end": 40}},
        {"id": "D", "duration": 10, "planned": {"line": "Q", "start": 40, "end": 50}}]})";
}

Ids thawed_in(const std::string& json) {
    const auto problem = problem_from(json);
    Ids ids;
    for (const Index job : problem->thawed) {
        EXPECT_FALSE(problem->jobs[job].is_frozen());
        ids.push_back(problem->job_id(job));
    }
    return ids;
}

TEST(Thaw, AStoppageThatOutlastsTheFreezeThawsItsJobsAndThoseThatWait) {
    EXPECT_EQ(thawed_in(plant_with(R"("closed": [{"from": 0, "to": 101}])")), (Ids{"A", "B", "C"}));
    EXPECT_EQ(thawed_in(plant_with(R"("closed": [{"from": 29}])")), (Ids{"A", "B", "C"}));
    EXPECT_EQ(thawed_in(plant_with(R"("closed": [{"from": 30}])")), Ids{"B"});
    EXPECT_EQ(thawed_in(plant_with(R"("available_from": 50, "closed": [{"from": 50, "to": 500}])")),
              (Ids{"A", "B", "C"}));
}

TEST(Thaw, AShortStoppageThawsNothing) {
    EXPECT_EQ(thawed_in(plant_with(R"("closed": [{"from": 0, "to": 100}])")), Ids{});
    EXPECT_EQ(thawed_in(plant_with(R"("closed": [{"from": 0, "to": 70}, {"from": 71, "to": 500}])")), Ids{});
}

TEST(Thaw, WorkThatIsBehindScheduleRunsIntoTheStoppage) {
    const std::string stoppage = R"("closed": [{"from": 70, "to": 500}])";
    EXPECT_EQ(thawed_in(plant_with(stoppage, R"("running": {"line": "M", "remaining": 40})")), Ids{});
    EXPECT_EQ(thawed_in(plant_with(stoppage, R"("running": {"line": "M", "remaining": 41})")), Ids{"B"});
    EXPECT_EQ(thawed_in(plant_with(stoppage, R"("running": {"line": "M", "remaining": 71})")),
              (Ids{"B", "C"}));
}

TEST(Thaw, AJobThawsIfItsPredecessorIsFreeToMove) {
    const std::string open = R"("closed": [])";
    EXPECT_EQ(thawed_in(plant_with(open, R"("duration": 30, "release": 100)")), Ids{"C"});
    EXPECT_EQ(thawed_in(plant_with(open, R"("duration": 30, "pin": {"line": "M", "start": 200})")), Ids{});
    EXPECT_EQ(thawed_in(plant_with(open, R"("done": true)")), Ids{});
}

// Release 1.1 kept C frozen ahead of D, and let due dates go uncounted.
TEST(Thaw, AStoredRunKeepsTheMeaningThatItHad) {
    std::string problem = plant_with(R"("closed": [{"from": 0, "to": 500}])", R"("duration": 30, "due": 5)");
    problem.insert(1, R"("objective": {"delay": 1}, )");
    const schedule::Solution stored = store::restore_solution({problem, R"({"jobs": [
        {"id": "A", "line": "M", "start": 500}, {"id": "B", "line": "M", "start": 530},
        {"id": "C", "line": "Q", "start": 530}, {"id": "D", "line": "Q", "start": 540}],
        "unscheduled": [], "released": [],
        "stats": {"seconds": 1, "iterations": 1, "seed": 1, "threads": 1, "algorithm": "auto", "stopped_by": "time"}})"});
    EXPECT_EQ(stored.cost, 2000);
    EXPECT_TRUE(stored.released.empty());
    EXPECT_TRUE(stored.problem->thawed.empty());
}

TEST(Objective, TermsForSteadinessAloneMustNotSwitchDueDatesOff) {
    const auto with = [](const std::string& objective, const std::string& date) {
        return problem_from(R"({"objective": )" + objective + R"(, "lines": [{"id": "L"}], "jobs": [
            {"id": "A", "duration": 1, ")" +
                            date + R"(": 5}]})");
    };
    for (const char* objective : {R"({"line_change": 100})", R"({"delay": 1, "line_change": 0})", "{}"}) {
        EXPECT_THROW(with(objective, "due"), Error) << objective;
        EXPECT_NO_THROW(with(objective, "deadline")) << objective;
    }
    EXPECT_NO_THROW(with(R"({"line_change": 100, "tardiness": 0})", "due"));
    EXPECT_NO_THROW(with(R"({"makespan": 1})", "due"));
}

}  // namespace
}  // namespace swo::testing
