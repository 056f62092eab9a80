// Events from the floor, and the edits that stand for them.
#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

constexpr const char* kWashPlant = R"({
    "materials": [{"id": "M", "stock": 10, "deliveries": [{"at": 50, "amount": 5}]}],
    "lines": [{"id": "L", "initial_family": "white"}, {"id": "K", "initial_family": "white", "available_from": 9000}],
    "changeovers": [{"default": {"time": 20}, "rules": [{"from": "black", "to": "white", "time": 240}]}],
    "jobs": [{"id": "A", "family": "black", "duration": 100, "due": 120, "weight": 100, "uses": {"M": 4}, "makes": {"M": 1}},
             {"id": "B", "family": "white", "duration": 60, "due": 900}]})";

class Floor : public ::testing::Test {
protected:
    void report(const std::string& events) { solver_.patch("[" + events + "]"); }
    [[nodiscard]] std::string job(const char* id) const { return solver_.problem().job_to_json(id); }
    [[nodiscard]] bool problem_has(const std::string& text) const {
        return has(solver_.problem().to_json(), text);
    }

    Solver solver_{Problem::from_json(kWashPlant)};
};

TEST_F(Floor, AJobGoesFromItsChangeoverToItsEnd) {
    report(R"({"op": "set_up", "job": "A", "line": "L", "at": 5})");
    report(R"({"op": "line_down", "line": "K", "at": 15})");
    EXPECT_TRUE(has(job("A"), R"("setting_up": {"line": "L", "remaining": 10})"));
    EXPECT_EQ(times_in(solver_.best()), "A L 25-125, B L 365-425");
    report(R"({"op": "start", "job": "A", "at": 30})");
    EXPECT_TRUE(problem_has(R"("stock": 6)"));
    report(R"({"op": "progress", "job": "A", "share": 0.1, "at": 60})");
    EXPECT_EQ(times_in(solver_.best()), "A L 60-150, B L 390-450");
    report(R"({"op": "finish", "job": "A", "at": 140})");
    EXPECT_TRUE(has(job("A"), R"("done": {"line": "L", "start": 30, "end": 140})"));
    EXPECT_TRUE(problem_has(R"("stock": 7)"));
    EXPECT_EQ(times_in(solver_.best()), "B L 380-440");
}

TEST_F(Floor, TypedCallsDoWhatPatchesDo) {
    report(
        R"({"op": "set_up", "job": "A", "line": "L", "at": 5}, {"op": "progress", "job": "A", "remaining": 3},
        {"op": "start", "job": "A", "at": 30}, {"op": "progress", "job": "A", "share": 0.5, "at": 40},
        {"op": "line_down", "line": "L", "at": 45, "until": 90}, {"op": "line_up", "line": "L", "at": 50},
        {"op": "take_off", "job": "A", "at": 60}, {"op": "finish", "job": "B", "line": "L", "at": 400},
        {"op": "advance", "at": 430})");
    Solver typed(Problem::from_json(kWashPlant));
    Builder edit = typed.begin_edit();
    edit.report_set_up("A", "L", 5)
        .report_remaining("A", 3)
        .report_start("A", nullptr, 30)
        .report_progress("A", 0.5, 40);
    edit.report_line_down("L", 45, 90)
        .report_line_up("L", 50)
        .report_take_off("A", 60)
        .report_finish("B", "L", 400);
    typed.commit_edit(edit.report_advance(430));
    EXPECT_EQ(typed.problem().to_json(), solver_.problem().to_json());
    EXPECT_EQ(times_in(typed.best()), "A L 430-455");
}

TEST_F(Floor, EveryEditThatEndsARunningJobLeavesItsLineSetUpForIt) {
    for (const char* edit :
         {R"({"op": "change", "job": {"id": "A", "done": true}})",
          R"({"op": "change", "job": {"id": "A", "done": {"end": 0}}})", R"({"op": "remove", "job": "A"})"}) {
        solver_ = Solver(Builder(Problem::from_json(kWashPlant)).set_job_running("A", "L", 5).build());
        report(edit);
        EXPECT_EQ(times_in(solver_.best()), "B L 240-300") << edit;
    }
    const Problem running = Builder(Problem::from_json(kWashPlant)).set_job_running("A", "L", 5).build();
    EXPECT_EQ(Solver(Builder(running).set_job_done("A").build()).best().term("setup_time"), 240);
    EXPECT_EQ(Solver(Builder(running).set_job_done("A").set_line_initial_family("L", "grey").build())
                  .best()
                  .term("setup_time"),
              20);
}

TEST_F(Floor, RemovingALinesLastFinishedJobKeepsItsSetup) {
    report(R"({"op": "change", "job": {"id": "A", "done": {"line": "L", "end": 0}}})");
    solver_ = Solver(Builder(solver_.problem()).set_line_initial_family("L", nullptr).build());
    report(R"({"op": "remove", "job": "A"})");
    EXPECT_EQ(solver_.best().term("setup_time"), 240);
}

TEST_F(Floor, TimeThatPassesAsPlannedLeavesAChangeoverUnderWay) {
    report(R"({"op": "advance", "at": 200})");
    EXPECT_TRUE(has(job("A"), R"("done": {"line": "L", "end": 120})"));
    EXPECT_TRUE(has(job("B"), R"("setting_up": {"line": "L", "remaining": 160})"));
    EXPECT_TRUE(problem_has(R"({"id": "M", "stock": 12})"));
    EXPECT_EQ(times_in(solver_.best()), "B L 360-420");
    EXPECT_EQ(times_in(Solver(Problem::from_json(solver_.problem().to_json())).best()), "B L 360-420");
}

TEST_F(Floor, ALateReportAllowsForTheWorkSince) {
    report(R"({"op": "change", "problem": {"now": 50}}, {"op": "start", "job": "A", "line": "L", "at": 20})");
    EXPECT_TRUE(has(job("A"), R"("remaining": 70)"));
    report(R"({"op": "line_down", "line": "L", "at": 40, "until": 60})");
    EXPECT_TRUE(has(job("A"), R"("remaining": 80)"));
    report(R"({"op": "line_up", "line": "L", "at": 75})");
    EXPECT_TRUE(problem_has(R"("closed": [{"from": 40, "to": 75}])"));
    EXPECT_EQ(times_in(solver_.best()), "A L 75-155, B L 395-455");
}

TEST_F(Floor, AJobIsTakenOffABrokenLineWithWhatIsLeft) {
    report(R"({"op": "change", "line": {"id": "K", "available_from": null, "efficiency": 0.5}},
        {"op": "remove", "job": "B"}, {"op": "start", "job": "A", "line": "L", "at": 0})");
    report(R"({"op": "line_down", "line": "L", "at": 70}, {"op": "take_off", "job": "A", "at": 80})");
    EXPECT_EQ(times_in(solver_.best()), "A K 100-160");
    report(R"({"op": "start", "job": "A", "line": "K", "at": 100})");
    EXPECT_TRUE(problem_has(R"("stock": 6)"));
}

TEST_F(Floor, ALagFromAJobsStartOutlastsThatStart) {
    for (const char* event :
         {R"({"op": "start", "job": "A", "line": "L", "at": 0})", R"({"op": "advance", "at": 10})"}) {
        solver_ = Solver(Problem::from_json(
            R"({"lines": [{"id": "L"}, {"id": "K"}], "jobs": [{"id": "A", "durations": {"L": 90}},
            {"id": "B", "durations": {"K": 90}, "after": [{"job": "A", "lag": 60, "from": "start"}]}]})"));
        report(event);
        EXPECT_TRUE(has(times_in(solver_.best()), "B K 60-150"));
    }
}

TEST_F(Floor, WorkPausesOutsideItsShifts) {
    solver_ = Solver(Problem::from_json(R"({"time": {"origin": "2026-03-02T06:00"},
        "calendars": [{"id": "day", "weekly": [{"days": ["mon", "tue"], "from": "06:00", "to": "14:00"}]}],
        "resources": [{"id": "crew", "shifts": [{"calendar": "day", "capacity": 1}]}],
        "lines": [{"id": "L"}, {"id": "K"}], "jobs": [{"id": "A", "duration": 600, "needs": {"crew": 1}}]})"));
    report(R"({"op": "start", "job": "A", "line": "L", "at": "2026-03-02T13:00"})");
    report(R"({"op": "line_down", "line": "K", "at": "2026-03-03T07:00"})");
    EXPECT_TRUE(has(job("A"), R"("remaining": 480, "start": "2026-03-02T13:00:00+00:00")"));
}

TEST_F(Floor, OnlyWorkWithItsActualTimesIsAnObservation) {
    const ScratchFolder folder;
    Store store(folder / "plant.db");
    solver_ =
        Solver(Problem::from_json(R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 50, "due": 1},
        {"id": "B", "duration": 50, "after": ["A"]}, {"id": "C", "duration": 50, "after": ["B"]}]})"));
    solver_.attach_store(store, "plant");
    report(R"({"op": "start", "job": "A", "line": "L", "at": 0}, {"op": "advance", "at": 60},
        {"op": "finish", "job": "B", "at": 110}, {"op": "start", "job": "C", "line": "L", "at": 110},
        {"op": "finish", "job": "C", "at": 170})");
    solver_.save();
    EXPECT_EQ(store.query("SELECT group_concat(job || actual) AS seen FROM observations").text(0, "seen"),
              "C60");
}

TEST_F(Floor, AnEventThatContradictsTheProblemChangesNothing) {
    report(
        R"({"op": "start", "job": "A", "line": "L", "at": 10}, {"op": "change", "job": {"id": "B", "uses": {"M": 7}}})");
    const std::string before = solver_.problem().to_json();
    const std::pair<const char*, const char*> faults[] = {
        {R"({"op": "start", "job": "B", "line": "L", "at": 20})",
         R"([0]: job "A" is still running on line "L")"},
        {R"({"op": "start", "job": "A", "line": "K"})", "is running already"},
        {R"({"op": "start", "job": "B"})", R"(give its "line")"},
        {R"({"op": "start", "job": "B", "line": "K"})", "there is only 6"},
        {R"({"op": "start", "job": "B", "line": "K", "mode": "x"})", R"(has no mode "x")"},
        {R"({"op": "progress", "job": "B", "share": 0.5})", "has not started"},
        {R"({"op": "progress", "job": "A", "share": 50})", "from 0 to 1"},
        {R"({"op": "finish", "job": "A", "at": 9})", "before it started"},
        {R"({"op": "finish", "job": "a"})", R"(did you mean "A"?)"},
        {R"({"op": "line_up", "line": "L"})", "is not down"},
        {R"({"op": "line_down", "line": "L", "until": 10})", "must be after"},
        {R"({"op": "advance", "at": 9})", "cannot go back"},
        {R"({"op": "take_off", "job": "A", "line": "L"})", "unknown field"}};
    for (const auto& fault : faults)
        EXPECT_TRUE(fails(SWO_ERROR_INPUT, fault.second, [&] { report(fault.first); })) << fault.first;
    Builder edit = solver_.begin_edit();
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "still running", [&] { edit.report_start("B", "L", 99); }));
    EXPECT_EQ(edit.build().to_json(), before);
    EXPECT_EQ(solver_.problem().to_json(), before);
}

TEST(FloorRules, EventsCountTowardsCleaningAndKeepALoadTogether) {
    Builder plant(
        Problem::from_json(R"({"lines": [{"id": "L", "cleaning": {"every": 100, "time": 30, "worked": 70}},
        {"id": "F", "batch_capacity": 5}], "jobs": [{"id": "A", "duration": 50}, {"id": "X", "durations": {"F": 40}},
        {"id": "Y", "modes": [{"id": "slow", "durations": {"F": 90}}, {"id": "fast", "durations": {"F": 60}}]}]})"));
    EXPECT_TRUE(has(plant.report_set_up("A", "L", 0).build().job_to_json("A"), R"("remaining": 30)"));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "several modes", [&] { plant.report_start("Y", "F"); }));
    plant.report_start("A", "L", 30).report_start("X", "F", 30).report_start("Y", "F", 30, "fast");
    const Problem later = plant.report_remaining("A", 40, 50).build();
    EXPECT_TRUE(has(later.to_json(), R"("worked": 20)"));
    EXPECT_TRUE(has(later.job_to_json("X"), R"("remaining": 40)"));
    EXPECT_TRUE(
        has(plant.report_finish("Y", nullptr, 85).build().job_to_json("Y"), R"("end": 85, "mode": "fast")"));
}

TEST(FloorRules, AToolThatGoesToAnotherLineLeavesItsOldOne) {
    Builder plant(Problem::from_json(R"({"resources": [{"id": "m", "capacity": 1, "mounted_as": "family"}],
        "lines": [{"id": "P", "initial_family": "m"}, {"id": "Q", "initial_family": "n"}], "changeovers": [{"default": {"time": 45}}],
        "jobs": [{"id": "A", "family": "m", "duration": 10}, {"id": "B", "family": "m", "duration": 10}]})"));
    plant.report_start("A", "Q", 50).report_finish("A", nullptr, 60).report_set_up("B", "P", 60);
    EXPECT_TRUE(has(plant.build().job_to_json("B"), R"("setting_up": {"line": "P", "remaining": 45})"));
}

TEST(Edits, OneStoppageOrDeliveryIsRemovedByItsTime) {
    Builder plant;
    plant.set_time("2026-03-02T06:00")
        .add_line("L")
        .add_line_closed("L", 60, 70)
        .add_line_closed("L", "2026-03-02T09:00", 200);
    plant.add_material("M").add_material_delivery("M", 5, 1).add_material_delivery("M", 6, 2);
    Solver solver(plant.build());
    EXPECT_EQ(plant.remove_line_closed("L", "2026-03-02T07:00"), 1);
    EXPECT_EQ(plant.remove_line_closed("L", 61), 0);
    EXPECT_EQ(plant.remove_material_delivery("M", 5), 1);
    solver.patch(
        R"([{"op": "remove", "stoppage": {"line": "L", "from": 60}}, {"op": "remove", "delivery": {"material": "M", "at": 5}},
        {"op": "change", "delivery": {"material": "M", "at": 6, "amount": 2}}])");
    EXPECT_EQ(solver.problem().to_json(), plant.build().to_json());
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "no stoppage that begins then",
                      [&] { solver.patch(R"([{"op": "remove", "stoppage": {"line": "L", "from": 60}}])"); }));
}

TEST(Edits, ALinkGoesWithItsJobButNotWithAnEarlierOneOfThatId) {
    Builder plant;
    plant.add_line("L");
    for (const char* id : {"A", "B", "C"}) plant.add_job(id).set_job_duration(id, 1);
    Builder edit(plant.add_job_after("B", "A").add_job_after("C", "A").build());
    edit.remove_job("A").add_job("A").set_job_duration("A", 1).add_job_after("C", "A", 7);
    EXPECT_EQ(edit.build().job_to_json("B"), R"({"id": "B", "duration": 1})");
    EXPECT_TRUE(has(edit.build().job_to_json("C"), R"("after": [{"job": "A", "lag": 7}])"));
    EXPECT_FALSE(has(edit.remove_job("A").build().job_to_json("C"), "after"));
    EXPECT_EQ(edit.build().job_to_json("A"), "");
}

}  // namespace
}  // namespace swo::testing
