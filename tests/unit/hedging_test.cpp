// Where work varies the search buys slack, and it moves a job that starts soon only for a real gain.

#include "schedule/drive/hedging.hpp"
#include "random_helpers.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

/// Both orders are on time in either sequence. The one that goes second ends just at its due date.
std::string two_tight_orders(const std::string& settings, const std::string& link = "") {
    return "{" + settings + R"("lines": [{"id": "L", "initial_family": "a"}, {"id": "M"}],
        "changeovers": [{"lines": ["L"], "default": {"time": 0, "cost": 5}}], "jobs": [
        {"id": "cheap", "family": "a", "durations": {"L": 500}, "due": 1000},
        {"id": "dear", "family": "b", "durations": {"L": 500}, "due": 1000, "weight": 10})" +
           link + "]}";
}

TEST(Hedging, SlackGoesToTheOrderThatIsDearAndAtRisk) {
    for (const std::string link : {"", R"(, {"id": "pack", "durations": {"M": 1}, "after": ["cheap"]})"}) {
        const schedule::Solution plain = solve(two_tight_orders("", link));
        EXPECT_EQ(row_of(plain, "cheap").work.from, 0);
        const schedule::Solution hedged = solve(two_tight_orders(R"("variability": 0.2, )", link));
        EXPECT_EQ(row_of(hedged, "dear").work.from, 0);
        EXPECT_EQ(hedged.cost, 10);
        EXPECT_LT(hedged.expected_cost.value(), 100);
    }
}

/// The job is planned on L, where it costs 210, and would cost 10 less on M.
std::string line_of_job_planned_at(int start, const std::string& objective = R"("tardiness": 1)",
                                   int due = 100'000) {
    const schedule::Solution plan = solve(R"({"time": {"origin": "2026-03-02"}, "objective": {)" + objective +
                                          R"(},
        "lines": [{"id": "L", "cost_per_unit": 0.525}, {"id": "M", "cost_per_unit": 2}],
        "jobs": [{"id": "A", "durations": {"L": 400, "M": 100},
        "due": )" + std::to_string(due) + R"(, "planned": {"line": "L", "start": )" +
                                          std::to_string(start) + R"(, "end": 20000}}]})");
    return plan.problem->line_id(row_of(plan, "A").line);
}

TEST(Hedging, AJobThatStartsSoonMovesOnlyForARealGain) {
    EXPECT_EQ(line_of_job_planned_at(600), "L");
    EXPECT_EQ(line_of_job_planned_at(7 * 1440), "M");
    EXPECT_EQ(line_of_job_planned_at(600, R"("tardiness": 1)", 100), "M");
    EXPECT_EQ(line_of_job_planned_at(600, R"("tardiness": 1, "line_change": 0)"), "M");
}

TEST(Hedging, AProblemThatStandsStillIsSearchedAsItIs) {
    const auto problem = problem_from(two_tight_orders(""));
    EXPECT_EQ(hedged(problem), problem);
}

TEST(Hedging, UsersAreToldTheTrueCostAndNoViolationIsTraded) {
    for (std::uint64_t seed = 0; seed < seeds(12); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const auto problem = schedule::compile(random_problem(seed, {.jobs = 12,
                                                                     .lines = 3,
                                                                     .calendars = seed % 2 == 0,
                                                                     .replanning = true,
                                                                     .coupling = seed % 3 > 0,
                                                                     .timing_rules = seed % 3 > 1,
                                                                     .paces = true}));
        schedule::Scheduler scheduler(problem);
        scheduler.search().set_option("iterations", "20");
        scheduler.search().run(search::kUnlimited);
        const search::Snapshot found = scheduler.search().snapshot();
        const schedule::Solution plan = schedule::solution_of(found);
        expect_sound(plan);
        EXPECT_NEAR(found.cost, plan.cost, 1e-6);
        EXPECT_GE(found.best->rank.cost, plan.cost - 1e-6);
        EXPECT_EQ(found.best->rank.faults(), rank_of(plan).faults());
    }
}

TEST(Hedging, ATargetIsATrueCost) {
    std::string jobs;
    for (int job = 0; job < 60; ++job) {
        jobs += (job > 0 ? ", " : "") + (R"({"id": "j)" + std::to_string(job)) +
                R"(", "duration": 100, "due": )" + std::to_string(100 * (job + 1)) + "}";
    }
    schedule::Scheduler scheduler(
        problem_from(R"({"variability": 0.3, "lines": [{"id": "L"}], "jobs": [)" + jobs + "]}"));
    scheduler.search().set_option("target", "0");
    scheduler.search().set_option("iterations", "1000");
    scheduler.search().run(search::kUnlimited);
    EXPECT_EQ(scheduler.search().snapshot().stopped_by, search::StopReason::target);
}

}  // namespace
}  // namespace swo::testing
