#include <map>
#include <thread>

#include "helpers.hpp"

namespace swo::testing {
namespace {

std::vector<int64_t> warm_report(const Solver& solver) {
    const swo_summary summary = solver.best().summary();
    return {summary.warm_kept, summary.warm_repaired, summary.warm_new, summary.warm_dropped};
}

std::map<std::string, std::string> lines_of(const Solver& solver) {
    const Solution best = solver.best();
    EXPECT_EQ(swo_verdict_fault_count(solver.problem().check(best.json()).get()), 0U);
    std::map<std::string, std::string> lines;
    for (const swo_scheduled_job& job : best.jobs()) lines[job.id] = job.line;
    return lines;
}

TEST(WarmStart, RepairsTheOldPlanByIdAndReportsWhatBecameOfIt) {
    Solver old = solver_for(plant(), "30");
    const auto old_lines = lines_of(old.run());
    Builder tonight(plant());
    tonight.remove_job("J0").set_job_done("J1").add_job("rush").set_job_duration("rush", 5).set_job_family(
        "rush", "F1");
    tonight.set_job_duration("J2", 9, {old_lines.at("J2") == "L1" ? "L2" : "L1"});
    Solver solver(tonight.build());
    solver.warm_start(old.best().json());
    EXPECT_EQ(warm_report(solver), (std::vector<int64_t>{37, 1, 1, 2}));
    EXPECT_EQ(lines_of(solver).at("J3"), old_lines.at("J3"));
    EXPECT_EQ(solver.best().term("line_change"), 1);
}

TEST(WarmStart, NeitherAlgorithmReturnsWorseThanItWasGiven) {
    const Solution old = solver_for(plant(), "200").run().best();
    for (const char* algorithm : {"auto", "classic"}) {
        Solver solver = solver_for(plant(), "3");
        solver.set_option("algorithm", algorithm).warm_start(old.json());
        EXPECT_LE(solver.run().best().cost(), old.cost());
    }
}

TEST(WarmStart, FromPrioritiesAloneKeepsThem) {
    Solver solver(plant(3));
    solver.set_priorities({"J2", "gone", "J0", "J1"});
    EXPECT_EQ(solver.best().priorities(), (std::vector<std::string>{"J2", "J0", "J1"}));
}

TEST(WarmStart, TheBaselineFollowsAMovedOriginAndYieldsToTheHosts) {
    Solver solver(Problem::from_json(
        R"({"time": {"origin": "2026-03-03"}, "objective": {"delay": 1}, "lines": [{"id": 1}, {"id": 2}],
        "jobs": [{"id": "A", "durations": {"1": 100}}, {"id": "B", "durations": {"2": 100}, "planned": {"line": 2, "start": 0, "end": 93}}]})"));
    solver.warm_start(R"({"time": {"origin": "2026-03-02", "unit": "hour"}, "cost": 0,
        "jobs": [{"id": "A", "line": 1, "start": 23, "end": 25}, {"id": "B", "line": 2, "start": 0, "end": 1}]})");
    EXPECT_EQ(solver.best().cost(), 40 + 7);
    EXPECT_NE(solver.best().json().find(R"("planned": {"line": "1", "start": -60, "end": 60})"),
              std::string::npos);
}

TEST(Edits, TypedOnesRepairThePlanAtOnce) {
    Solver solver = solver_for(plant(), "30");
    solver.run();
    Builder edit = solver.begin_edit();
    edit.add_line_closed("L3", 0)
        .set_now(10)
        .remove_job("J5")
        .add_job("rush")
        .set_job_duration("rush", 5)
        .set_job_family("rush", "F1");
    solver.commit_edit(edit);
    const auto lines = lines_of(solver);
    EXPECT_EQ(lines.size(), 40U);
    for (const auto& [job, line] : lines) EXPECT_NE(line, "L3") << job;
    const double repaired = solver.best().cost();
    EXPECT_LE(solver.run().best().cost(), repaired);
}

TEST(Edits, APatchReachesAnyFieldById) {
    Solver solver(plant(3));
    solver.patch(
        R"([{"op": "add", "resource": {"id": "M", "capacity": 1}}, {"op": "add", "calendar": {"id": "c"}},
        {"op": "change", "line": {"id": "L1", "calendar": "c"}}, {"op": "remove", "line": "L3"}, {"op": "remove", "job": "J0"},
        {"op": "change", "job": {"id": "J1", "due": null, "needs": {"M": 1}}},
        {"op": "add", "job": {"id": "N", "duration": 4, "family": "F", "after": ["J1"]}},
        {"op": "change", "problem": {"now": 7, "objective": {"makespan": 1}}}])");
    Builder expected(plant(3));
    expected.add_resource("M", 1).add_calendar("c").set_line_calendar("L1", "c").remove_line("L3").remove_job(
        "J0");
    expected.set_job_due("J1", {}).set_job_need("J1", "M", 1).set_now(7).set_objective("makespan", 1);
    expected.add_job("N").set_job_duration("N", 4).set_job_family("N", "F").add_job_after("N", "J1");
    EXPECT_EQ(solver.problem().to_json(), expected.build().to_json());
}

TEST(Edits, ABatchIsAllOrNothing) {
    Solver solver(plant());
    const std::string before = plan_of(solver) + solver.problem().to_json();
    const std::map<std::string, std::string> faults{
        {R"({"op": "remove", "job": "J99"})", R"([1].job: job "J99" does not exist)"},
        {R"({"op": "change", "job": {"id": "J2", "deu": null}})", R"(did you mean "due"?)"},
        {R"({"op": "change", "job": {"id": "J2", "duration": -1}})",
         R"("J2" duration: a duration must not be negative)"},
        {R"({"op": "add", "job": {"id": "J2", "duration": 1}})", "exists already"},
        {R"({"op": "change", "problem": {"jobs": []}})", "one at a time"},
        {R"({"op": "delete", "job": "J2"})", "unknown op"}};
    for (const auto& fault : faults) {
        EXPECT_TRUE(fails(SWO_ERROR_INPUT, fault.second,
                          [&] { solver.patch(R"([{"op": "remove", "job": "J1"}, )" + fault.first + "]"); }));
    }
    EXPECT_EQ(plan_of(solver) + solver.problem().to_json(), before);
}

TEST(Edits, OneThatWouldUndoAnotherIsRefused) {
    Solver solver(plant());
    Builder first = solver.begin_edit();
    Builder second = solver.begin_edit();
    solver.commit_edit(first.remove_job("J1"));
    EXPECT_TRUE(
        fails(SWO_ERROR_STATE, "begin it again", [&] { solver.commit_edit(second.remove_job("J2")); }));
    solver.commit_edit(first.remove_job("J3"));
    EXPECT_EQ(solver.problem().job_count(), 38U);
}

TEST(Edits, DuringARunTheSearchGoesOnWithTheNewProblem) {
    Solver solver(plant());
    solver.set_option("threads", "2").start();
    for (std::size_t added = 1; added <= 5; ++added) {
        const int64_t iterations = solver.progress().iterations;
        while (solver.progress().iterations == iterations) std::this_thread::yield();
        solver.patch(R"([{"op": "add", "job": {"duration": 9, "family": "F1", "id": )" +
                     std::to_string(added) + "}}]");
        EXPECT_EQ(lines_of(solver).size(), 40 + added);
    }
    EXPECT_FALSE(solver.wait(0.05));
    solver.cancel();
    solver.wait();
    EXPECT_EQ(lines_of(solver).size(), 45U);
}

}  // namespace
}  // namespace swo::testing
