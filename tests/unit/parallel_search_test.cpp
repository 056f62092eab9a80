// Threads that share one plan.

#include "schedule/drive/shared_plan.hpp"

#include <numeric>

#include "random_helpers.hpp"
#include "schedule/scheduler.hpp"

namespace swo::testing {
namespace {

struct ChainShape {
    int orders;
    int steps;
    int stages;  // of five lines each; with fewer stages than steps, routings return
    bool has_optional_orders = false;
};

/// Each step can go on three lines of its stage.
schedule::ProblemSpec chains(std::uint64_t seed, const ChainShape& shape) {
    search::Random random(seed);
    const auto name = [](const char* kind, int number) {
        return '"' + (kind + std::to_string(number)) + '"';
    };
    std::string lines;
    for (int line = 0; line < 5 * shape.stages; ++line) lines += R"(,{"id": )" + name("L", line) + "}";
    std::string jobs;
    for (int order = 0; order < shape.orders; ++order) {
        const int due = random.below(8 * shape.orders * shape.steps / shape.stages);
        const bool is_optional = shape.has_optional_orders && random.one_in(3);
        const int first_stage = shape.steps == shape.stages ? 0 : random.below(shape.stages);
        for (int step = 0; step < shape.steps; ++step) {
            const int job = order * shape.steps + step;
            const int first_line = 5 * ((first_stage + step) % shape.stages) + random.below(3);
            jobs += R"(,{"id": )" + name("J", job) + R"(, "family": )" + name("F", random.below(6)) +
                    R"(, "due": )" + std::to_string(due) + R"(, "duration": )" +
                    std::to_string(random.between(10, 60)) + R"(, "lines": [)" + name("L", first_line) + "," +
                    name("L", first_line + 1) + "," + name("L", first_line + 2) + "]" +
                    (step > 0 ? R"(, "after": [)" + name("J", job - 1) + "]" : "") +
                    (is_optional ? R"(, "skip_cost": )" + std::to_string(random.below(400)) : "") + "}";
        }
    }
    return problem_from(R"({"changeovers": [{"default": {"time": 20}, "rules": [
        {"from": "F0", "to": "F1", "forbidden": true}]}], "lines": [)" +
                        lines.substr(1) + R"(], "jobs": [)" + jobs.substr(1) + "]}")
        ->spec;
}

TEST(LinePartition, GivesEachLineAndJobToOneGroupAndKeepsStagesTogether) {
    const auto problem = schedule::compile(chains(1, {100, 2, 2}));
    FlatArray<Index> jobs(problem->jobs.count());
    std::iota(jobs.begin(), jobs.end(), 0);
    const auto line_of = [&](Index job) {
        return job % 7 == 0 ? kNone : problem->eligibility.lines_of(job)[job % 3];
    };
    search::Random random(1);
    schedule::LinePartition partition(*problem);
    int stages_kept = 0;
    for (int draw = 0; draw < 20; ++draw) {
        partition.draw(2, jobs, line_of, random);
        const schedule::LineGroup& one = partition.groups()[0];
        const schedule::LineGroup& other = partition.groups()[1];
        int with_first = 0;
        for (Index line = 0; line < 10; ++line) {
            EXPECT_NE(one.lines.contain(line), other.lines.contain(line));
            with_first += static_cast<int>(one.lines.contain(line) == (one.lines.contain(0) == (line < 5)));
        }
        stages_kept += static_cast<int>(with_first == 10);
        for (const Index job : jobs) {
            EXPECT_EQ(one.jobs.contains(job), one.lines.may_move(problem->eligibility, job, line_of(job)));
            EXPECT_NE(one.jobs.contains(job), other.jobs.contains(job));
        }
    }
    EXPECT_GE(stages_kept, 15);
}

TEST(SharedPlan, SharesAPlanOnlyWhereItsSequencesDecideItsTimesAndCost) {
    const auto most_threads = [](const schedule::ProblemSpec& spec) {
        const auto problem = schedule::compile(spec);
        return schedule::SharedPlan::most_threads(*problem, schedule::LowerBounds(*problem));
    };
    schedule::ProblemSpec spec = chains(1, {200, 2, 2});
    EXPECT_EQ(most_threads(spec), 2);
    EXPECT_EQ(most_threads(chains(1, {50, 2, 2})), 1);
    spec.jobs[1].after[0].max_lag = 5;
    EXPECT_EQ(most_threads(spec), 1);
}

/// The second run starts from the first one's plan, and so has a price on line changes.
search::Rank search_twice(const std::shared_ptr<const schedule::Problem>& problem, bool is_timed) {
    schedule::Scheduler scheduler(problem);
    scheduler.search().set_option("threads", "2");
    if (!is_timed) scheduler.search().set_option("iterations", "120");
    for (int run = 0; run < 2; ++run) {
        if (run > 0) scheduler.edit([](const auto& /*editor*/) {});
        scheduler.search().run(is_timed ? 0.3 : search::kUnlimited);
        const schedule::Solution solution = schedule::solution_of(scheduler.search().snapshot());
        expect_sound(solution);
        expect_equal(scheduler.search().snapshot().best->rank, rank_of(solution));
    }
    return scheduler.search().snapshot().best->rank;
}

class SharedPlans : public ::testing::TestWithParam<ChainShape> {};

TEST_P(SharedPlans, AreSoundAndRepeatUnderAWorkBudget) {
    for (std::uint64_t seed = 0; seed < seeds(1); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const auto problem = schedule::compile(chains(seed, GetParam()));
        ASSERT_EQ(schedule::ScheduleDomain(problem).most_threads_per_worker({}), 2);
        expect_equal(search_twice(problem, false), search_twice(problem, false));
        search_twice(problem, true);
    }
}

INSTANTIATE_TEST_SUITE_P(Threads, SharedPlans,
                         ::testing::Values(ChainShape{400, 1, 2, true}, ChainShape{200, 2, 2},
                                           ChainShape{100, 4, 2, true}),
                         [](const auto& test) { return "Steps" + std::to_string(test.param.steps); });

}  // namespace
}  // namespace swo::testing
