// What decides between plans that leave jobs out, and between plans of equal cost.

#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

constexpr int kEnough = 2000;  // iterations; an optimal plan ends the run long before

/// Like jobs `j0`, `j1` and so on, each with these fields, as the inside of a JSON array.
std::string like_jobs(int count, const std::string& fields) {
    std::string jobs;
    for (int job = 0; job < count; ++job) {
        jobs += (job > 0 ? ", " : "") + (R"({"id": "j)" + std::to_string(job)) + "\", " + fields + "}";
    }
    return jobs;
}

void expect_makespan_with_and_without_a_search(const std::string& json, schedule::Cost makespan) {
    for (const int iterations : {0, kEnough}) {
        const schedule::Solution solution = solve(problem_from(json), iterations);
        EXPECT_EQ(solution.cost, 0);
        EXPECT_EQ(solution.terms[schedule::Term::makespan], makespan) << iterations << " iterations";
        EXPECT_STREQ(solution.stats->stopped_by, "optimal");
    }
}

TEST(Ties, JobsDoNotWaitForAShutLineBesideAFreeOne) {
    expect_makespan_with_and_without_a_search(
        R"({"lines": [{"id": "L1", "closed": [{"from": 0, "to": 43200}]}, {"id": "L2"}], "jobs": [)" +
            like_jobs(6, R"("duration": 60, "due": 90000)") + "]}",
        360);
}

TEST(Ties, JobsTakeTheFastLine) {
    expect_makespan_with_and_without_a_search(
        R"({"lines": [{"id": "L1"}, {"id": "L2"}], "jobs": [)" +
            like_jobs(6, R"("durations": {"L1": 600, "L2": 60}, "due": 9000)") + "]}",
        360);
}

TEST(Ties, WorkWithoutDatesIsSpread) {
    expect_makespan_with_and_without_a_search(
        R"({"lines": [{"id": "L1"}, {"id": "L2"}, {"id": "L3"}], "jobs": [)" +
            like_jobs(6, R"("duration": 60)") + "]}",
        120);
}

TEST(Ties, OrdersPassThroughTheirRoutingsAtOnce) {
    std::string jobs = like_jobs(4, R"("duration": 60, "lines": ["A1", "A2"])");
    for (const std::string order : {"0", "1", "2", "3"}) {
        jobs.append(R"(, {"id": "next)")
            .append(order)
            .append(R"(", "duration": 60, "lines": ["B1", "B2"], "after": ["j)")
            .append(order)
            .append("\"]}");
    }
    expect_makespan_with_and_without_a_search(
        R"({"lines": [{"id": "A1"}, {"id": "A2"}, {"id": "B1"}, {"id": "B2"}], "jobs": [)" + jobs + "]}",
        180);
}

TEST(Ties, ReadyJobsDoNotQueueBehindOneThatIsReleasedLater) {
    const auto problem = problem_from(
        R"({"lines": [{"id": "L1"}], "jobs": [{"id": "waits", "duration": 60, "release": 43200, "due": 43300}, )" +
        like_jobs(6, R"("duration": 60, "due": 90000)") + "]}");
    for (const char* algorithm : {"auto", "classic"}) {
        EXPECT_EQ(solve(problem, kEnough, algorithm).terms[schedule::Term::flow_time], 1320) << algorithm;
    }
}

TEST(Ties, AJobStaysOnItsPlannedLineThoughAnotherWouldEndItSooner) {
    const schedule::Solution solution =
        solve(problem_from(R"({"lines": [{"id": "slow"}, {"id": "fast"}], "jobs": [
        {"id": "a", "durations": {"slow": 600, "fast": 60}, "planned": {"line": "slow", "start": 0, "end": 600}}]})"),
              kEnough);
    EXPECT_EQ(solution.terms[schedule::Term::line_change], 0);
}

// The unavoidable lateness of the first two jobs is above the lower bound, so no proof ends this run.
TEST(Ties, AreBrokenAtTheEndOfARunThatIsNotProvedOptimal) {
    const schedule::Solution solution =
        solve(problem_from(R"({"lines": [{"id": "L1"}, {"id": "L2"}, {"id": "L3"}], "jobs": [
        {"id": "a", "durations": {"L1": 60}, "due": 60}, {"id": "b", "durations": {"L1": 60}, "due": 60}, )" +
                           like_jobs(16, R"("durations": {"L1": 60, "L2": 60, "L3": 6000})") + "]}"),
              300);
    EXPECT_STREQ(solution.stats->stopped_by, "iterations");
    EXPECT_EQ(solution.cost, 60);
    EXPECT_EQ(solution.terms[schedule::Term::makespan], 9 * 60);
}

TEST(Ties, ARushOrderMovesFewJobsToAnotherLine) {
    const auto problem = problem_from(contents_of(SWO_SOURCE_DIR "/tests/cases/sense-rush-order.json"));
    const schedule::Solution solution = solve(problem, kEnough);
    EXPECT_EQ(solution.cost, 0);
    EXPECT_LE(solution.terms[schedule::Term::line_change], 2);
}

TEST(UnplacedWeight, StockIsLeftOutBeforeAnOverdueOrder) {
    for (const std::string link :
         {"", R"(, {"id": "pack", "durations": {"L2": 1}, "after": ["urgent"], "skip_cost": 0})"}) {
        const schedule::Solution solution =
            solve(R"({"lines": [{"id": "L1", "closed": [{"from": 300}]}, {"id": "L2"}], "jobs": [
            {"id": "urgent", "durations": {"L1": 100}, "due": -50, "weight": 100}, )" +
                  like_jobs(3, R"("durations": {"L1": 100})") + link + "]}");
        EXPECT_EQ(solution.violations.size(), 1U);
        EXPECT_EQ(solution.unplaced_weight, 0);
        EXPECT_EQ(solution.cost, 15000);
    }
}

TEST(UnplacedWeight, CountsOnlyRequiredJobsWithADate) {
    const schedule::Solution solution = solve(R"({"lines": [{"id": "L1"}], "jobs": [
        {"id": "due", "durations": {}, "due": 5, "weight": 0.25}, {"id": "deadline", "durations": {}, "deadline": 5, "weight": 2},
        {"id": "undated", "durations": {}, "weight": 7}, {"id": "optional", "durations": {}, "due": 5, "skip_cost": 1}]})");
    EXPECT_EQ(solution.unplaced_weight, 2.25);
}

// Leaving out an early call-off would hide its lateness, and cost less.
TEST(Shortage, FallsOnTheLastDemand) {
    std::string jobs = R"({"id": "lot", "durations": {"press": 480}, "makes": {"caps": 50}})";
    for (int call = 59; call >= 0; --call) {
        jobs += R"(, {"id": "c)" + std::to_string(call) +
                R"(", "durations": {"dock": 5}, "uses": {"caps": 1}, "due": )" + std::to_string(7 * call) +
                "}";
    }
    const schedule::Solution solution = solve(problem_from(R"({"materials": [{"id": "caps"}],
        "lines": [{"id": "press"}, {"id": "dock"}], "jobs": [)" +
                                                           jobs + "]}"),
                                              200);
    ASSERT_EQ(solution.unscheduled.size(), 10U);
    for (const schedule::UnscheduledJob& row : solution.unscheduled)
        EXPECT_GE(solution.problem->jobs[row.job].due, 7 * 50);
}

TEST(Shortage, OfTimeFallsOnTheLastDemandToo) {
    const schedule::Solution solution =
        solve(R"({"lines": [{"id": "L1", "closed": [{"from": 200}]}], "jobs": [
        {"id": "overdue", "duration": 100, "due": -50}, {"id": "last", "duration": 100, "due": 900},
        {"id": "soon", "duration": 100, "due": 800}]})");
    ASSERT_EQ(solution.unscheduled.size(), 1U);
    EXPECT_EQ(solution.problem->job_id(solution.unscheduled.front().job), "last");
}

}  // namespace
}  // namespace swo::testing
