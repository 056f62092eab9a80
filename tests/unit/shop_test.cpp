// The searches for shops with holds or modes, each without the annealing that would hide its faults.

#include "every_plan.hpp"
#include "random_helpers.hpp"
#include "schedule/network/coupled_engine.hpp"
#include "schedule/result/timetable.hpp"
#include "schedule/shop/mode_annealing.hpp"
#include "schedule/shop/order_insertion.hpp"
#include "schedule/shop/order_sequence.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

namespace coupled = schedule::coupled;

enum class ShopKind { blocking, tardy_blocking, blocking_flow, workers };

struct ShopSize {
    Index jobs;
    Index steps;  // of an order, each with a line of its own
    Index longest;
    bool has_changeovers = false;
    bool shares_lines = false;  // a step's second line is that of another step, and not a spare one
};

/// A shop that its search models in full.
std::shared_ptr<const schedule::Problem> random_shop(std::uint64_t seed, ShopKind kind,
                                                     const ShopSize& size) {
    search::Random random(seed);
    schedule::ProblemSpec spec;
    if (kind != ShopKind::tardy_blocking) spec.objective = {{"makespan", 1}};
    if (size.has_changeovers) spec.changeovers.emplace_back().fallback = {2, {}, false};
    if (kind == ShopKind::workers) spec.resources = {{"Ann", 1}, {"Bob", 1}};
    FlatArray<Index> route;
    for (Index line = 0; line < size.steps; ++line) {
        spec.lines.emplace_back().id = std::to_string(line);
        route.push_back(line);
    }
    spec.lines.emplace_back().id = "spare";
    const auto draw_durations = [&](Index step) {
        schedule::Named<schedule::Time> durations{
            {std::to_string(route[step]), random.between(1, size.longest)}};
        const std::string second =
            size.shares_lines ? std::to_string((route[step] + 1) % size.steps) : "spare";
        if (kind != ShopKind::blocking_flow && random.one_in(4) && (size.shares_lines || step == 0))
            durations.push_back({second, random.between(1, size.longest)});
        return durations;
    };
    for (Index number = 0; number < size.jobs; ++number) {
        const Index step = number % size.steps;
        if (step == 0 && kind != ShopKind::blocking_flow) random.shuffle(route);
        schedule::JobSpec job;
        job.id = std::to_string(number);
        job.product.family = std::to_string(random.below(2));
        if (kind == ShopKind::workers) {
            const auto mode_of = [&](const char* worker) {
                return schedule::ModeSpec{
                    .id = worker, .durations = draw_durations(step), .needs = {{worker, 1}}};
            };
            job.modes = std::vector{mode_of("Ann"), mode_of("Bob")};
        } else {
            job.durations = draw_durations(step);
        }
        if (step > 0) job.after = {{.job = std::to_string(number - 1)}};
        if (step > 0 && kind != ShopKind::workers)
            job.after[0].hold = kind != ShopKind::blocking_flow && random.one_in(5) ? "end" : "start";
        if ((step == size.steps - 1 || number == size.jobs - 1) && kind == ShopKind::tardy_blocking)
            job.due = schedule::Time{random.below(size.steps * size.longest)};
        spec.jobs.own().push_back(job);
    }
    return schedule::compile(spec);
}

/// One search, from a problem's first plan.
struct ShopTrial {
    ShopTrial(const std::shared_ptr<const schedule::Problem>& problem, ShopKind kind, int steps,
              std::uint64_t seed = 1) {
        const schedule::ScheduleDomain domain(problem);
        search::Random random(seed);
        coupled::CoupledEngine engine(*problem, domain.bounds(), {}, random);
        coupled::CoupledPlanner& planner = engine.planner();
        planner.load(*std::static_pointer_cast<const schedule::PlanAnswer>(domain.quick_answer()), {});
        const coupled::Shop shop(planner);
        tasks = shop.task_count();
        first = promised = shop.original().cost;
        if (const auto method = shop.task_count() > 0 ? search_for(shop, kind, steps, random) : nullptr) {
            for (int step = 0; step < steps; ++step) method->step(1.0 * step / steps);
            promised = method->best().cost;
            EXPECT_TRUE(shop.adopt(method->best(), {}));
        }
        plan = schedule::make_timetable(problem, planner.plan.answer());
    }

    static std::unique_ptr<coupled::ShopSearch> search_for(const coupled::Shop& shop, ShopKind kind,
                                                           int steps, search::Random& random) {
        using Aim = coupled::ShopSearch::Aim;
        if (kind == ShopKind::workers)
            return std::make_unique<coupled::ModeAnnealing>(shop, shop.original(), random);
        if (kind == ShopKind::blocking_flow)
            return std::make_unique<coupled::OrderSequence>(shop, 10 * steps, random);
        auto insertion = std::make_unique<coupled::OrderInsertion>(
            shop, shop.original(), kind == ShopKind::blocking ? Aim::makespan : Aim::dates, random);
        return insertion->can_start() ? std::move(insertion) : nullptr;
    }

    Index tasks = 0;  // the jobs of the first plan
    schedule::Cost first = 0;
    schedule::Cost promised = 0;
    schedule::Solution plan;
};

class ShopSearches : public ::testing::TestWithParam<ShopKind> {};

// Each order goes in greedily, which misses about one optimum in 1,000. Only a longer hunt is allowed a miss.
TEST_P(ShopSearches, ReachTheOptimumOfATinyShop) {
    std::vector<std::uint64_t> missed;
    for (std::uint64_t seed = 0; seed < seeds(12); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const auto problem = random_shop(seed, GetParam(), {5, seed % 2 == 0 ? 2 : 3, 3});
        const schedule::Cost optimum = best_of_every_plan(problem).cost;
        // One cooling can end in a local optimum. A run has several too.
        schedule::Cost found = ShopTrial(problem, GetParam(), 3000).plan.cost;
        for (std::uint64_t cooling = 2; cooling < 20 && found > optimum; ++cooling)
            found = ShopTrial(problem, GetParam(), 3000, cooling).plan.cost;
        EXPECT_GE(found, optimum);
        if (found > optimum) missed.push_back(seed);
    }
    EXPECT_LE(missed.size(), seeds(12) / 100) << "seeds " << ::testing::PrintToString(missed);
}

// A deadlock, or an arc that the model lacks, would make the plan worse than the schedule.
TEST_P(ShopSearches, FindBetterSchedulesThatHoldAsPlans) {
    for (std::uint64_t seed = 0; seed < seeds(10); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const ShopTrial trial(random_shop(seed, GetParam(), {50, 5, 30, seed % 2 == 0, seed % 3 != 0}),
                              GetParam(), 2000);
        expect_sound(trial.plan);
        EXPECT_EQ(std::ssize(trial.plan.jobs), trial.tasks);
        EXPECT_LT(trial.promised, trial.first);
        EXPECT_LE(trial.plan.cost, trial.promised);
    }
}

TEST_P(ShopSearches, MakeSoundPlansWithTheRulesThatTheyLeaveOut) {
    const bool has_modes = GetParam() == ShopKind::workers;
    for (std::uint64_t seed = 0; seed < seeds(40); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const auto problem = schedule::compile(
            random_problem(seed, {.jobs = 18,
                                  .lines = 4,
                                  .calendars = seed % 4 == 0,
                                  .replanning = seed % 3 != 0,
                                  .coupling = true,
                                  .timing_rules = seed % 2 == 1,
                                  .further = {has_modes ? schedule::Rule::modes : schedule::Rule::holds}}));
        if (problem->allows(has_modes ? schedule::Technique::mode_annealing
                                      : schedule::Technique::blocking_searches))
            expect_sound(ShopTrial(problem, GetParam(), 300).plan);
    }
}

INSTANTIATE_TEST_SUITE_P(Shops, ShopSearches,
                         ::testing::Values(ShopKind::blocking, ShopKind::tardy_blocking,
                                           ShopKind::blocking_flow, ShopKind::workers));

}  // namespace
}  // namespace swo::testing
