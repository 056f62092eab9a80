// The search whose unit is the load.

#include "random_helpers.hpp"
#include "schedule/loads/load_moves.hpp"
#include "schedule/loads/load_phase.hpp"
#include "schedule/network/coupled_engine.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

using schedule::Time;

TEST(LoadPlan, PricesItsMovesAsTheWholePlanDoes) {
    std::uint64_t compared = 0;
    for (std::uint64_t seed = 0; seed < seeds(80); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const schedule::ScheduleDomain domain(
            schedule::compile(random_problem(seed, {.jobs = 16,
                                                    .calendars = seed % 2 == 0,
                                                    .replanning = seed % 3 == 0,
                                                    .further = {schedule::Rule::batches}})));
        const schedule::Problem& problem = *domain.problem();
        if (!problem.uses(schedule::Rule::batches) || !problem.allows(schedule::Technique::load_search))
            continue;
        search::Random random(seed);
        schedule::coupled::CoupledEngine engine(problem, domain.bounds(), {}, random);
        schedule::coupled::CoupledPlanner& planner = engine.planner();
        planner.load(static_cast<const schedule::PlanAnswer&>(*domain.quick_answer()), {});
        const schedule::Score before = planner.plan.score();
        schedule::loads::LoadPlan plan(planner.plan);
        if (plan.jobs().empty() || before.rank().released > 0) continue;
        schedule::loads::LoadMoves moves(plan, random);
        for (int step = 0; step < 600; ++step) {
            if (moves.propose()) {
                plan.keep_within(step < 300 ? 3 : 0);
            } else {
                plan.undo();
            }
        }
        planner.replay(plan.best(), {});
        const schedule::Score after = planner.plan.score();
        if (after.faults != before.faults || after.unplaced_weight != before.unplaced_weight) continue;
        const double rate = planner.network.scale().missed_rate;
        const double change =
            after.cost - before.cost + rate * static_cast<double>(after.missed - before.missed);
        EXPECT_NEAR(change, plan.least_cost(), 1e-6 * (1 + std::abs(change)));
        ++compared;
    }
    EXPECT_GE(compared, seeds(80) / 8);
}

TEST(LoadSearch, FillsEveryLoadWhereTheSizesAllowIt) {
    constexpr int kLoads = 12;
    schedule::ProblemSpec spec;
    schedule::LineSpec& oven = spec.lines.emplace_back();
    oven.id = "oven";
    oven.batch_capacity = 20;
    oven.cost_per_unit = 1;
    search::Random random(1);
    for (int load = 0; load < kLoads; ++load) {
        for (int room = 20; room > 0;) {
            const int size = std::min(room, random.between(3, 11));
            schedule::JobSpec& job = spec.jobs.emplace_back();
            job.id = std::to_string(spec.jobs.size());
            job.duration = Time{10} * (1 + load % 2);
            job.size = size;
            job.lines = std::vector<std::string>{"oven"};
            room -= size;
        }
    }
    const schedule::Solution plan = solve(schedule::compile(spec), 300);
    expect_sound(plan);
    EXPECT_EQ(plan.cost, kLoads * 15);
}

}  // namespace
}  // namespace swo::testing
