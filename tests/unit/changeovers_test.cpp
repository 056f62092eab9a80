#include "helpers.hpp"

namespace swo::testing {
namespace {

/// The changeover from a to b, with -1 for a forbidden one.
schedule::Time time_under(const std::string& table, const std::string& to = "b") {
    const auto problem =
        problem_from(R"({"lines": [{"id": "L", "initial_family": "a"}], "changeovers": [{)" + table +
                     R"(}], "jobs": [{"id": "J", "duration": 1, "family": ")" + to + R"("}]})");
    const auto changeover =
        problem->changeovers.between(0, problem->changeovers.initial_product(0), problem->jobs[0].product);
    return changeover.forbidden ? -1 : changeover.time;
}

TEST(Changeovers, EntriesCountInTheOrderOfTheFormat) {
    const std::string exact = R"({"from": "a", "to": "b", "time": 1}, )";
    const std::string ban = R"({"from": "*", "to": "b", "forbidden": true})";
    const std::string leaving = R"({"from": "a", "to": "*", "time": 5}, )";
    const std::string entering = R"({"from": "*", "to": "b", "time": 6})";
    const auto table = [](const std::string& rules, const std::string& cell) {
        return R"("default": {"time": 7}, "rules": [)" + rules +
               R"(], "matrix": {"values": ["a", "b"], "time": [[null, )" + cell + "], [0, 0]]}";
    };
    EXPECT_EQ(time_under(table(exact + leaving + ban, R"("x")")), 1);
    EXPECT_EQ(time_under(table(leaving + ban, "2")), 2);
    EXPECT_EQ(time_under(table(leaving + entering, R"("x")")), -1);
    EXPECT_EQ(time_under(table(leaving + ban, "null"), "a"), 0);
    EXPECT_EQ(time_under(table(leaving + ban, "null")), -1);
    EXPECT_EQ(time_under(table(leaving + entering, "null")), 5);
    EXPECT_EQ(time_under(table(entering, "null")), 6);
    EXPECT_EQ(time_under(table("", "null")), 7);
}

TEST(Changeovers, ARuleMayChargeForEqualValues) {
    EXPECT_EQ(time_under(R"("rules": [{"from": "a", "to": "a", "time": 3}])", "a"), 3);
}

TEST(Changeovers, APairThatCannotOccurNeedsNoEntry) {
    EXPECT_EQ(solve(R"({"lines": [{"id": 1}, {"id": 2}], "changeovers": [{}], "jobs": [
        {"id": "A", "family": "a", "durations": {"1": 1}}, {"id": "B", "family": "b", "durations": {"2": 1}}]})")
                  .jobs.size(),
              2U);
}

TEST(Changeovers, ProductsTooManyForAGridArePricedFromTheTables) {
    constexpr int kJobs = 2100;
    std::string jobs;
    for (int i = 0; i < kJobs; ++i) {
        jobs += (i == 0 ? "" : ",") + (R"({"duration": 1, "id": )" + std::to_string(i) +
                                       R"(, "attributes": {"size": )" + std::to_string(i) + "}}");
    }
    const auto problem = problem_from(
        R"({"lines": [{"id": "L"}], "changeovers": [{"by": "size", "default": {"time": 2}}], "jobs": [)" +
        jobs + "]}");
    ASSERT_FALSE(problem->changeovers.is_plain());
    EXPECT_EQ(solve(problem, 0).cost, 2 * (kJobs - 1));
}

}  // namespace
}  // namespace swo::testing
