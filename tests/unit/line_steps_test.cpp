// The searches that only some problems of independent lines get.

#include <map>

#include "io/json_writer.hpp"
#include "random_helpers.hpp"
#include "schedule/lines/line_engine.hpp"
#include "schedule/lines/memetic/line_populations.hpp"
#include "schedule/lines/tuning.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

namespace independent = schedule::independent;

void begin_job(io::JsonWriter& out, int job, search::Random& random) {
    out.begin_object()
        .key("id")
        .text("J" + std::to_string(job))
        .key("duration")
        .integer(random.between(10, 50));
}

/// A busy plant of like lines, with a changeover of its own between any two families.
std::shared_ptr<const schedule::Problem> busy_plant(std::uint64_t seed, int jobs, int lines, int families,
                                                    bool optional = false) {
    search::Random random(seed);
    io::JsonWriter out;
    out.begin_object().key("objective").raw(R"({"tardiness": 1})").key("lines").begin_array();
    for (int line = 0; line < lines; ++line)
        out.begin_object().key("id").text("L" + std::to_string(line)).end();
    out.end().key("jobs").begin_array();
    for (int job = 0; job < jobs; ++job) {
        begin_job(out, job, random);
        out.key("due")
            .integer(random.between(0, 30 * jobs / lines))
            .key("weight")
            .integer(random.between(1, 5));
        if (optional && random.one_in(4)) out.key("skip_cost").integer(random.between(0, 200));
        out.key("family").text(std::to_string(job % families)).end();
    }
    out.end()
        .key("changeovers")
        .begin_array()
        .begin_object()
        .key("by")
        .text("family")
        .key("rules")
        .begin_array();
    for (int from = 0; from < families; ++from) {
        for (int to = 0; to < families; ++to) {
            if (from == to) continue;
            out.begin_object().key("from").text(std::to_string(from)).key("to").text(std::to_string(to));
            out.key("time").integer(random.between(0, 30)).end();
        }
    }
    return problem_from(out.end().end().end().end().take());
}

/// The plan's running totals, and its jobs' places, agree with those of the same plan loaded afresh.
void expect_consistent(const independent::Plan& plan) {
    independent::Plan fresh(plan.problem(), plan.bounds());
    fresh.load(plan.sequences());
    EXPECT_TRUE(independent::nearly_equal(plan.running_score(), fresh.score(), fresh.score().cost));
    EXPECT_EQ(plan.left_out().count(), fresh.left_out().count());
    for (const Index job : plan.bounds().placeable) EXPECT_EQ(plan.line_of(job), fresh.line_of(job));
}

struct Workbench {
    explicit Workbench(std::shared_ptr<const schedule::Problem> given) : problem(std::move(given)) {
        independent::Inserter(plan, random).place_all(bounds.placeable, independent::Reach::everywhere(), {});
    }

    std::shared_ptr<const schedule::Problem> problem;
    schedule::LowerBounds bounds{*problem};
    schedule::BlameScale scale{*problem, bounds};
    independent::Plan plan{*problem, bounds};
    search::Random random{1};
};

/// By dynamic programming over the sets of jobs done, which keeps each set's unbeaten pairs of end and cost.
schedule::Cost least_cost_of_one_line(const schedule::Problem& problem) {
    using Labels = std::map<schedule::Time, schedule::Cost>;
    const Index count = problem.jobs.count();
    FlatArray<Labels> labels((1 << count) * count);
    const auto extend = [&](Index done, Index product, schedule::Time now, schedule::Cost cost) {
        for (Index next = 0; next < count; ++next) {
            if ((done >> next & 1) != 0) continue;
            const schedule::Job& job = problem.jobs[next];
            const schedule::Time end = now + problem.changeovers.between(0, product, job.product).time +
                                       problem.eligibility.duration(next, 0);
            const auto place = labels[(done | 1 << next) * count + next].try_emplace(end, 1e18).first;
            place->second = std::min(place->second, cost + job.cost_of_ending(end));
        }
    };
    extend(0, problem.changeovers.initial_product(0), 0, 0);
    schedule::Cost best = 1e18;
    for (Index state = 0; state < labels.count(); ++state) {
        schedule::Cost least = 1e18;
        for (const auto& [end, cost] : std::exchange(labels[state], {})) {
            if (cost < least) extend(state / count, problem.jobs[state % count].product, end, least = cost);
        }
        if (state / count == (1 << count) - 1) best = std::min(best, least);
    }
    return best;
}

TEST(LineMemeticSearch, FindsTheOptimumOfAShortLine) {
    for (std::uint64_t seed = 0; seed < 2; ++seed) {
        const auto problem = busy_plant(seed, 13, 1, 13);

        Workbench bench(problem);
        independent::LinePopulations populations(bench.plan, bench.random);
        ASSERT_GT(populations.share_of(100), 0);
        populations.begin();
        for (int step = 0; step < 100; ++step) populations.improve(independent::tuning::kWorkPerIteration);
        expect_consistent(bench.plan);
        EXPECT_EQ(bench.plan.score().cost, least_cost_of_one_line(*problem)) << "seed " << seed;
    }
}

/// Three lines, of which one has a stoppage. Some jobs have a release, a deadline or only one line.
std::shared_ptr<const schedule::Problem> untidy_plant(std::uint64_t seed, bool is_dedicated) {
    search::Random random(seed);
    io::JsonWriter out;
    out.begin_object().key("lines").raw(
        R"([{"id": "L0", "closed": [{"from": 200, "to": 320}]}, {"id": "L1"}, {"id": "L2", "available_from": 45}])");
    if (is_dedicated)
        out.key("changeovers")
            .raw(
                R"([{"default": {"time": 20}, "rules": [{"from": "0", "to": "1", "time": 3}, {"from": "1", "to": "2", "forbidden": true}]}])");
    out.key("jobs").begin_array();
    for (int job = 0; job < 60; ++job) {
        const Index due = random.between(50, 500);
        begin_job(out, job, random);
        out.key("due")
            .integer(due)
            .key("weight")
            .integer(random.between(1, 5))
            .key("family")
            .text(std::to_string(job % 7));
        if (random.one_in(4)) out.key("release").integer(std::max(0, due - 250));
        if (random.one_in(8)) out.key("deadline").integer(due + 400);
        if (is_dedicated || random.one_in(5))
            out.key("lines").begin_array().text("L" + std::to_string(job % 3)).end();
        out.end();
    }
    return problem_from(out.end().end().take());
}

TEST(LineMemeticSearch, ImprovesEachDedicatedLineOfAnUntidyPlant) {
    Workbench bench(untidy_plant(1, true));
    FlatArray<schedule::Score> greedy;
    for (Index line = 0; line < 3; ++line) greedy.push_back(bench.plan.line(line).total.score);
    independent::LinePopulations populations(bench.plan, bench.random);
    ASSERT_GT(populations.share_of(1000), 0);
    populations.begin();
    for (int step = 0; step < 48; ++step) populations.improve(independent::tuning::kWorkPerIteration);
    expect_consistent(bench.plan);
    for (Index line = 0; line < 3; ++line)
        EXPECT_LT(bench.plan.line(line).total.score, greedy[line]) << "line " << line;
}

TEST(LineMemeticSearch, GetsNoTimeWhereJobsCanChangeLines) {
    Workbench bench(untidy_plant(1, false));
    EXPECT_EQ(independent::LinePopulations(bench.plan, bench.random).share_of(1e6), 0);
}

// Neither job of the campaign pays for its changeover alone.
TEST(Selection, TradesOneCampaignForAnother) {
    Workbench bench(problem_from(
        R"({"objective": {"tardiness": 1}, "lines": [{"id": "L", "initial_family": "a"}],
        "changeovers": [{"default": {"time": 10, "cost": 50}}],
        "jobs": [{"id": "A", "family": "a", "duration": 30, "deadline": 30, "skip_cost": 25},
                 {"id": "B1", "family": "b", "duration": 10, "deadline": 30, "skip_cost": 40},
                 {"id": "B2", "family": "b", "duration": 10, "deadline": 30, "skip_cost": 40}]})"));
    ASSERT_EQ(bench.plan.score().cost, 80);
    independent::Selection selection(bench.plan, bench.scale, bench.random);
    for (int step = 0; step < 100; ++step) selection.move(schedule::Window(bench.bounds.placeable, {}));
    expect_consistent(bench.plan);
    EXPECT_EQ(bench.plan.score().cost, 75);
}

/// A random problem, changed so that one of the rarer steps suits it.
schedule::ProblemSpec suited_problem(std::uint64_t seed) {
    schedule::ProblemSpec spec =
        random_problem(seed, {.jobs = 40, .lines = 2, .calendars = seed % 2 == 1, .replanning = true});
    const bool has_like_lines = seed % 3 == 0;
    if (has_like_lines) spec.changeovers.clear();
    for (schedule::JobSpec& job : spec.jobs) {
        auto& durations = job.durations.value();
        if (durations.empty() || job.running) continue;
        if (has_like_lines) durations.back().second = durations.front().second;
        if (seed % 3 == 1) durations.resize(1);
        if (seed % 3 == 2 && !job.deadline) job.deadline = job.due;
    }
    return spec;
}

// The runs are long enough to get to the populations and to each stage of the search for deadlines.
TEST(LineSteps, LeaveSoundPlansInProblemsWithEveryFeature) {
    for (std::uint64_t seed = 0; seed < seeds(6); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        schedule::Scheduler scheduler(schedule::compile(suited_problem(seed)));
        scheduler.search().set_option("iterations", "200");
        scheduler.search().run(search::kUnlimited);
        const schedule::Solution solution = schedule::solution_of(scheduler.search().snapshot());
        expect_sound(solution);
        expect_equal(scheduler.search().snapshot().best->rank, rank_of(solution));
    }
}

/// An engine in a greedy plan, at the start of a cold pass.
struct BegunPass {
    explicit BegunPass(std::shared_ptr<const schedule::Problem> problem) : bench(std::move(problem)) {
        engine.planner().plan.load(bench.plan.sequences());
        EXPECT_TRUE(horizon.suits({.length = 100}));
        horizon.begin({}, {.length = 100});
    }

    Workbench bench;
    independent::LineEngine engine{*bench.problem, bench.bounds, {}, search::Random(1)};
    schedule::RollingHorizon& horizon = engine.horizon();
};

TEST(RollingHorizon, EndsInAWholePlanThatBeatsTheGreedyOne) {
    BegunPass pass(busy_plant(1, 450, 5, 8, true));
    for (int step = 1; step <= 100; ++step) {
        pass.horizon.advance(step / 100.0, {});
        pass.engine.improve(pass.horizon.window(), 1);
    }
    pass.horizon.finish({});
    expect_consistent(pass.engine.plan());
    EXPECT_LT(pass.engine.plan().score(), pass.bench.plan.score());
}

TEST(RollingHorizon, BrokenOffItLeavesTheRestOut) {
    BegunPass pass(busy_plant(2, 450, 5, 8));
    pass.horizon.advance(0.5, {});
    pass.horizon.break_off();
    expect_consistent(pass.engine.plan());
    EXPECT_GT(pass.engine.plan().left_out().count(), 100);
}

}  // namespace
}  // namespace swo::testing
