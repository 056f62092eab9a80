// What a planner is told about longest lags, idle time, shifts and materials, and what such rules cost a
// search where they never bind.

#include "helpers.hpp"
#include "schedule/advice/explainer.hpp"
#include "schedule/advice/quote.hpp"

namespace swo::testing {
namespace {

/// The parts of the lateness of the job "late", each as "kind subject amount".
std::vector<std::string> lateness_parts(std::string_view json) {
    const schedule::Solution plan = solve(json);
    std::vector<std::string> parts;
    const schedule::Explanation late =
        schedule::Explainer(plan).explain(plan.problem->job_ids.find("late"), 8);
    for (const schedule::DelayPart& part : late.parts)
        parts.push_back(std::string(cause_name(part.cause)) + " " + part.subject + " " +
                        std::to_string(part.amount));
    return parts;
}

TEST(TimingRules, LatenessIsPutDownToTheMaterialThatAnotherJobTook) {
    EXPECT_EQ(lateness_parts(R"({"lines": [{"id": "A"}, {"id": "B"}],
        "materials": [{"id": "resin", "stock": 10, "deliveries": [{"at": 8, "amount": 10}]}],
        "jobs": [{"id": "late", "duration": 2, "due": 2, "uses": {"resin": 10}},
                 {"id": "heavy", "duration": 2, "due": 3, "weight": 5, "uses": {"resin": 10}}]})"),
              std::vector<std::string>{"material resin 8"});
}

TEST(TimingRules, LatenessIsPutDownToPeopleWhoAreNotOnShift) {
    EXPECT_EQ(lateness_parts(R"({"calendars": [{"id": "day", "open": [{"from": 0, "to": 4}, {"from": 9}]}],
        "resources": [{"id": "operator", "shifts": [{"calendar": "day", "capacity": 1}]}], "lines": [{"id": "A"}],
        "jobs": [{"id": "first", "duration": 2, "deadline": 2},
                 {"id": "late", "duration": 3, "due": 3, "needs": {"operator": 1}}]})"),
              (std::vector<std::string>{"shifts operator 5", "job first 2"}));
}

TEST(TimingRules, LatenessIsPutDownToALongestLag) {
    EXPECT_EQ(lateness_parts(R"({"lines": [{"id": "mixer"}, {"id": "oven", "available_from": 6}],
        "jobs": [{"id": "late", "durations": {"mixer": 2}, "due": 2},
                 {"id": "bake", "durations": {"oven": 2}, "after": [{"job": "late", "max_lag": 1}]}]})"),
              std::vector<std::string>{"max_lag bake 3"});
}

TEST(TimingRules, AJobThatIsLeftOutIsToldWhatIsMissing) {
    const schedule::Solution plan = solve(R"({"calendars": [{"id": "day", "open": [{"from": 0, "to": 8}]}],
        "resources": [{"id": "fitters", "shifts": [{"calendar": "day", "capacity": 1}]}],
        "materials": [{"id": "steel", "stock": 12.5}], "lines": [{"id": "A"}],
        "jobs": [{"id": "lift", "duration": 1, "needs": {"fitters": 2}},
                 {"id": "long", "duration": 9, "needs": {"fitters": 1}},
                 {"id": "stock", "duration": 1, "uses": {"steel": 10}},
                 {"id": "order", "duration": 1, "due": 9, "uses": {"steel": 10}}]})");
    std::vector<std::string> reasons;
    for (const schedule::UnscheduledJob& row : plan.unscheduled)
        reasons.push_back(row.code + (": " + row.reason));
    EXPECT_EQ(
        reasons,
        (std::vector<std::string>{
            R"(crew: it needs 2 of resource "fitters", whose shifts never have more than 1)",
            R"(crew: it needs 1 of resource "fitters", and the shifts do not give it that for long enough while its lines are open)",
            R"(material: it uses 10 of material "steel", and 7.5 of that is missing once the planned jobs have taken theirs)"}));
}

TEST(TimingRules, AStockThatCannotRunShortLeavesTheLinesIndependent) {
    const auto with_stock = [](const std::string& stock) {
        return problem_from(R"({"materials": [{"id": "M", "stock": )" + stock + R"(}], "lines": [{"id": "A"}],
            "jobs": [{"id": 1, "duration": 1, "uses": {"M": 2}}, {"id": 2, "duration": 1, "uses": {"M": 2}}]})");
    };
    EXPECT_FALSE(with_stock("4")->ties_lines());
    EXPECT_TRUE(with_stock("3.999999")->ties_lines());
}

TEST(TimingRules, TheFirstPlanMakesEachLevelOfABillOfMaterialsInTime) {
    schedule::ProblemSpec spec;
    spec.lines.emplace_back().id = "A";
    constexpr int kLevels = 30;
    for (int level = 0; level < kLevels; ++level) {
        const std::string id = std::to_string(level);
        spec.materials.push_back({id});
        schedule::JobSpec& job = spec.jobs.emplace_back();
        job.id = id;
        job.duration = 1;
        job.makes = {{id, 1}};
        if (level + 1 < kLevels) job.uses = {{std::to_string(level + 1), 1}};
        if (level > 0) job.skip_cost = 0;
    }
    schedule::Scheduler scheduler(schedule::compile(spec));
    const schedule::Solution first = schedule::solution_of(scheduler.search().snapshot());
    EXPECT_EQ(first.unscheduled.size(), 0);
    EXPECT_EQ(row_of(first, "0").work.to, kLevels);
}

TEST(TimingRules, AQuoteWaitsForMaterialAndLeavesOthersJustInTime) {
    const schedule::Solution plan =
        solve(R"({"objective": {"tardiness": 5, "earliness": 1}, "lines": [{"id": "A"}],
        "materials": [{"id": "resin", "stock": 10, "deliveries": [{"at": 30, "amount": 10}]}],
        "jobs": [{"id": "old", "duration": 2, "due": 20, "uses": {"resin": 10}}]})");
    schedule::JobSpec order;
    order.id = "new";
    order.duration = 3;
    order.uses = {{"resin", 10}};
    const schedule::Solution offer = quote_order(plan, {order}, schedule::TimeLimit(0)).harmless.solution;
    EXPECT_EQ(row_of(offer, "new").work.to, 33);
    EXPECT_EQ(row_of(offer, "old").work.to, 20);
}

TEST(TimingRules, OrdersWithoutWaitsGetTheBestSequenceOfAFlowShop) {
    constexpr int kOrders = 7;
    constexpr int kStages = 4;
    search::Random random(1);
    schedule::ProblemSpec spec;
    spec.objective = {{"makespan", 1}};
    for (int stage = 0; stage < kStages; ++stage) spec.lines.emplace_back().id = std::to_string(stage);
    FlatArray<FlatArray<schedule::Time>> offsets(kOrders,
                                                 FlatArray<schedule::Time>(1));  // of each step's start
    for (int step = 0; step < kOrders * kStages; ++step) {
        schedule::JobSpec& job = spec.jobs.emplace_back();
        job.id = std::to_string(step);
        const schedule::Time duration = random.between(1, 99);
        job.durations = {{std::to_string(step % kStages), duration}};
        if (step % kStages > 0) job.after = {{std::to_string(step - 1), 0, 0}};
        offsets[step / kStages].push_back(offsets[step / kStages].back() + duration);
    }
    schedule::Time best = schedule::kNever;
    std::ranges::sort(offsets);
    do {
        schedule::Time start = 0;
        for (Index order = 1; order < kOrders; ++order) {
            schedule::Time delay = 0;
            for (Index stage = 0; stage < kStages; ++stage)
                delay = std::max(delay, offsets[order - 1][stage + 1] - offsets[order][stage]);
            start += delay;
        }
        best = std::min(best, start + offsets.back().back());
    } while (std::next_permutation(offsets.begin(), offsets.end()));
    const schedule::Solution plan = solve(schedule::compile(spec));
    EXPECT_EQ(plan.violations.size(), 0);
    EXPECT_EQ(plan.cost, best);
}

}  // namespace
}  // namespace swo::testing
