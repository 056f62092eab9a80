// What the further rules mean, by plans whose faults and costs are known.

#include "helpers.hpp"
#include "io/csv/dispatch_list.hpp"
#include "io/solution_reader.hpp"
#include "io/solution_writer.hpp"
#include "schedule/learning/observations.hpp"
#include "schedule/model/working_time.hpp"
#include "schedule/result/reasons.hpp"
#include "schedule/result/verdict.hpp"
#include "search/random.hpp"

namespace swo::testing {
namespace {

struct At {
    const char* id;
    const char* line;
    int start;
    const char* more = "";
};

schedule::Verdict verdict_on(std::string_view problem, std::initializer_list<At> rows,
                             const std::string& rest = "") {
    std::string jobs;
    for (const At& row : rows) {
        jobs += std::string(jobs.empty() ? "" : ", ") + R"({"id": ")" + row.id + R"(", "line": ")" +
                row.line + R"(", "start": )" + std::to_string(row.start) + row.more + "}";
    }
    return check_plan(problem_from(problem),
                      io::read_solution(io::parse_json(R"({"jobs": [)" + jobs + "]" + rest + "}")));
}

std::string faults_in(const schedule::Verdict& verdict) {
    std::string text;
    for (const schedule::Fault& fault : verdict.faults) text += fault.kind + (": " + fault.message) + "\n";
    return text;
}

schedule::Solution sound_plan(std::string_view problem, std::initializer_list<At> rows,
                              const std::string& rest = "") {
    schedule::Verdict verdict = verdict_on(problem, rows, rest);
    if (!verdict.faults.empty() || !verdict.solution) throw std::runtime_error(faults_in(verdict));
    return std::move(*verdict.solution);
}

void expect_fault(std::string_view problem, std::initializer_list<At> rows, const char* cause,
                  const std::string& rest = "") {
    EXPECT_PRED2(contains, faults_in(verdict_on(problem, rows, rest)), cause);
}

std::string joined_ids(const schedule::Problem& problem, const std::vector<Index>& jobs) {
    std::string ids;
    for (const Index job : jobs) ids += problem.job_id(job);
    return ids;
}

TEST(Holds, ALineStaysFullUntilItsJobHasLeft) {
    const char* const problem = R"({"lines": [{"id": "tank"}, {"id": "filler"}], "jobs": [
        {"id": "A", "durations": {"tank": 2}}, {"id": "B", "durations": {"tank": 2}},
        {"id": "fill", "durations": {"filler": 3}, "after": [{"job": "A", "hold": "end"}]}]})";
    const schedule::Solution plan =
        sound_plan(problem, {{"A", "tank", 0}, {"B", "tank", 7}, {"fill", "filler", 4}});
    EXPECT_EQ(row_of(plan, "A").leave, 7);
    EXPECT_PRED2(contains, io::write_solution(plan), R"("leave": 7)");
    expect_fault(problem, {{"A", "tank", 0}, {"B", "tank", 6}, {"fill", "filler", 4}},
                 R"(job "A" keeps line "tank" until job "fill" ends, at 7)");
    expect_fault(problem, {{"A", "tank", 0, R"(, "leave": 4)"}, {"B", "tank", 7}, {"fill", "filler", 4}},
                 "is 7, not 4");
    EXPECT_EQ(row_of(sound_plan(problem, {{"A", "tank", 0}, {"B", "tank", 2}},
                                R"(, "unscheduled": [{"id": "fill"}])"),
                     "A")
                  .leave,
              2);
}

TEST(Holds, FinishedWorkBlocksItsLineAndTheReasonNamesTheHold) {
    const auto problem = [](const std::string& fill) {
        return R"({"lines": [{"id": "tank"}, {"id": "filler"}], "jobs": [
            {"id": "A", "done": {"line": "tank", "end": -1}}, {"id": "B", "durations": {"tank": 2}},
            {"id": "fill", "after": [{"job": "A", "hold": "end"}], )" +
               fill + "}]}";
    };
    const std::string waiting = problem(R"("durations": {"filler": 3})");
    expect_fault(waiting, {{"B", "tank", 2}, {"fill", "filler", 0}}, "ends, at 3");
    const auto running = problem_from(problem(R"("running": {"line": "filler", "remaining": 5})"));
    EXPECT_EQ(running->lines[0].available, 5);
    EXPECT_FALSE(running->uses(schedule::Rule::holds));
    const schedule::UnscheduledJob reason =
        explain_left_out(*problem_from(waiting), 1, FlatArray<char>(3), {});
    EXPECT_STREQ(reason.code, "hold");
    EXPECT_PRED2(contains, reason.reason, R"(job "A" holds its line until job "fill" ends)");
}

TEST(WorkingLags, AgreeWithACountOfUnitsWithinAndBeyondWhatIsLaidOut) {
    const auto problem =
        problem_from(R"({"time": {"origin": "2026-03-23T00:00", "unit": "hour", "zone": "Europe/Berlin"},
        "calendars": [{"id": "c", "weekly": [{"days": ["mon", "tue", "fri"], "from": "08:00", "to": "15:00"}]}], "lines": [], "jobs": []})");
    schedule::WorkingTime hours(problem->calendars[0], problem->clock, 0);
    hours.lay_out_until(400);
    const std::vector<schedule::Span> open = problem->calendars[0].open_spans(problem->clock, -500, 2000);
    const auto count = [&](schedule::Time time, schedule::Time lag) {
        for (; lag > 0; ++time)
            lag -= std::ranges::count_if(
                open, [&](const schedule::Span& span) { return span.from <= time && time < span.to; });
        return time;
    };
    search::Random random(1);
    for (int turn = 0; turn < 300; ++turn) {
        const schedule::Time time = random.between(-300, 700);
        const schedule::Time lag = random.between(1, 30);
        EXPECT_EQ(hours.after(time, lag), count(time, lag)) << time << " + " << lag;
        const schedule::Time origin = hours.before(time, lag);
        EXPECT_GT(count(std::max<schedule::Time>(0, origin + 1), lag), time) << time << " - " << lag;
        if (origin >= 0 && time < 300) {
            EXPECT_LE(count(origin, lag), time) << time << " - " << lag;
        }
    }
}

TEST(WorkingLags, OneThatNeverRunsOutLeavesItsJobOut) {
    const auto problem = [](const std::string& earlier) {
        return R"({"calendars": [{"id": "c", "open": [{"from": -4, "to": -2}, {"from": 5, "to": 8}]}], "lines": [{"id": "L"}],
            "jobs": [{"id": "A", )" +
               earlier +
               R"(}, {"id": "B", "duration": 1, "after": [{"job": "A", "lag": 4, "calendar": "c"}]}]})";
    };
    EXPECT_EQ(problem_from(problem(R"("done": {"end": -9})"))->jobs[1].release, 7);
    expect_fault(problem(R"("duration": 1)"), {{"A", "L", 0}, {"B", "L", 50}}, "closes for good");
    for (const char* earlier : {R"("done": {"end": -1})", R"("running": {"line": "L", "remaining": 1})"}) {
        const schedule::Solution plan = solve(problem(earlier));
        ASSERT_EQ(plan.unscheduled.size(), 1U);
        EXPECT_PRED2(contains, plan.unscheduled[0].reason, R"(lag after "A" closes for good)");
    }
}

TEST(Loads, AreMadeAndPaidForAsOneJob) {
    const char* const problem = R"({"resources": [{"id": "R", "capacity": 2}],
        "lines": [{"id": "oven", "batch_capacity": 0.3, "cost_per_unit": 1, "initial_family": "cold"}],
        "changeovers": [{"default": {"time": 2}}], "jobs": [
        {"id": "A", "family": "hot", "durations": {"oven": 5}, "size": 0.1, "needs": {"R": 2}},
        {"id": "B", "family": "hot", "durations": {"oven": 3}, "size": 0.2, "needs": {"R": 1}},
        {"id": "C", "family": "hot", "durations": {"oven": 3}, "size": 0.1, "max_duration": 4},
        {"id": "D", "family": "cold", "durations": {"oven": 0}, "size": 0.1}]})";
    const schedule::Solution plan =
        sound_plan(problem, {{"D", "oven", 0}, {"A", "oven", 3}, {"B", "oven", 3}, {"C", "oven", 8}});
    EXPECT_EQ(plan.cost, 2 + 1 + 5 + 3);
    EXPECT_EQ(row_of(plan, "B").work, (schedule::Span{3, 8}));
    EXPECT_EQ(row_of(plan, "B").setup, (schedule::Span{1, 3}));
    EXPECT_EQ(row_of(plan, "C").load, 3);
    EXPECT_PRED2(contains, io::csv::write_dispatch_list(plan, ','), ",3,0.333");
    const std::initializer_list<At> all{
        {"A", "oven", 3}, {"B", "oven", 3, R"(, "end": 6)"}, {"C", "oven", 3}, {"D", "oven", 3}};
    for (const char* cause :
         {"too large: 0.4", "its max_duration is 4", "cannot share a load", "its end must be 8"})
        expect_fault(problem, all, cause);
}

TEST(Mounts, AToolStaysOnItsLineBetweenTheJobsOfARun) {
    const char* const problem = R"({"resources": [{"id": "M", "capacity": 1, "mounted_as": "family"}],
        "lines": [{"id": "P", "initial_family": "M"}, {"id": "Q", "initial_family": "N"}], "changeovers": [{"default": {"time": 2}}],
        "jobs": [{"id": "A", "family": "M", "duration": 1}, {"id": "B", "family": "M", "duration": 1}]})";
    EXPECT_EQ(sound_plan(problem, {{"A", "P", 5}, {"B", "Q", 8}}).cost, 2);
    expect_fault(problem, {{"A", "P", 5}, {"B", "Q", 7}}, R"(overdraws resource "M" at 5)");
    expect_fault(problem, {{"A", "P", 5}, {"B", "Q", 2}}, R"(overdraws resource "M" at 0)");
}

TEST(Cleaning, OneThatCannotFallDueIsNoRule) {
    const auto problem = [](int every) {
        return R"({"lines": [{"id": "L", "cleaning": {"every": )" + std::to_string(every) +
               R"(, "time": 3, "cost": 10, "worked": 1}}],
            "jobs": [{"id": "A", "running": {"line": "L", "remaining": 2}}, {"id": "B", "duration": 4}]})";
    };
    EXPECT_FALSE(problem_from(problem(7))->uses(schedule::Rule::cleaning));
    EXPECT_EQ(sound_plan(problem(6), {{"A", "L", 0}, {"B", "L", 5, R"(, "cleaned": true)"}}).cost, 13);
    expect_fault(problem(6), {{"A", "L", 0}, {"B", "L", 2}}, "the cleaning that is due before it takes 3");
    expect_fault(problem(7), {{"A", "L", 0}, {"B", "L", 5, R"(, "cleaned": true)"}}, "no cleaning is due");
}

TEST(Routes, APlanTakesExactlyOneAndNamesItsModes) {
    const char* const problem = R"({"lines": [{"id": "L"}], "jobs": [
        {"id": "A", "order": "O", "route": "x", "duration": 1},
        {"id": "B", "order": "O", "route": "y", "modes": [{"id": "slow", "duration": 4}, {"id": "fast", "duration": 2, "cost": 7}]},
        {"id": "C", "order": "O", "duration": 1, "after": ["A", "B"]}]})";
    const std::string without_a = R"(, "not_chosen": [{"id": "A"}])";
    const schedule::Solution plan =
        sound_plan(problem, {{"B", "L", 0, R"(, "mode": "fast")"}, {"C", "L", 2}}, without_a);
    EXPECT_EQ(plan.cost, 7);
    EXPECT_TRUE(plan.violations.empty() && plan.unscheduled.empty());
    EXPECT_EQ(placements_of(plan).placed[0].mode, "fast");
    expect_fault(problem, {{"B", "L", 0}, {"C", "L", 4}},
                 R"(needs a mode on line "L"; give "fast" or "slow")", without_a);
    expect_fault(problem, {{"A", "L", 0}, {"B", "L", 1, R"(, "mode": "fast")"}, {"C", "L", 4}},
                 R"(belongs in "not_chosen")");
    expect_fault(problem, {{"C", "L", 4}}, "neither is any other route",
                 R"(, "not_chosen": [{"id": "A"}, {"id": "B"}])");
    expect_fault(problem, {{"A", "L", 0}}, "whichever route",
                 R"(, "not_chosen": [{"id": "B"}, {"id": "C"}])");
}

TEST(Observations, GoByTheModeAndLeaveLoadsOut) {
    const auto problem = problem_from(R"({"calendars": [{"id": "c", "closed": [{"from": -8, "to": -6}]}],
        "resources": [{"id": "ann", "shifts": [{"calendar": "c", "capacity": 1}]}],
        "lines": [{"id": "L"}, {"id": "oven", "batch_capacity": 2}], "jobs": [
        {"id": "A", "modes": [{"id": "robot", "duration": 2}, {"id": "hand", "duration": 7, "needs": {"ann": 1}}],
         "done": {"line": "L", "start": -10, "end": 0, "mode": "hand"}},
        {"id": "B", "modes": [{"id": "robot", "duration": 2}], "done": {"line": "L", "start": -20, "end": -10}},
        {"id": "C", "durations": {"oven": 3}, "done": {"line": "oven", "start": -10, "end": 0}}]})");
    const std::vector<schedule::Observation> seen = observations_in(*problem);
    ASSERT_EQ(seen.size(), 1U);
    EXPECT_EQ(seen[0].standard, 7);
    EXPECT_EQ(seen[0].actual, 8);
}

TEST(Locks, AnOrderCountsOnlyWhileBothAreOnTheLine) {
    const char* const problem = R"({"lines": [{"id": "L"}, {"id": "M"}], "jobs": [
        {"id": "A", "duration": 1, "lock": {"line": "L", "before": ["B", "gone"]}}, {"id": "B", "duration": 1},
        {"id": "C", "duration": 1, "lock": {"line": "scrapped"}}]})";
    const auto broken = [&](std::initializer_list<At> rows) {
        const schedule::Solution plan = sound_plan(problem, rows);
        return joined_ids(*plan.problem, plan.broken_locks);
    };
    EXPECT_EQ(broken({{"A", "L", 0}, {"B", "L", 1}, {"C", "M", 0}}), "C");
    EXPECT_EQ(broken({{"A", "L", 5}, {"B", "M", 0}, {"C", "M", 1}}), "C");
    EXPECT_EQ(broken({{"B", "L", 0}, {"A", "L", 1}, {"C", "M", 0}}), "AC");
    EXPECT_EQ(broken({{"B", "L", 0}, {"A", "M", 0}, {"C", "M", 1}}), "AC");
}

TEST(Locks, GoBeforeTheFreeze) {
    const auto problem = problem_from(R"({"frozen_until": 9, "lines": [{"id": "L"}, {"id": "M"}], "jobs": [
        {"id": "A", "duration": 1, "planned": {"line": "L", "start": 0, "end": 1}},
        {"id": "B", "duration": 1, "planned": {"line": "L", "start": 1, "end": 2}},
        {"id": "C", "duration": 1, "planned": {"line": "L", "start": 2, "end": 3}},
        {"id": "D", "duration": 1, "planned": {"line": "M", "start": 0, "end": 1}, "lock": {"line": "L", "before": ["B"]}}]})");
    EXPECT_EQ(joined_ids(*problem, problem->lines[0].frozen), "A");
    EXPECT_TRUE(problem->lines[1].frozen.empty());
    EXPECT_EQ(joined_ids(*problem, problem->thawed), "BC");
}

TEST(SettingUp, IsFinishedFirstAndNotPaidForAgain) {
    const char* const problem =
        R"({"lines": [{"id": "L", "initial_family": "dark", "cleaning": {"every": 10, "time": 60, "worked": 10}}],
        "changeovers": [{"default": {"time": 240, "cost": 50}, "rules": [{"from": "white", "to": "dark", "time": 5}]}], "jobs": [
        {"id": "rush", "family": "dark", "duration": 4, "due": 0},
        {"id": "A", "family": "white", "duration": 4, "setting_up": {"line": "L", "remaining": 30}}]})";
    const schedule::Solution plan = solve(problem);
    EXPECT_EQ(row_of(plan, "A").setup, (schedule::Span{0, 30}));
    EXPECT_EQ(plan.cost, 30 + 5 + 43);
    const schedule::Solution other =
        sound_plan(problem, {{"rush", "L", 35}, {"A", "L", 279}}, R"(, "released": ["A"])");
    EXPECT_EQ(row_of(other, "rush").changeover.time, 35);
}

TEST(Risk, AHoldAToolAndALoadPassADelayOn) {
    const auto chance = [](const std::string& problem, std::initializer_list<At> rows) {
        return row_of(sound_plan(problem, rows), "Z").on_time_chance.value_or(-1);
    };
    const auto plant = [](const std::string& line, const std::string& jobs) {
        return R"({"resources": [{"id": "M", "capacity": 1, "mounted_as": "family"}],
                   "lines": [{"id": "unsteady", "variability": 0.3}, {"id": "L")" +
               line + R"(}], "jobs": [)" + jobs +
               R"(, {"id": "Z", "family": "M", "durations": {"L": 10}, "due": 1020}]})";
    };
    const std::string held = R"({"id": "A", "durations": {"L": 10}},
        {"id": "B", "durations": {"unsteady": 1000}, "after": [{"job": "A", "hold": "end"}]})";
    EXPECT_NEAR(chance(plant("", held), {{"A", "L", 0}, {"B", "unsteady", 10}, {"Z", "L", 1010}}), 0.56,
                0.05);
    EXPECT_EQ(chance(plant(R"(, "unlimited": true)", held),
                     {{"A", "L", 0}, {"B", "unsteady", 10}, {"Z", "L", 1010}}),
              1);
    const std::string user = R"({"id": "B", "family": "M", "durations": {"unsteady": 1010}})";
    EXPECT_NEAR(chance(plant("", user), {{"B", "unsteady", 0}, {"Z", "L", 1010}}), 0.56, 0.05);
    const std::string mate =
        R"({"id": "B", "durations": {"unsteady": 1010}}, {"id": "A", "family": "M", "durations": {"L": 10}, "after": ["B"]})";
    EXPECT_NEAR(chance(plant(R"(, "batch_capacity": 2)", mate),
                       {{"B", "unsteady", 0}, {"Z", "L", 1010}, {"A", "L", 1010}}),
                0.56, 0.05);
}

}  // namespace
}  // namespace swo::testing
