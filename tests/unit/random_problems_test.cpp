// The tests are built with assertions, so every move that these searches price also has its bound and its
// predicted cost held against the exact one.

#include "brute_force.hpp"
#include "helpers.hpp"
#include "io/csv/folder_reader.hpp"
#include "io/csv/folder_writer.hpp"
#include "io/problem_writer.hpp"
#include "random_helpers.hpp"
#include "schedule/advice/explainer.hpp"
#include "schedule/advice/plant_changes.hpp"
#include "schedule/advice/quote.hpp"

#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

struct Kind {
    const char* name;
    Shape shape;
};

template <class Shares>
schedule::Time sum_of(const Shares& shares) {
    schedule::Time sum = 0;
    for (const auto& share : shares) {
        EXPECT_GT(share.amount, 0) << share.text;
        sum += share.amount;
    }
    return sum;
}

class RandomProblems : public ::testing::TestWithParam<Kind> {
protected:
    static std::shared_ptr<const schedule::Problem> problem(std::uint64_t seed, int jobs, int lines) {
        Shape shape = GetParam().shape;
        shape.jobs = jobs;
        shape.lines = lines;
        return schedule::compile(random_problem(seed, shape));
    }
};

TEST_P(RandomProblems, TinyOnesMatchBruteForce) {
    if (GetParam().shape.timing_rules) GTEST_SKIP() << "all_starts_test.cpp has a search for these";
    AnnealingMisses misses;
    for (std::uint64_t seed = 0; seed < seeds(150); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const auto tiny = problem(seed, GetParam().shape.jobs, 2);
        const search::Rank best = brute_force(tiny);
        EXPECT_FALSE(best.beats(schedule::ScheduleDomain(tiny).bound()))
            << "the lower bound is above the optimum";
        misses.add(tiny, best);
        if (tiny->ties_lines()) {
            expect_equal(search_until(tiny, best), best);
            continue;
        }
        const schedule::Solution solution = solve(tiny);
        expect_equal(rank_of(solution), best);
        EXPECT_STREQ(solution.stats->stopped_by, "optimal");
    }
    misses.expect_few();
}

TEST_P(RandomProblems, PlansAreSoundAndPricedAsTheSearchSaid) {
    for (std::uint64_t seed = 0; seed < seeds(40); ++seed) {
        for (const char* algorithm : {"auto", "classic"}) {
            SCOPED_TRACE(algorithm + (" seed " + std::to_string(seed)));
            schedule::Scheduler scheduler(problem(seed, 30, 1 + static_cast<int>(seed % 4)));
            expect_sound(schedule::solution_of(scheduler.search().snapshot()));
            scheduler.search().set_option("algorithm", algorithm);
            scheduler.search().set_option("iterations", *algorithm == 'a' ? "20" : "3");
            scheduler.search().run(search::kUnlimited);
            const schedule::Solution solution = schedule::solution_of(scheduler.search().snapshot());
            expect_sound(solution);
            expect_equal(scheduler.search().snapshot().best->rank, rank_of(solution));
        }
    }
}

// A term that some path of the search does not price shows here, since it is all that the plan costs.
TEST_P(RandomProblems, EachTermAloneIsPricedAsTheSolutionSays) {
    for (std::uint64_t seed = 0; seed < seeds(3); ++seed) {
        for (std::size_t term = 0; term < schedule::kWeighableTerms; ++term) {
            SCOPED_TRACE(std::string(schedule::kTermNames[term]) + " seed " + std::to_string(seed));
            schedule::ProblemSpec spec = problem(seed, 20, 3)->spec;
            spec.objective = {{std::string(schedule::kTermNames[term]), 1}};
            if (spec.objective->front().first != "line_change")
                spec.objective->emplace_back("line_change", 0);
            if (drops_due_dates(spec)) spec.objective->emplace_back("tardiness", 0);
            // These would take the problem off the fast path, whatever its terms.
            for (schedule::JobSpec& job : spec.jobs) {
                job.deadline.reset();
                job.pin.reset();
            }
            for (schedule::LineSpec& line : spec.lines) line.cost_per_unit = 0;
            spec.changeovers.clear();
            spec.frozen_until.reset();
            schedule::Scheduler scheduler(schedule::compile(spec));
            scheduler.search().set_option("iterations", "10");
            scheduler.search().run(search::kUnlimited);
            expect_equal(scheduler.search().snapshot().best->rank,
                         rank_of(schedule::solution_of(scheduler.search().snapshot())));
        }
    }
}

// Long lines get a rolling horizon. Two threads share the plan where they can, and else take up each other's.
TEST_P(RandomProblems, LargePlansAreSoundAndRepeatOnSeveralThreads) {
    for (std::uint64_t seed = 0; seed < seeds(2); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const auto large = problem(seed, GetParam().shape.coupling ? 240 : 520, 10);
        const auto run = [&] {
            schedule::Scheduler scheduler(large);
            scheduler.search().set_option("threads", "2");
            scheduler.search().set_option("iterations", "100");
            scheduler.search().run(search::kUnlimited);
            const schedule::Solution solution = schedule::solution_of(scheduler.search().snapshot());
            expect_sound(solution);
            expect_equal(scheduler.search().snapshot().best->rank, rank_of(solution));
            return rank_of(solution);
        };
        expect_equal(run(), run());
    }
}

TEST_P(RandomProblems, AWarmStartIsNeverWorseThanThePlanItStartsFrom) {
    for (std::uint64_t seed = 0; seed < seeds(40); ++seed) {
        const auto same = problem(seed, 20, 3);
        const schedule::Solution old = solve(same, 15);
        schedule::Scheduler scheduler(same);
        scheduler.warm_start({placements_of(io::read_solution(io::parse_json(io::write_solution(old)))), {}},
                             {});
        const search::Rank repaired = scheduler.search().snapshot().best->rank;
        EXPECT_FALSE(rank_of(old).beats(repaired))
            << "seed " << seed << ": " << text_of(rank_of(old)) << " became " << text_of(repaired);
    }
}

TEST_P(RandomProblems, WritingAndReadingAProblemChangesNothing) {
    for (std::uint64_t seed = 0; seed < seeds(40); ++seed) {
        const auto original = problem(seed, 22, 3);
        const auto copy = problem_from(io::write_problem(original->spec));
        EXPECT_EQ(io::write_problem(copy->spec), io::write_problem(original->spec));
        expect_equal(rank_of(solve(copy, 2)), rank_of(solve(original, 2)));
    }
}

TEST_P(RandomProblems, TheirCsvFilesGiveTheSamePlan) {
    for (std::uint64_t seed = 0; seed < seeds(40); ++seed) {
        const auto original = problem(seed, 22, 3);
        std::vector<std::string> warnings;
        const auto copy = io::csv::read_folder(io::csv::write_folder(*original), warnings);
        EXPECT_EQ(warnings, std::vector<std::string>());
        expect_equal(rank_of(solve(copy, 2)), rank_of(solve(original, 2)));
    }
}

TEST_P(RandomProblems, ThePartsOfEachLatenessAddUp) {
    for (std::uint64_t seed = 0; seed < seeds(60); ++seed) {
        const schedule::Solution plan = solve(problem(seed, 25, 2), 2);
        SCOPED_TRACE("seed " + std::to_string(seed));
        const schedule::Explainer explainer(plan);
        schedule::Time lateness = 0;
        for (const schedule::ScheduledJob& row : plan.jobs) {
            const schedule::Explanation job = explainer.explain(row.job, seed % 2 == 0 ? 1 : SIZE_MAX);
            EXPECT_EQ(sum_of(job.parts), std::max<schedule::Time>(0, row.work.to - job.due.time));
            lateness += job.due.needed_by == kNone ? job.lateness : 0;
            for (const schedule::DelayPart& part : job.parts) {
                if (part.cause != schedule::DelayCause::predecessor && part.causes.empty()) continue;
                EXPECT_EQ(sum_of(part.causes), part.amount);
                EXPECT_EQ(std::ranges::count(part.causes, schedule::DelayCause::predecessor,
                                             &schedule::DelayShare::cause),
                          0);
            }
        }
        const std::vector<schedule::Bottleneck> bottlenecks = find_bottlenecks(plan, explainer.tracer());
        EXPECT_EQ(sum_of(bottlenecks), lateness);
        for (const schedule::Bottleneck& bottleneck : bottlenecks) {
            schedule::ProblemSpec spec = plan.problem->spec;
            if (seed % 8 == 0 && ease(*plan.problem, bottleneck, spec)) {
                EXPECT_NO_THROW(schedule::compile(spec)) << bottleneck.text;
            }
        }
    }
}

TEST_P(RandomProblems, QuotesAreSoundAndTheHarmlessOneDelaysNobody) {
    int possible = 0;
    for (std::uint64_t seed = 0; seed < seeds(80); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        schedule::ProblemSpec spec = problem(seed, 22, 3)->spec;
        const schedule::JobSpec order = spec.jobs.back();
        spec.jobs.own().pop_back();
        const auto follows = [&](const schedule::LinkSpec& link) { return link.job == order.id; };
        for (schedule::JobSpec& job : spec.jobs) std::erase_if(job.after, follows);
        if (order.done || order.running || order.planned) continue;
        const schedule::Solution plan = solve(schedule::compile(spec), 2);
        const schedule::Quote quote =
            quote_order(plan, {order}, schedule::TimeLimit(seed % 2 == 0 ? 0 : 600));
        expect_sound(quote.best.solution);
        if (!quote.harmless.last_row) continue;
        ++possible;
        expect_sound(quote.harmless.solution);
        EXPECT_LE(row_of(quote.best.solution, order.id).work.to,
                  row_of(quote.harmless.solution, order.id).work.to);
        for (const schedule::Violation& added : quote.harmless.violations)
            EXPECT_EQ(added.job, plan.problem->jobs.count());
        for (const schedule::ScheduledJob& row : plan.jobs) {
            const schedule::Job& job = plan.problem->jobs[row.job];
            EXPECT_LE(row_of(quote.harmless.solution, plan.problem->job_id(row.job)).work.to,
                      std::max(row.work.to, std::min(job.due, job.deadline)));
        }
    }
    EXPECT_GT(possible, static_cast<int>(seeds(5)));
}

INSTANTIATE_TEST_SUITE_P(
    Features, RandomProblems,
    ::testing::Values(
        Kind{"Core", {}}, Kind{"Calendars", {.calendars = true}},
        Kind{"Replanning", {.calendars = true, .replanning = true}},
        Kind{"Coupling", {.jobs = 4, .coupling = true}},
        Kind{"Everything", {.jobs = 4, .calendars = true, .replanning = true, .coupling = true}},
        Kind{"TimingRules", {.calendars = true, .replanning = true, .coupling = true, .timing_rules = true}}),
    [](const auto& kind) { return kind.param.name; });

}  // namespace
}  // namespace swo::testing
