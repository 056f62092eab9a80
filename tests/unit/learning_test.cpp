// Efficiency, observations, and what is estimated from them.

#include <cmath>

#include "random_helpers.hpp"
#include "schedule/learning/observations.hpp"
#include "schedule/learning/pace_estimate.hpp"

namespace swo::testing {
namespace {

using schedule::WorkRatios;

std::string error_of_problem(const std::string& json) {
    try {
        problem_from(json);
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

TEST(Efficiency, ScalesDurationsButNeitherChangeoversNorRemainingWork) {
    const schedule::Solution plan = solve(R"({"changeovers": [{"default": {"time": 10}}],
        "lines": [{"id": "slow", "efficiency": 0.3}, {"id": "fast", "efficiency": 1.1}], "jobs": [
        {"id": "R", "family": "a", "running": {"line": "slow", "remaining": 7}},
        {"id": "A", "family": "b", "duration": 100, "pin": {"line": "slow"}},
        {"id": "B", "family": "b", "duration": 110, "due": 0}]})");
    EXPECT_EQ(row_of(plan, "A").work, (schedule::Span{17, 17 + 334}));
    EXPECT_EQ(row_of(plan, "B").work.to, 100);
}

TEST(Efficiency, BadValuesNameTheirPlace) {
    const auto with = [](const std::string& line, const std::string& job = R"("duration": 1)") {
        return error_of_problem(R"({"lines": [{"id": "L")" + line + R"(}], "jobs": [{"id": "A", )" + job +
                                "}]}");
    };
    EXPECT_TRUE(contains(with(R"(, "efficiency": 0)"), "efficiency"));
    EXPECT_TRUE(contains(with(R"(, "variability": 20)"), "0.2 for 20%"));
    EXPECT_TRUE(
        contains(with(R"(, "efficiency": 0.000001)", R"("duration": 1000000000000000)"), "takes too long"));
    EXPECT_TRUE(contains(with("", R"("done": {"start": 1, "end": 2})"), R"(needs "line")"));
    EXPECT_TRUE(contains(with("", R"("done": {"line": "L", "start": 3, "end": 2})"), "before its start"));
    EXPECT_TRUE(contains(with("", R"("done": {"line": "M", "end": 2})"), "does not exist"));
    EXPECT_TRUE(contains(error_of_problem(R"({"variability": 2, "lines": [], "jobs": []})"), "variability"));
}

TEST(DoneOnALine, TheLastJobGivesTheLineTheValuesThatItDoesNotState) {
    const auto setup_with = [](const std::string& line) {
        return solve(
                   R"({"changeovers": [{"default": {"time": 240}}, {"by": "colour", "default": {"time": 5}}],
            "lines": [{"id": "L")" +
                   line + R"(}], "jobs": [
            {"id": "last", "family": "nut", "attributes": {"colour": "red"}, "done": {"line": "L", "end": -1}},
            {"id": "first", "family": "plain", "done": {"line": "L", "end": -9}},
            {"id": "A", "family": "plain", "attributes": {"colour": "blue"}, "duration": 1}]})")
            .cost;
    };
    EXPECT_EQ(setup_with(""), 245);
    EXPECT_EQ(setup_with(R"(, "initial_family": "plain")"), 5);
    EXPECT_EQ(setup_with(R"(, "initial_attributes": {"colour": "blue"})"), 240);
}

TEST(Observations, CountOnlyTheTimeInWhichTheWorkCouldGoOn) {
    const auto problem = problem_from(R"({"time": {"origin": "2026-03-09T06:00"},
        "calendars": [{"id": "days", "weekly": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "22:00"}]},
                      {"id": "early", "weekly": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "14:00"}]}],
        "resources": [{"id": "welder", "shifts": [{"calendar": "early", "capacity": 1}]}],
        "lines": [{"id": "L", "calendar": "days", "closed": [{"from": "2026-03-03T08:00", "to": "2026-03-03T09:00"}]}],
        "jobs": [
        {"id": "weekend", "duration": 100, "done": {"line": "L", "start": "2026-02-27T21:00", "end": "2026-03-02T07:00"}},
        {"id": "stoppage", "duration": 100, "done": {"line": "L", "start": "2026-03-03T07:00", "end": "2026-03-03T10:30"}},
        {"id": "crew", "duration": 100, "needs": {"welder": 1},
         "done": {"line": "L", "start": "2026-03-04T13:00", "end": "2026-03-05T06:30"}},
        {"id": "no start", "duration": 100, "done": {"line": "L", "end": 0}},
        {"id": "no standard", "done": {"line": "L", "start": -9, "end": 0}},
        {"id": "wrong year", "duration": 100, "done": {"line": "L", "start": "0026-03-04T13:00", "end": 0}}]})");
    std::vector<schedule::Time> actual;
    for (const schedule::Observation& seen : observations_in(*problem)) actual.push_back(seen.actual);
    EXPECT_EQ(actual, (std::vector<schedule::Time>{120, 150, 90}));
}

/// Work that takes `mean` times its standard, give or take `variability`.
void add_work(WorkRatios& ratios, int jobs, double mean, double variability, std::uint64_t seed) {
    search::Random random(seed, ratios.size());
    const double spread = std::sqrt(std::log1p(variability * variability));
    for (int job = 0; job < jobs; ++job) {
        double normal = -6;
        for (int draw = 0; draw < 12; ++draw) normal += random.fraction();
        ratios.push_back(mean * std::exp(spread * normal - spread * spread / 2));
    }
}

schedule::PaceEstimate estimate_of(const WorkRatios& ratios) {
    return schedule::estimate_paces({ratios}).front();
}

TEST(PaceEstimate, ALineThatKeepsToItsStandardIsLeftAsItIs) {
    for (const std::size_t jobs : {0U, 1U, 50U}) {
        const schedule::PaceEstimate estimate = estimate_of(WorkRatios(jobs, 1.0));
        EXPECT_EQ(estimate.efficiency, 1);
        EXPECT_EQ(estimate.variability, 0);
    }
}

TEST(PaceEstimate, StaysNearTheStandardWhileThereAreFewJobs) {
    EXPECT_GT(estimate_of({1.5}).efficiency, 0.9);
    EXPECT_GT(estimate_of({1.5, 1.5}).efficiency, 0.85);
    EXPECT_EQ(estimate_of({10}).efficiency, 1);
    EXPECT_NEAR(estimate_of(WorkRatios(40, 2.0)).efficiency, 0.5, 0.01);
}

TEST(PaceEstimate, FindsTheTruePaceAndVariability) {
    for (std::uint64_t seed = 0; seed < seeds(20); ++seed) {
        WorkRatios ratios;
        add_work(ratios, 200, 1.25, 0.2, seed);
        const schedule::PaceEstimate estimate = estimate_of(ratios);
        EXPECT_NEAR(estimate.efficiency, 0.8, 0.06) << seed;
        EXPECT_NEAR(estimate.variability, 0.2, 0.06) << seed;
    }
}

TEST(PaceEstimate, SlipsHardlyMoveIt) {
    for (std::uint64_t seed = 0; seed < seeds(20); ++seed) {
        WorkRatios clean;
        add_work(clean, 40, 1.1, 0.1, seed);
        WorkRatios slipped = clean;
        slipped.insert(slipped.begin() + 20, {0.1, 0});
        slipped.insert(slipped.end(), {10, 3, 600});
        EXPECT_NEAR(estimate_of(slipped).efficiency, estimate_of(clean).efficiency, 0.02) << seed;
        EXPECT_NEAR(estimate_of(slipped).variability, estimate_of(clean).variability, 0.02) << seed;
    }
}

TEST(PaceEstimate, FollowsALineThatChanges) {
    for (std::uint64_t seed = 0; seed < seeds(20); ++seed) {
        WorkRatios ratios;
        add_work(ratios, 200, 1.4, 0.1, seed);
        add_work(ratios, 20, 0.9, 0.1, seed);
        EXPECT_NEAR(estimate_of(ratios).efficiency, 1 / 0.9, 0.12) << seed;
        EXPECT_NEAR(estimate_of(ratios).variability, 0.1, 0.06) << seed;
    }
}

}  // namespace
}  // namespace swo::testing
