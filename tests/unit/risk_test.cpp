// The chances of a plan whose work varies, against what the distribution gives.

#include <cmath>

#include "random_helpers.hpp"
#include "schedule/advice/quote.hpp"
#include "schedule/result/replay.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

/// That log-normal work with a variability of 0.2 takes at most this share of its mean.
double chance_within(double share) {
    const double spread = std::sqrt(std::log(1.04));
    return std::erfc(-(std::log(share) / spread + spread / 2) / std::sqrt(2.0)) / 2;
}

double chance_of(const schedule::Solution& plan, const std::string& id) {
    return row_of(plan, id).on_time_chance.value();
}

TEST(Risk, OneJobGetsTheChanceOfItsDistribution) {
    const schedule::Solution plan =
        solve(R"({"variability": 0.2, "lines": [{"id": "L"}, {"id": "M"}], "jobs": [
        {"id": "A", "durations": {"L": 1000}, "due": 1000}, {"id": "B", "durations": {"M": 1000}, "deadline": 1200},
        {"id": "undated", "durations": {"M": 1}, "release": 5000}]})");
    EXPECT_NEAR(chance_of(plan, "A"), chance_within(1), 0.03);
    EXPECT_NEAR(chance_of(plan, "B"), chance_within(1.2), 0.03);
    EXPECT_FALSE(row_of(plan, "undated").on_time_chance);
    EXPECT_EQ(plan.cost, 0);
    // The mean overrun of log-normal work is its mean times erf(spread / sqrt(8)).
    EXPECT_NEAR(plan.expected_cost.value(), 1000 * std::erf(std::sqrt(std::log(1.04) / 8)), 8);
}

TEST(Risk, WithoutVariabilityThereIsNone) {
    const schedule::Solution plan =
        solve(R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 5, "due": 5}]})");
    EXPECT_FALSE(plan.expected_cost || row_of(plan, "A").on_time_chance);
    EXPECT_FALSE(contains(io::write_solution(plan), "chance"));
}

TEST(Risk, ADelayReachesOtherLinesThroughLinksResourcesAndMaterials) {
    for (const auto& [first, second] :
         {std::pair("", R"("after": ["A"],)"),
          {R"("running": {"line": "L", "remaining": 1000},)", R"("after": ["A"],)"},
          {R"("needs": {"mould": 1}, "pin": {"line": "L", "start": 0},)", R"("needs": {"mould": 1},)"},
          {R"("makes": {"part": 1},)", R"("uses": {"part": 1},)"}}) {
        const schedule::Solution plan = solve(std::string(R"({"resources": [{"id": "mould", "capacity": 1}],
            "materials": [{"id": "part"}], "lines": [{"id": "L", "variability": 0.2}, {"id": "steady"}], "jobs": [
            {"id": "A", )") + first + R"( "durations": {"L": 1000}},
            {"id": "B", )" + second + R"( "durations": {"steady": 100}, "due": 1000}]})");
        EXPECT_NEAR(chance_of(plan, "B"), chance_within(0.9), 0.03) << first << second;
    }
}

TEST(Risk, AnOverrunIntoClosedTimeCostsAllOfIt) {
    const schedule::Solution plan =
        solve(R"({"variability": 0.2, "lines": [{"id": "L", "closed": [{"from": 1100, "to": 9000}]}],
        "jobs": [{"id": "A", "duration": 1000, "due": 5000}]})");
    EXPECT_NEAR(chance_of(plan, "A"), chance_within(1.1), 0.03);
    EXPECT_GT(plan.expected_cost.value(), 1000);
}

TEST(Risk, WorkThatDoesNotVaryIsReplayedNoLaterThanPlanned) {
    for (std::uint64_t seed = 0; seed < seeds(60); ++seed) {
        const schedule::Solution plan =
            solve(schedule::compile(random_problem(seed, {.jobs = 20,
                                                          .lines = 3,
                                                          .calendars = true,
                                                          .replanning = true,
                                                          .coupling = seed % 3 > 0,
                                                          .timing_rules = seed % 3 > 1})),
                  2);
        int late = 0;
        replay(plan, [&](const FlatArray<schedule::Span>& work) {
            for (const schedule::ScheduledJob& row : plan.jobs)
                late += work[row.job].to > row.work.to ? 1 : 0;
        });
        EXPECT_EQ(late, 0) << "seed " << seed;
    }
}

TEST(Risk, AQuoteGivesTheEndThatHoldsNineTimesInTen) {
    const schedule::Solution plan = solve(R"({"variability": 0.2, "lines": [{"id": "L"}], "jobs": []})");
    schedule::JobSpec order;
    order.id = "new";
    order.duration = 1000;
    const schedule::Offer offer = quote_order(plan, {order}, schedule::TimeLimit(0)).harmless;
    EXPECT_EQ(row_of(offer.solution, "new").work.to, 1000);
    EXPECT_NEAR(chance_within(static_cast<double>(offer.safe_end) / 1000), 0.9, 0.02);
}

}  // namespace
}  // namespace swo::testing
