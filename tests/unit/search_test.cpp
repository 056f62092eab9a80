#include <algorithm>
#include <atomic>
#include <numeric>

#include "helpers.hpp"
#include "schedule/lines/plan/blame.hpp"
#include "schedule/network/plan/coupled_planner.hpp"
#include "search/cooling.hpp"
#include "search/pace.hpp"
#include "search/rounds.hpp"
#include "search/task.hpp"
#include "search/thread_pool.hpp"

namespace swo::testing {
namespace {

search::Priorities in_index_order(Index count) {
    FlatArray<Index> order(count);
    std::iota(order.begin(), order.end(), 0);
    return search::Priorities(order);
}

Index place_of(const search::Priorities& priorities, Index element) {
    return static_cast<Index>(std::find(priorities.order().begin(), priorities.order().end(), element) -
                              priorities.order().begin());
}

TEST(Priorities, GoingFromLastToFirstTakesSeveralRoundsOfBlame) {
    search::Random random(1);
    search::Priorities priorities = in_index_order(100);
    FlatArray<double> blame(100);
    blame[99] = 1e9;
    int rounds = 0;
    for (; place_of(priorities, 99) > 0 && rounds < 20; ++rounds) priorities.promote(blame, random);
    EXPECT_GE(rounds, 4);
    EXPECT_LE(rounds, 7);
}

TEST(Priorities, GreaterBlameMovesFurther) {
    search::Random random(1);
    search::Priorities priorities = in_index_order(100);
    FlatArray<double> blame(100);
    blame[40] = 1;
    blame[90] = 2;
    priorities.promote(blame, random);
    EXPECT_NEAR(place_of(priorities, 40), 30, 3);
    EXPECT_NEAR(place_of(priorities, 90), 70, 3);
}

TEST(Priorities, PromotingAmongSomeDisturbsNoOther) {
    search::Random random(1);
    search::Priorities priorities = in_index_order(10);
    FlatArray<Index> some;
    some.assign({2, 5, 8});
    FlatArray<double> blame(10);
    blame[8] = 1;
    for (int round = 0; round < 8; ++round) {
        priorities.sort(some);
        priorities.promote_among(some, blame, random);
    }
    EXPECT_EQ(place_of(priorities, 8), 2);
    for (const Index other : {0, 1, 3, 4, 6, 7, 9}) EXPECT_EQ(place_of(priorities, other), other);
}

TEST(Random, ASeedMeansTheSameEverywhere) {
    search::Random random(1);
    EXPECT_EQ(random.bits(), 1222724240745112789U);
    double sum = 0;
    for (int i = 0; i < 100000; ++i) sum += random.exponential();
    EXPECT_NEAR(sum / 100000, 1, 0.01);
}

TEST(Cooling, TheLastCoolingEndsWithTheRun) {
    for (const int length : {5, 100, 777, 20000}) {
        search::Cooling cooling(10, 1000);
        for (int done = 0; done < length; ++done) cooling.advance({1.0 * done, 1.0 * (length - done)});
        EXPECT_EQ(cooling.progress(), 1) << length;
    }
}

TEST(Cooling, OneThatTurnsOutToBeTheLastKnowsItsNewLength) {
    search::Cooling cooling(100, 1e6);
    for (int done = 0; done < 10; ++done) cooling.advance({1.0 * done, 9000.0 - done});
    EXPECT_EQ(cooling.length(), 100);
    cooling.advance({10, 290});
    EXPECT_NEAR(cooling.length(), 300, 1e-6);
}

TEST(Cooling, OneSlowIterationDoesNotCostTheLaterCoolings) {
    const auto count_coolings = [](int slow_iteration) {
        search::Cooling cooling(100, 1e6, 5);
        int coolings = 0;
        for (int done = 0; done < 20000; ++done)
            coolings += cooling.advance({1.0 * done, done == slow_iteration ? 30 : 20000.0 - done}) ? 1 : 0;
        return coolings;
    };
    for (const int slow_iteration : {-1, 0, 1, 90, 100, 101}) {
        EXPECT_EQ(count_coolings(slow_iteration), 4) << slow_iteration;
    }
}

TEST(Cooling, ASlowEndIsNotStretchedIfTheMeanPaceLeavesRoomForAnother) {
    for (const double slowdown : {1, 10}) {
        search::Cooling cooling(100, 1e6, 5);
        for (int done = 0; done < 90; ++done) cooling.advance({1.0 * done, 1000.0 - done});
        bool has_begun = false;
        for (int left = 50; left > 30 && !has_begun; --left)
            has_begun = cooling.advance({90, 1.0 * left, slowdown});
        EXPECT_EQ(has_begun, slowdown == 10);
        EXPECT_GT(cooling.length(), slowdown == 10 ? 350 : 100);
    }
}

TEST(Cooling, ShortRunsShareLongCoolings) {
    search::Cooling cooling(10, 1e6);
    int coolings = 0;
    for (int done = 0; done < 10000; ++done) {
        coolings += cooling.advance({1.0 * (done % 10), 10.0 - done % 10}) ? 1 : 0;
    }
    EXPECT_LT(coolings, 20);
}

TEST(Rounds, HeedTheMeanPaceAsACoolingDoes) {
    for (const double slowdown : {1, 10}) {
        search::Outlook outlook{0, 1000};
        search::Rounds rounds(outlook, {100, 1e6, 5}, [](double) { return 0.0; });
        rounds.begin();
        for (; outlook.done < 90; ++outlook.done) rounds.goes_on();
        outlook = {90, 50, slowdown};
        while (outlook.left > 30 && rounds.goes_on()) --outlook.left;
        EXPECT_EQ(rounds.is_over(), slowdown == 10);
    }
}

TEST(Rounds, GiveEachStageItsShareAndEndItAtOne) {
    search::Outlook outlook;
    search::Rounds rounds(outlook, {100, 100}, [](double) { return 0.2; });
    rounds.begin();
    const auto length_of = [](search::Rounds::Stage stage, double weight) {
        int iterations = 0;
        for (; stage.goes_on(); ++iterations) stage.weigh(weight);
        EXPECT_EQ(stage.progress(), iterations > 0 ? 1 : 0);
        return iterations;
    };
    EXPECT_NEAR(length_of(rounds.stage(0, 0.5), 1), 40, 1);
    EXPECT_EQ(length_of(rounds.stage(0.5, 0.5), 1), 0);
    EXPECT_NEAR(length_of(rounds.stage(0.5, 1), 4), 10, 1);
    EXPECT_FALSE(rounds.is_over());
}

TEST(Outlook, ASearchWithinAnotherKeepsItsSlowdown) {
    const search::Outlook outlook{10, 100, 6};
    EXPECT_EQ(outlook.within(0, 5).slowdown, 6);
    EXPECT_EQ(outlook.reserving(20).slowdown, 6);
    EXPECT_EQ(outlook.weighted(2).slowdown, 3) << "heavy iterations explain half of it";
}

search::Task write_letters(std::string& log, char letter, int count) {
    for (; count > 0; --count) {
        log += letter;
        co_yield search::Turn::used;
    }
    if (letter == '!') throw std::runtime_error("failed");
}

search::Task write_words(std::string& log, char last) {
    co_await write_letters(log, 'a', 2);
    co_await write_letters(log, 'b', 0);
    co_yield search::Turn::interrupted;
    co_await write_letters(log, last, 1);
}

TEST(Task, GoesOnWhereItStoppedAtAnyDepth) {
    std::string log;
    search::Task task = write_words(log, 'c');
    for (int turn = 0; turn < 6; ++turn) log += std::to_string(static_cast<int>(task.resume()));
    EXPECT_EQ(log, "a0a01c022");
}

TEST(Task, AFailureAtAnyDepthReachesWhoeverResumedIt) {
    std::string log;
    search::Task task = write_words(log, '!');
    for (int turn = 0; turn < 4; ++turn) task.resume();
    EXPECT_THROW(task.resume(), std::runtime_error);
}

/// A domain whose first answer cannot be had.
class FailingDomain final : public search::Domain {
public:
    [[nodiscard]] search::Kind kind() const override { return search::kSchedule; }
    [[nodiscard]] const std::string& id_of(Index /*element*/) const override { throw std::bad_alloc(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> quick_answer() const override {
        throw std::bad_alloc();
    }
    [[nodiscard]] search::Rank bound() const override { return {}; }
    [[nodiscard]] std::unique_ptr<search::Worker> make_worker(
        const search::Method& /*method*/, search::Random /*random*/,
        std::shared_ptr<const search::Answer> /*start*/) const override {
        return nullptr;
    }
};

TEST(Solver, AWarmStartReportsSuccessOnlyOnceNothingCanFail) {
    const auto problem = problem_from(R"({"lines": [{"id": "L"}], "jobs": []})");
    schedule::Scheduler scheduler(problem);
    search::Solver& solver = scheduler.search();
    const auto before = solver.snapshot().domain;
    bool has_succeeded = false;
    EXPECT_THROW(
        solver.start_again([] { return std::make_shared<FailingDomain>(); }, [&] { has_succeeded = true; }),
        std::bad_alloc);
    EXPECT_FALSE(has_succeeded);
    EXPECT_THROW(solver.start_again([&] { return std::make_shared<schedule::ScheduleDomain>(problem); },
                                    [] { throw std::bad_alloc(); }),
                 std::bad_alloc);
    EXPECT_EQ(solver.snapshot().domain, before);
}

TEST(Pace, ForgetsASlowStartAtOnce) {
    search::Pace pace;
    EXPECT_EQ(pace.iterations_in(1), search::kUnlimited);
    pace.note(0.5, false);
    pace.note(0.001, false);
    EXPECT_DOUBLE_EQ(pace.iterations_in(1), 1000);
}

TEST(Pace, SoonRecoversFromOneEmptyIteration) {
    search::Pace pace;
    for (int iteration = 0; iteration < 100; ++iteration) pace.note(0.001, false);
    pace.note(0.00001, false);
    for (int iteration = 0; iteration < 10; ++iteration) pace.note(0.001, false);
    EXPECT_NEAR(pace.iterations_in(1), 1000, 250);
}

TEST(Pace, KnowsHowMuchSlowerItIsThanOnTheWhole) {
    search::Pace pace;
    EXPECT_EQ(pace.slowdown(), 1);
    for (int iteration = 0; iteration < 9000; ++iteration) pace.note(0.001, false);
    for (int iteration = 0; iteration < 1000; ++iteration) pace.note(0.011, false);
    EXPECT_NEAR(pace.slowdown(), 0.011 / 0.002, 0.01);
    for (int iteration = 0; iteration < 1000; ++iteration) pace.note(0.001, false);
    EXPECT_EQ(pace.slowdown(), 1);
}

TEST(Pace, SpreadsABatchOverTheIterationsThatPostponedTheirWork) {
    search::Pace pace;
    pace.note(0.001, false);
    for (int iteration = 1; iteration < 50; ++iteration) pace.note(0, true);
    EXPECT_DOUBLE_EQ(pace.iterations_in(1), 1000);
    pace.note(0.05, false);
    EXPECT_DOUBLE_EQ(pace.iterations_in(1), 1000);
}

TEST(ThreadPool, AFailureOnAnyThreadReachesTheCallerAfterAllHaveEnded) {
    search::ThreadPool pool(2);
    std::atomic<int> ended = 0;
    const auto task = [&](int index) {
        if (index == 1) throw std::runtime_error("failed");
        ++ended;
    };
    EXPECT_THROW(pool.run_all(3, task), std::runtime_error);
    EXPECT_EQ(ended, 2);
}

TEST(Blame, IsTheExcessOverWhatAJobMustCostWithChangeoversShared) {
    const auto problem = problem_from(R"({"lines": [{"id": "L", "initial_family": "a"}],
        "changeovers": [{"default": {"time": 10}, "rules": [{"from": "c", "to": "b", "time": 4}]}],
        "jobs": [{"id": "A", "family": "a", "duration": 5, "release": 20, "due": 0},
                 {"id": "B", "family": "b", "duration": 5, "due": 33}, {"id": "C", "family": "c", "duration": 5}]})");
    const schedule::LowerBounds bounds(*problem);
    schedule::independent::Plan plan(*problem, bounds);
    for (const Index job : {0, 1, 2}) plan.append(job, 0);
    const schedule::independent::Blame blame(plan);
    EXPECT_EQ(blame.at(0, 1), 3)
        << "its lateness is forced; it shares the 6 that the next changeover is over its least";
    EXPECT_EQ(blame.at(0, 2), 7 + 3);
    EXPECT_EQ(blame.at(0, 3), 0);
}

TEST(Blame, FlowsBackToPredecessorsAndToHoldersOfResources) {
    const auto problem =
        problem_from(R"({"lines": [{"id": 1}, {"id": 2}], "resources": [{"id": "M", "capacity": 1}],
        "jobs": [{"id": "holder", "durations": {"1": 50}, "needs": {"M": 1}}, {"id": "first", "durations": {"2": 10}, "needs": {"M": 1}},
                 {"id": "late", "durations": {"2": 10}, "after": ["first"], "due": 20}, {"id": "bystander", "durations": {"1": 5}}]})");
    const schedule::LowerBounds bounds(*problem);
    search::Random random(1);
    schedule::coupled::CoupledPlanner planner(*problem, bounds, schedule::Planner::Style::guided, random);
    FlatArray<Index> lines;
    lines.assign({0, 1, 1, 0});
    planner.replay({.order = in_index_order(4).order(), .lines = lines}, {});
    EXPECT_EQ(static_cast<const std::vector<double>&>(planner.blame()), (std::vector<double>{25, 50, 50, 0}));
}

TEST(Classic, SolvesThePapersExample) {
    const auto problem = problem_from(
        R"({"objective": {"late_jobs": 1}, "lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 10, "due": 10},
        {"id": "B", "duration": 20, "due": 20}, {"id": "C", "duration": 20, "due": 40}]})");
    EXPECT_EQ(solve(problem, 10, "classic").cost, 1);
}

TEST(Coupling, WhatCanNeverBindLeavesTheLinesIndependent) {
    const auto with_crew = [](const std::string& capacity) {
        return problem_from(R"({"resources": [{"id": "crew", "capacity": )" + capacity +
                            R"(}], "changeovers": [{"default": {"time": 5}}],
            "lines": [{"id": 1, "setup_needs": {"crew": 1}}, {"id": 2, "setup_needs": {"crew": 1}}],
            "jobs": [{"id": "old", "done": {"end": 3}}, {"id": "A", "family": "a", "duration": 1, "after": [{"job": "old", "lag": 4}]}]})");
    };
    EXPECT_TRUE(with_crew("1")->ties_lines());
    EXPECT_FALSE(with_crew("2")->ties_lines());
    EXPECT_EQ(row_of(solve(with_crew("2")), "A").work.from, 7);
}

TEST(Coupling, AJobIsLeftOutWithItsPredecessor) {
    const auto solution = solve(
        R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "durations": {}}, {"id": "B", "duration": 1, "after": ["A"]}]})");
    ASSERT_EQ(solution.unscheduled.size(), 2U);
    EXPECT_STREQ(solution.unscheduled[1].code, "predecessor");
}

}  // namespace
}  // namespace swo::testing
