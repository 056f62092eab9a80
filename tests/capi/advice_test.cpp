#include <map>

#include "helpers.hpp"

namespace swo::testing {
namespace {

Solution solved(const std::string& json) {
    return solver_for(Problem::from_json(json), "50").run().best();
}

std::map<std::string, int64_t> parts_of(const std::string& json, const char* job) {
    const Explanation explanation = solved(json).explain(job);
    std::map<std::string, int64_t> parts;
    for (const swo_delay_part& part : explanation.parts(0)) {
        const bool is_named = part.subject != nullptr && std::string(part.subject) != "L";
        parts[part.kind + (is_named ? std::string(" ") + part.subject : "")] += part.amount;
    }
    return parts;
}

TEST(Explain, LatenessIsSplitIntoTheUnavoidableAndWhatWasWaitedFor) {
    const std::map<std::string, int64_t> expected{{"unavoidable", 4}, {"job A", 30}};
    EXPECT_EQ(
        parts_of(
            R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 30, "due": 30, "weight": 9}, {"id": "B", "duration": 10, "due": 6}]})",
            "B"),
        expected);
}

TEST(Explain, AToolThatIsInUseIsNamed) {
    const std::map<std::string, int64_t> expected{{"resource mould", 30}};
    EXPECT_EQ(
        parts_of(
            R"({"resources": [{"id": "mould", "capacity": 1}], "lines": [{"id": "K"}, {"id": "L"}], "jobs": [
        {"id": "A", "durations": {"K": 30}, "due": 30, "weight": 9, "needs": {"mould": 1}},
        {"id": "B", "durations": {"L": 10}, "due": 10, "needs": {"mould": 1}}]})",
            "B"),
        expected);
}

TEST(Explain, AnUnknownJobIsAnError) {
    EXPECT_TRUE(
        fails(SWO_ERROR_INPUT, "does not exist", [] { (void)Solver(plant()).best().explain("J99x"); }));
}

TEST(Quote, OffersTheEarliestHarmlessDateAndTheBestWithWhoIsDisplaced) {
    const Solution plan = solved(
        R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 30, "due": 30}, {"id": "B", "duration": 10, "due": 100}]})");
    const std::string before = plan.json();
    const Quote quote(plan, R"({"id": "N", "duration": 20, "due": 20, "weight": 5})");
    EXPECT_EQ(quote.offer(SWO_OFFER_HARMLESS).end, 50);
    EXPECT_TRUE(quote.displaced(SWO_OFFER_HARMLESS).empty());
    EXPECT_EQ(quote.offer(SWO_OFFER_BEST).end, 20);
    ASSERT_EQ(quote.displaced(SWO_OFFER_BEST).size(), 1U);
    EXPECT_STREQ(quote.displaced(SWO_OFFER_BEST)[0].job, "A");
    EXPECT_EQ(quote.displaced(SWO_OFFER_BEST)[0].added_lateness, 20);
    EXPECT_EQ(quote.solution(SWO_OFFER_BEST).cost(), 20);
    EXPECT_EQ(plan.json(), before);
}

TEST(Quote, AnOrderThatNoLineCanMakeIsRefusedWithTheReason) {
    const Quote quote(Solver(plant()).best(), R"({"id": "N", "family": "F1", "durations": {}})");
    EXPECT_EQ(quote.offer(SWO_OFFER_BEST).possible, 0);
    EXPECT_NE(std::string(quote.offer(SWO_OFFER_HARMLESS).reason).find("no line"), std::string::npos);
}

}  // namespace
}  // namespace swo::testing
