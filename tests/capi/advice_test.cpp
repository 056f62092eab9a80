#include <map>
#include <tuple>

#include "helpers.hpp"

namespace swo::testing {
namespace {

Solution solved(const std::string& json) {
    return solver_for(Problem::from_json(json), "50").run().best();
}

using Amounts = std::map<std::string, int64_t>;

/// By kind and subject, except for line "L".
template <class Share>
Amounts amounts_of(const std::vector<Share>& shares) {
    Amounts amounts;
    for (const Share& share : shares) {
        const bool is_named = share.subject != nullptr && std::string(share.subject) != "L";
        amounts[share.kind + (is_named ? std::string(" ") + share.subject : "")] += share.amount;
    }
    return amounts;
}

Amounts parts_of(const std::string& json, const char* job) {
    const Explanation explanation = solved(json).explain(job);
    return amounts_of(explanation.parts(0));
}

TEST(Explain, LatenessIsSplitIntoTheUnavoidableAndWhatWasWaitedFor) {
    const Amounts expected{{"unavoidable", 4}, {"job A", 30}};
    EXPECT_EQ(
        parts_of(
            R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 30, "due": 30, "weight": 9}, {"id": "B", "duration": 10, "due": 6}]})",
            "B"),
        expected);
}

TEST(Explain, AToolThatIsInUseIsNamed) {
    const Amounts expected{{"resource mould", 30}};
    EXPECT_EQ(
        parts_of(
            R"({"resources": [{"id": "mould", "capacity": 1}], "lines": [{"id": "K"}, {"id": "L"}], "jobs": [
        {"id": "A", "durations": {"K": 30}, "due": 30, "weight": 9, "needs": {"mould": 1}},
        {"id": "B", "durations": {"L": 10}, "due": 10, "needs": {"mould": 1}}]})",
            "B"),
        expected);
}

TEST(Explain, AWaitForAPredecessorIsFollowedToWhatHeldThatUp) {
    const Solution plan = solved(
        R"({"lines": [{"id": "saw"}, {"id": "booth"}, {"id": "pack", "closed": [{"from": 150, "to": 160}]}], "jobs": [
        {"id": "BIG", "durations": {"saw": 600}, "due": 600, "weight": 90}, {"id": "X-10", "durations": {"saw": 60}},
        {"id": "X-20", "durations": {"booth": 30}, "after": ["X-10"]},
        {"id": "X-30", "durations": {"pack": 30}, "after": [{"job": "X-20", "lag": 5}], "due": 180}]})");
    const Explanation all = plan.explain();
    ASSERT_EQ(all.jobs().size(), 1U);
    EXPECT_EQ(amounts_of(all.parts(0)), (Amounts{{"predecessor X-20", 545}}));
    EXPECT_EQ(amounts_of(all.causes(0, 0)), (Amounts{{"job BIG", 545}}));
    EXPECT_STREQ(all.causes(0, 0)[0].job, "X-10");
    EXPECT_EQ(amounts_of(all.bottlenecks()), (Amounts{{"line saw", 545}}));

    // To end by 180 around the stoppage X-30 must start at 140, and so X-10 must end by 105.
    const Explanation step = plan.explain("X-10");
    EXPECT_STREQ(step.jobs()[0].needed_by, "X-20");
    EXPECT_EQ(amounts_of(step.parts(0)), (Amounts{{"job BIG", 555}}));
}

TEST(Explain, ALongQueueAheadOfAnEarlierStepStillNamesTheStepAndTheLine) {
    std::string jobs;
    for (int index = 0; index < 30; ++index)
        jobs += R"({"durations": {"saw": 10}, "deadline": 300, "id": "J)" + std::to_string(index) + "\"}, ";
    const Explanation all =
        solved(
            R"({"lines": [{"id": "saw"}, {"id": "booth"}], "jobs": [)" + jobs +
            R"({"id": "cut", "durations": {"saw": 5}}, {"id": "paint", "durations": {"booth": 5}, "after": ["cut"], "due": 10}]})")
            .explain();
    const swo_delay_part queue = all.causes(0, 0).at(0);
    EXPECT_STREQ(queue.text, R"(other jobs run ahead of "cut" on line "saw")");
    EXPECT_EQ(queue.amount, 220);
}

constexpr const char* kFridayJob = R"({"time": {"origin": "2026-03-02T06:00", "unit": "hour"},
    "calendars": [{"id": "day", "weekly": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "14:00"}]}],
    "resources": [{"id": "crew", "shifts": [{"calendar": "day", "capacity": 1}]}], "lines": [{"id": "L", "calendar": "day"}],
    "jobs": [{"id": "A", "duration": 2, "release": "2026-03-06T13:00", "due": "2026-03-06T18:00", "needs": {"crew": 1}}]})";

TEST(Explain, TheWeekendIsNamedInsideWhatIsUnavoidable) {
    const Explanation explanation = solved(kFridayJob).explain();
    EXPECT_EQ(amounts_of(explanation.parts(0)), (Amounts{{"unavoidable", 61}}));
    EXPECT_NE(std::string(explanation.parts(0)[0].text).find(R"(line "L" is closed)"), std::string::npos);
    EXPECT_EQ(amounts_of(explanation.causes(0, 0)), (Amounts{{"closed", 61}}));
    const swo_bottleneck weekend = explanation.bottlenecks().at(0);
    EXPECT_EQ(std::pair(weekend.closed_from, weekend.closed_to), std::pair(int64_t{104}, int64_t{168}));
    EXPECT_EQ(weekend.relief, nullptr);
}

/// Ten jobs of 490 minutes, in a week of 80 hours.
std::string busy_week(const std::string& more_jobs, const std::string& fields) {
    std::string jobs = more_jobs;
    for (int index = 0; index < 10; ++index)
        jobs += R"({"id": "J)" + std::to_string(index) + R"(", "durations": {"L": 490})" + fields +
                (index < 9 ? "}, " : "}");
    return R"({"time": {"origin": "2026-03-02T06:00"}, "lines": [{"id": "L", "calendar": "c"}, {"id": "K", "calendar": "c"}],
        "calendars": [{"id": "c", "weekly": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "22:00"}]}],
        "jobs": [)" +
           jobs + "]}";
}

TEST(Explain, AnOverloadIsNamedAndNotTheWeekendThatItRunsInto) {
    const Explanation explanation = solved(busy_week("", R"(, "due": "2026-03-06")")).explain();
    EXPECT_STREQ(
        explanation.jobs().at(0).text,
        R"(ends at 2026-03-09 07:40 on line "L", 2 d 7 h 40 min after the end of 2026-03-06; )"
        R"(line "L" is overloaded by 1 h 40 min (81 h 40 min of work, 80 h open), and 9 jobs run ahead)");
    ASSERT_EQ(explanation.parts(0).size(), 1U);
    EXPECT_STREQ(explanation.parts(0)[0].kind, "job");
    EXPECT_TRUE(std::string(explanation.parts(0)[0].text)
                    .ends_with("(1 h 40 min, which carries the work past closed time)"));
    EXPECT_EQ(amounts_of(explanation.bottlenecks()), (Amounts{{"line", 3340}}));
}

TEST(Explain, TheWeekendOfALaterStepIsPutDownToTheQueueOfAnEarlierOne) {
    const std::string pack =
        R"({"id": "pack", "durations": {"K": 60}, "due": "2026-03-06", "after": ["J0", "J1", "J2",
        "J3", "J4", "J5", "J6", "J7", "J8", "J9"]}, )";
    const Explanation explanation = solved(busy_week(pack, "")).explain();
    EXPECT_EQ(amounts_of(explanation.bottlenecks()), (Amounts{{"line", 3400}}));
}

TEST(Explain, ClosedTimeIsTheCauseWhereAnotherLineIsOpen) {
    const Problem problem =
        Problem::from_json(R"({"calendars": [{"id": "c", "closed": [{"from": 2, "to": 9}]}],
        "lines": [{"id": "L", "calendar": "c"}, {"id": "K"}], "jobs": [{"id": "A", "duration": 5, "due": 5}]})");
    const Solution plan = problem.check(R"({"jobs": [{"id": "A", "line": "L", "start": 0}]})").solution();
    const Explanation explanation = plan.explain("A");
    EXPECT_EQ(amounts_of(explanation.parts(0)), (Amounts{{"closed", 7}}));
}

TEST(Explain, NoShiftIsProposedDuringAStoppage) {
    const Explanation explanation = solved(R"({"calendars": [{"id": "c", "closed": [{"from": 2, "to": 20}]}],
        "lines": [{"id": "L", "calendar": "c", "closed": [{"from": 1, "to": 14}]}],
        "jobs": [{"id": "A", "duration": 5, "due": 5}]})")
                                        .explain_plant(600);
    ASSERT_EQ(explanation.bottlenecks().size(), 2U);
    EXPECT_STREQ(explanation.bottlenecks()[0].text, R"(line "L" is stopped from 1 to 14)");
    EXPECT_EQ(explanation.bottlenecks()[0].relief, nullptr);
    EXPECT_STREQ(explanation.bottlenecks()[1].relief, R"(an extra shift on line "L" from 14 to 20)");
}

TEST(Explain, ALongQueueIsSummedByCauseAndACancelledListStillAddsUp) {
    std::string jobs;
    for (int index = 0; index < 200; ++index)
        jobs += R"({"duration": 10, "due": 10, "id": "J)" + std::to_string(index) + R"(", "family": "F)" +
                std::to_string(index) + R"("},)";
    jobs.pop_back();
    const Solution plan =
        Solver(Problem::from_json(
                   R"({"lines": [{"id": "L"}], "changeovers": [{"default": {"time": 1}}], "jobs": [)" + jobs +
                   "]}"))
            .best();
    for (const bool cancels : {false, true}) {
        const Explanation all = plan.explain_plant(0, [&](const swo_progress&) { return cancels; });
        ASSERT_EQ(all.jobs().size(), 199U);
        EXPECT_EQ(all.parts(0).size(), cancels ? 2U : 10U);
        EXPECT_EQ(amounts_of(all.parts(0)).at("changeover"), 199);
        EXPECT_EQ(amounts_of(all.bottlenecks()), (Amounts{{"line", 11 * 199 * 100}}));
    }
}

TEST(Explain, ReliefIsWorthWhatASearchOfTheChangedPlantSaves) {
    const auto two_jobs = [](const std::string& plant, const std::string& job) {
        return "{" + plant + R"(, "jobs": [{"id": "A", "due": 10, "weight": 2, "duration": 10)" + job +
               R"(}, {"id": "B", "due": 10, "weight": 3, "duration": 10)" + job + "}]}";
    };
    const std::string two_lines = R"("lines": [{"id": "K"}, {"id": "L"}], )";
    for (const auto& [json, relief, lateness, cost] :
         std::vector<std::tuple<std::string, std::string, int, int>>{
             {kFridayJob, R"(an extra shift on line "L" from 2026-03-06 14:00 to 2026-03-06 22:00)", 61, 61},
             {two_jobs(R"("lines": [{"id": "L"}])", R"(, "lines": ["L"])"), R"(one more line like "L")", 10,
              20},
             {two_jobs(two_lines + R"("resources": [{"id": "setter", "capacity": 1}])",
                       R"(, "needs": {"setter": 1})"),
              R"(one more of resource "setter")", 10, 20},
             {two_jobs(
                  two_lines + R"("materials": [{"id": "resin", "deliveries": [{"at": 7, "amount": 2}]}])",
                  R"(, "uses": {"resin": 1})"),
              R"(enough of material "resin" in stock now)", 14, 35},
             {R"({"lines": [{"id": "K"}, {"id": "L", "closed": [{"from": 0, "to": 90}]}], "jobs": [
              {"id": "A", "durations": {"L": 10, "K": 20}, "running": {"line": "L", "remaining": 4}, "due": 6}]})",
              R"(moving the rest of "A" to line "K")", 86, 86},
             {R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 5, "due": 5},
              {"id": "P", "duration": 5, "pin": {"line": "L", "start": 3}}]})",
              R"(lifting the pin of "P")", 8, 8}}) {
        const Explanation explanation = solved(json).explain_plant(600);  // its iterations end it
        const swo_bottleneck first = explanation.bottlenecks().at(0);
        EXPECT_STREQ(first.relief, relief.c_str());
        EXPECT_EQ(first.lateness_saved, lateness) << relief;
        EXPECT_EQ(first.cost_saved, cost) << relief;
    }
}

TEST(Explain, ReliefCountsTheLatenessOfThisPlanAndNotOfAnotherThatCostsTheSame) {
    const Problem problem = Problem::from_json(R"({"lines": [{"id": "L"}], "jobs": [
        {"id": "long", "duration": 9, "due": 9, "weight": 9}, {"id": "short", "duration": 1, "due": 1}]})");
    const std::map<int, std::string> plans{
        {9,
         R"({"jobs": [{"id": "long", "line": "L", "start": 0}, {"id": "short", "line": "L", "start": 9}]})"},
        {1,
         R"({"jobs": [{"id": "short", "line": "L", "start": 0}, {"id": "long", "line": "L", "start": 1}]})"}};
    for (const auto& [lateness, plan] : plans) {
        const Explanation explanation = problem.check(plan).solution().explain_plant(600);
        EXPECT_EQ(explanation.bottlenecks().at(0).lateness_saved, lateness);
    }
}

TEST(Explain, AnExtraShiftNamesItsLines) {
    const Explanation explanation = solved(R"({"calendars": [{"id": "c", "closed": [{"from": 2, "to": 9}]}],
        "lines": [{"id": "J", "calendar": "c"}, {"id": "K", "calendar": "c"}, {"id": "L", "calendar": "c"}],
        "jobs": [{"id": "A", "duration": 5, "due": 6}, {"id": "B", "duration": 5, "due": 6},
                 {"id": "C", "duration": 5, "due": 6}]})")
                                        .explain_plant(600);
    const swo_bottleneck closed = explanation.bottlenecks().at(0);
    EXPECT_STREQ(closed.relief, R"(an extra shift on lines "J", "K" and "L" from 2 to 9)");
    EXPECT_EQ(closed.lateness_saved, 18);
}

TEST(Explain, ACancelLeavesTheBottlenecksWithoutRelief) {
    const Explanation explanation =
        solved(kFridayJob).explain_plant(600, [](const swo_progress&) { return true; });
    EXPECT_EQ(explanation.bottlenecks().at(0).relief, nullptr);
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "seconds", [] { (void)solved(kFridayJob).explain_plant(-1); }));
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

TEST(Quote, GoesBehindWhatThePlanStartsWithinTheFreeze) {
    const std::string plant =
        R"({"lines": [{"id": "L"}], "frozen_until": 150, "jobs": [{"id": "a", "duration": 100, "due": 1000},
        {"id": "b", "duration": 100, "due": 2000)";
    for (const char* planned : {"", R"(, "planned": {"line": "L", "start": 500, "end": 600})"}) {
        const Quote quote(solved(plant + planned + "}]}"), R"({"id": "Q", "duration": 50, "due": 50})", 600);
        EXPECT_EQ(quote.offer(SWO_OFFER_HARMLESS).end, 250);
        EXPECT_EQ(quote.offer(SWO_OFFER_BEST).end, 250);
    }
}

TEST(Quote, EachOfferStatesTheDeadlinesThatItMisses) {
    const Quote quote(
        solved(R"({"lines": [{"id": "L"}], "jobs": [{"id": "a", "duration": 100, "deadline": 90},
                                 {"id": "b", "duration": 100, "deadline": 200}]})"),
        R"({"id": "Q", "duration": 50, "deadline": 60})");
    const auto missed = [&](int32_t which) {
        Amounts amounts;
        for (const swo_violation& added : quote.violations(which))
            amounts[added.job + std::string(" ") + added.kind] = added.amount;
        return amounts;
    };
    EXPECT_EQ(missed(SWO_OFFER_HARMLESS), (Amounts{{"Q deadline", 190}}));
    EXPECT_EQ(missed(SWO_OFFER_BEST), (Amounts{{"a deadline", 50}, {"b deadline", 50}}));
}

TEST(Quote, TheHarmlessOfferOfARouteUsesTheSlackOfOtherOrders) {
    const Solution plan = solved(R"({"objective": {"tardiness": 1, "setup_time": 2},
        "lines": [{"id": "L1", "initial_family": "b"}, {"id": "L2", "initial_family": "b"}, {"id": "L3", "initial_family": "b"}],
        "changeovers": [{"matrix": {"values": ["a", "b"], "time": [[0, 57], [46, 0]]}}], "jobs": [
        {"id": "A1", "family": "b", "durations": {"L1": 318}},
        {"id": "A2", "family": "b", "durations": {"L2": 320}, "after": [{"job": "A1", "lag": 30}]},
        {"id": "A3", "family": "b", "durations": {"L3": 213}, "after": [{"job": "A2", "lag": 30}], "due": 2121, "weight": 2},
        {"id": "B1", "family": "a", "durations": {"L1": 164}},
        {"id": "B2", "family": "a", "durations": {"L2": 148}, "after": [{"job": "B1", "lag": 30}]},
        {"id": "B3", "family": "a", "durations": {"L3": 115}, "after": [{"job": "B2", "lag": 30}], "due": 1127, "weight": 2},
        {"id": "C1", "family": "b", "durations": {"L1": 567}},
        {"id": "C2", "family": "b", "durations": {"L2": 519}, "after": [{"job": "C1", "lag": 30}]},
        {"id": "C3", "family": "b", "durations": {"L3": 395}, "after": [{"job": "C2", "lag": 30}], "due": 2070}]})");
    const Quote quote(plan, R"([{"id": "Q1", "family": "a", "durations": {"L1": 164}},
        {"id": "Q2", "family": "a", "durations": {"L2": 148}, "after": ["Q1"]},
        {"id": "Q3", "family": "a", "durations": {"L3": 115}, "after": ["Q2"], "due": 0, "weight": 0.01}])");
    EXPECT_EQ(quote.offer(SWO_OFFER_HARMLESS).end, 2182);
}

TEST(Quote, CountsNoGainThatHasNothingToDoWithTheOrder) {
    const Problem problem = Problem::from_json(R"({"lines": [{"id": "L"}], "jobs": [
        {"id": "light", "duration": 10, "due": 10}, {"id": "heavy", "duration": 10, "due": 10, "weight": 9}]})");
    const Solution poor =
        problem
            .check(
                R"({"jobs": [{"id": "light", "line": "L", "start": 0}, {"id": "heavy", "line": "L", "start": 10}]})")
            .solution();
    const Quote quote(poor, R"({"id": "N", "duration": 5, "due": 25})", 600);
    EXPECT_EQ(quote.offer(SWO_OFFER_BEST).end, 25);
    EXPECT_EQ(quote.offer(SWO_OFFER_BEST).added_cost, 0);
    EXPECT_TRUE(quote.displaced(SWO_OFFER_BEST).empty());
}

TEST(Quote, WithTimeAJobMakesRoomOnAnotherLine) {
    const Solution plan = solved(
        R"({"lines": [{"id": "K"}, {"id": "L"}], "jobs": [{"id": "A", "durations": {"K": 12, "L": 10}, "due": 12}]})");
    for (const auto& [seconds, end] : {std::pair{0, 15}, std::pair{600, 5}}) {
        const Quote quote(plan, R"({"id": "N", "durations": {"L": 5}})", seconds);
        EXPECT_EQ(quote.offer(SWO_OFFER_HARMLESS).end, end);
    }
}

TEST(Quote, TakesAToolOrStockOrTimeFromAJobThatCanWait) {
    for (
        const auto& [plant, order, end] : std::vector<std::tuple<std::string, std::string, int>>{
            {R"("resources": [{"id": "mould", "capacity": 1}], "jobs": [{"id": "A", "durations": {"K": 30}, "due": 99, "needs": {"mould": 1}}])",
             R"(, "needs": {"mould": 1})", 20},
            {R"("materials": [{"id": "resin", "stock": 1, "deliveries": [{"at": 50, "amount": 1}]}],
                 "jobs": [{"id": "A", "durations": {"K": 30}, "due": 99, "uses": {"resin": 1}}])",
             R"(, "uses": {"resin": 1})", 20},
            {R"("objective": {"tardiness": 5, "earliness": 1}, "jobs": [{"id": "A", "durations": {"L": 2}, "due": 21}])",
             "", 22}}) {
        const Quote quote(solved(R"({"lines": [{"id": "K"}, {"id": "L"}], )" + plant + "}"),
                          R"({"id": "N", "durations": {"L": 20})" + order + "}");
        EXPECT_EQ(quote.offer(SWO_OFFER_HARMLESS).end, end) << plant;
    }
}

TEST(Quote, AJobThatIsPushedBackKeepsItsTurnWithABusyCrew) {
    const Solution plan = solved(
        R"({"lines": [{"id": "K"}, {"id": "L"}], "resources": [{"id": "crew", "capacity": 1}], "jobs": [
        {"id": "A", "durations": {"K": 10}, "due": 10, "weight": 5, "needs": {"crew": 1}},
        {"id": "B", "durations": {"L": 30}, "due": 40, "needs": {"crew": 1}}]})");
    const Quote quote(plan, R"({"id": "N", "durations": {"K": 5}, "due": 5, "weight": 100})");
    EXPECT_EQ(quote.offer(SWO_OFFER_BEST).end, 5);
    EXPECT_EQ(quote.offer(SWO_OFFER_BEST).added_cost, 5 * 5 + 5);
}

TEST(Quote, ACancelLeavesAnOfferAtTheEndOfALine) {
    const Solution plan = solved(R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 30}]})");
    const char* const order = R"({"id": "N", "duration": 5})";
    const Quote cancelled(plan, order, 600, [](const swo_progress&) { return true; });
    const Quote whole(plan, order, 600, [](const swo_progress&) { return false; });
    EXPECT_EQ(cancelled.offer(SWO_OFFER_HARMLESS).end, 35);
    EXPECT_EQ(whole.offer(SWO_OFFER_HARMLESS).end, 5);
    EXPECT_THROW(Quote(plan, order, 600, [](const swo_progress&) -> bool { throw std::range_error("host"); }),
                 std::range_error);
}

TEST(Quote, AnOrderThatNoLineCanMakeIsRefusedWithTheReason) {
    const Quote quote(Solver(plant()).best(), R"({"id": "N", "family": "F1", "durations": {}})");
    EXPECT_EQ(quote.offer(SWO_OFFER_BEST).possible, 0);
    EXPECT_NE(std::string(quote.offer(SWO_OFFER_HARMLESS).reason).find("no line"), std::string::npos);
}

}  // namespace
}  // namespace swo::testing
