#include "helpers.hpp"

namespace swo::testing {
namespace {

TEST(Builder, ReachesEveryFieldOfTheFormat) {
    Builder builder;
    builder.set_name("all")
        .set_meta("[1]")
        .set_time("2026-03-02T06:00", "hour", "Europe/Berlin")
        .set_now(1)
        .accept("zero_durations")
        .set_frozen_until("2026-03-03");
    builder.set_objective("makespan", 2).add_resource("crew", 1).set_resource_capacity("crew", 2);
    builder.add_calendar("c").add_calendar_shift("c", SWO_MONDAY | SWO_SUNDAY, "22:00", "06:00");
    builder.add_calendar_open("c", 0, 9).add_calendar_closed("c", "2026-12-24T12:00");
    builder.add_line("L")
        .set_line_available_from("L", 2)
        .set_line_initial_family("L", "a")
        .set_line_initial_attribute("L", "size", "1");
    builder.set_line_calendar("L", "c")
        .add_line_closed("L", 3, 4)
        .set_line_cost_per_unit("L", 0.5)
        .set_line_parallel_changeovers("L");
    builder.set_line_uninterrupted_setups("L").set_line_setup_need("L", "crew", 1).set_line_meta("L", "true");
    const size_t table = builder.add_changeovers("size", {"L"});
    builder.set_changeover_default(table, SWO_FORBIDDEN).add_changeover_rule(table, "1", "*", 3, 4);
    builder.set_changeover_matrix(table, {"1", "2"}, {0, SWO_NOT_GIVEN, SWO_FORBIDDEN, 5}, {0, 0, 0, 6});
    builder.add_job("A")
        .set_job_durations("A", {{"L", 3}})
        .set_job_family("A", "a")
        .set_job_attribute("A", "size", "2");
    builder.set_job_release("A", 0)
        .set_job_due("A", "2026-03-09")
        .set_job_deadline("A", 500)
        .set_job_weight("A", 3)
        .set_job_skip_cost("A", 9);
    builder.set_job_uninterrupted("A")
        .add_job_after("A", "C", 2)
        .set_job_need("A", "crew", 1)
        .set_job_pin("A", "L", 5);
    builder.set_job_planned("A", "L", 1, 4).set_job_meta("A", R"({"k": 1})");
    builder.add_job("B")
        .set_job_duration("B", 2, {"L"})
        .set_job_attribute("B", "size", "1")
        .set_job_running("B", "L", 1);
    builder.add_job("C").set_job_done("C", true, -1);

    EXPECT_EQ(builder.build().to_json(),
              Problem::from_json(R"({"name": "all", "meta": [1], "now": 1, "frozen_until": "2026-03-03",
        "accept": ["zero_durations"],
        "time": {"origin": "2026-03-02T06:00", "unit": "hour", "zone": "Europe/Berlin"}, "objective": {"makespan": 2},
        "resources": [{"id": "crew", "capacity": 2}],
        "calendars": [{"id": "c", "weekly": [{"days": ["mon", "sun"], "from": "22:00", "to": "06:00"}],
                       "open": [{"from": 0, "to": 9}], "closed": [{"from": "2026-12-24T12:00"}]}],
        "lines": [{"id": "L", "available_from": 2, "initial_family": "a", "initial_attributes": {"size": 1}, "calendar": "c",
                   "closed": [{"from": 3, "to": 4}], "cost_per_unit": 0.5, "parallel_changeovers": true,
                   "uninterrupted_setups": true, "setup_needs": {"crew": 1}, "meta": true}],
        "changeovers": [{"by": "size", "lines": ["L"], "default": {"forbidden": true}, "rules": [{"from": 1, "to": "*", "time": 3, "cost": 4}],
                         "matrix": {"values": [1, 2], "time": [[0, null], ["x", 5]], "cost": [[0, 0], [0, 6]]}}],
        "jobs": [{"id": "A", "durations": {"L": 3}, "family": "a", "attributes": {"size": 2}, "release": 0, "due": "2026-03-09",
                  "deadline": 500, "weight": 3, "skip_cost": 9, "uninterrupted": true, "after": [{"job": "C", "lag": 2}],
                  "needs": {"crew": 1}, "pin": {"line": "L", "start": 5}, "planned": {"line": "L", "start": 1, "end": 4}, "meta": {"k": 1}},
                 {"id": "B", "duration": 2, "lines": ["L"], "attributes": {"size": 1}, "running": {"line": "L", "remaining": 1}},
                 {"id": "C", "done": {"end": -1}}]})")
                  .to_json());
}

TEST(Builder, ReachesLinksShiftsAndMaterials) {
    Builder builder;
    builder.add_line("L").add_calendar("c").add_resource("crew", 1).add_resource("tool", 1);
    builder.add_resource_shift("crew", "c", 2)
        .add_resource_shift("tool", "c", 1)
        .set_resource_capacity("tool", 4);
    builder.add_material("M", 1).set_material_stock("M", 1.5).add_material_delivery("M", 1, 1);
    builder.clear_material_deliveries("M").add_material_delivery("M", 6, 2);
    for (const char* job : {"A", "B", "C"}) builder.add_job(job).set_job_duration(job, 1);
    builder.add_link("C", "A", 1, 5)
        .add_link("C", "B", 0, std::nullopt, "start")
        .set_job_early_weight("C", 0);
    builder.set_job_uses("A", "M", 2)
        .set_job_makes("B", "M", 0.25)
        .set_job_uses("B", "M", 1)
        .set_job_uses("B", "M", 0);
    EXPECT_EQ(builder.build().to_json(),
              Problem::from_json(R"({"lines": [{"id": "L"}], "calendars": [{"id": "c"}],
        "resources": [{"id": "crew", "shifts": [{"calendar": "c", "capacity": 2}]}, {"id": "tool", "capacity": 4}],
        "materials": [{"id": "M", "stock": 1.5, "deliveries": [{"at": 6, "amount": 2}]}],
        "jobs": [{"id": "A", "duration": 1, "uses": {"M": 2}}, {"id": "B", "duration": 1, "makes": {"M": 0.25}},
                 {"id": "C", "duration": 1, "early_weight": 0,
                  "after": [{"job": "A", "lag": 1, "max_lag": 5}, {"job": "B", "from": "start"}]}]})")
                  .to_json());
}

TEST(Builder, PatchesMaterialsAndKeepsWhatIsReferredTo) {
    Solver solver(plant(3));
    solver.patch(
        R"([{"op": "add", "material": {"id": "M", "stock": 1}}, {"op": "add", "calendar": {"id": "c"}},
        {"op": "add", "resource": {"id": "R", "shifts": [{"calendar": "c", "capacity": 1}]}},
        {"op": "change", "material": {"id": "M", "deliveries": [{"at": 500, "amount": 2}]}},
        {"op": "change", "job": {"id": "J1", "uses": {"M": 3}}}])");
    const std::string before = solver.problem().to_json();
    EXPECT_NE(before.find(R"({"id": "M", "stock": 1, "deliveries": [{"at": 500, "amount": 2}]})"),
              std::string::npos);
    EXPECT_EQ(solver.best().term("makespan"), 517);
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, R"("J1" uses: material "M" does not exist)",
                      [&] { solver.patch(R"([{"op": "remove", "material": "M"}])"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, R"("R" shifts[0].calendar: calendar "c" does not exist)",
                      [&] { solver.patch(R"([{"op": "remove", "calendar": "c"}])"); }));
    EXPECT_EQ(solver.problem().to_json(), before);
    solver.patch(R"([{"op": "remove", "material": "M"}, {"op": "change", "job": {"id": "J1", "uses": null}},
        {"op": "remove", "calendar": "c"}, {"op": "remove", "resource": "R"}])");
    EXPECT_EQ(solver.problem().to_json(), plant(3).to_json());
}

TEST(Builder, AFailedCallChangesNothing) {
    Builder builder(plant(3));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "exists already", [&] { builder.add_job("J1"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "does not exist", [&] { builder.set_job_due("J9", 1); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "not valid JSON", [&] { builder.set_job_meta("J1", "{"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "unknown term", [&] { builder.set_objective("lateness", 1); }));
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "UTF-8", [&] { builder.set_job_family("J1", "\xFF"); }));
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "table", [&] { builder.set_changeover_default(1, 0); }));
    EXPECT_EQ(builder.build().to_json(), plant(3).to_json());
}

TEST(Builder, CanBeMendedAfterABuildFails) {
    Builder builder(plant(3));
    builder.set_job_duration("J2", 5, {"L9"});
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, R"(jobs[2] "J2" lines[0]: line "L9" does not exist)",
                      [&] { (void)builder.build(); }));
    EXPECT_EQ(builder.add_line("L9").build().line_count(), 4U);
}

TEST(Solution, IsReadWithoutJson) {
    Solver solver(Problem::from_json(
        R"({"time": {"origin": "2026-03-02T06:00", "unit": "hour"}, "changeovers": [{"default": {"time": 1}}],
        "lines": [{"id": "L", "initial_family": "x", "closed": [{"from": 2, "to": 4}]}],
        "jobs": [{"id": "A", "family": "y", "duration": 3, "due": 5, "deadline": 4, "meta": [7]}, {"id": "B", "durations": {}}]})"));
    const Solution solution = solver.run().best();
    EXPECT_FALSE(solution.feasible());
    EXPECT_EQ(solution.cost(), 2);
    EXPECT_EQ(solution.term("makespan"), 6);
    EXPECT_EQ(solution.summary().late_count, 1);
    const swo_scheduled_job job = solution.jobs().at(0);
    EXPECT_EQ((std::vector{job.setup_start, job.setup_end, job.start, job.end}),
              (std::vector<int64_t>{0, 1, 1, 6}));
    EXPECT_EQ(std::vector(job.stretches, job.stretches + size_t{2} * job.stretch_count),
              (std::vector<int64_t>{1, 2, 4, 6}));
    EXPECT_STREQ(job.end_at, "2026-03-02T12:00:00+00:00");
    EXPECT_STREQ(job.meta, "[7]");
    EXPECT_STREQ(solution.unscheduled().at(0).code, "no_line");
    EXPECT_STREQ(solution.violations().at(0).kind, "deadline");
    EXPECT_EQ(solution.violations().at(0).amount, 2);
    EXPECT_STREQ(solution.violations().at(1).job, "B");
    EXPECT_EQ(solution.priorities().size(), 2U);
}

}  // namespace
}  // namespace swo::testing
