#include "schedule/loads/load_phase.hpp"

#include <algorithm>
#include <limits>

#include "schedule/loads/load_moves.hpp"
#include "schedule/loads/tuning.hpp"
#include "schedule/network/plan/coupled_planner.hpp"

namespace swo::schedule::loads {
namespace {

/// The upper quartile, over moves that are drawn at random and cost more.
Cost typical_rise(LoadPlan& plan, LoadMoves& moves) {
    constexpr Index kSamples = 1000;
    constexpr std::int64_t kMostWork = 1'000'000;
    FlatArray<Cost> rises;
    for (Index sample = 0; sample < kSamples && plan.work() < kMostWork; ++sample) {
        const Cost rise = moves.propose() ? plan.local_change() : 0;
        if (rise > 0 && rise < std::numeric_limits<Cost>::infinity()) rises.push_back(rise);
        plan.undo();
    }
    if (rises.empty()) return 1;
    std::ranges::sort(rises);
    return rises[3 * rises.count() / 4];
}

}  // namespace

bool suits_load_search(Engine& engine) {
    const auto* const planner = dynamic_cast<const coupled::CoupledPlanner*>(&engine.planner());
    if (planner == nullptr || !planner->plan.problem().allows(Technique::load_search)) return false;
    const coupled::CoupledPlan& plan = planner->plan;
    Index batched = 0;
    for (Index line = 0; line < plan.line_count(); ++line) {
        if (plan.jobs_on(line).count() > tuning::kMostJobsPerLine) return false;
        batched += plan.rules(line).line().makes_loads() ? plan.jobs_on(line).count() : 0;
    }
    return 2 * batched > plan.bounds().placeable.count() &&
           plan.running_score().rank().released <= plan.bounds().plan.rank().released;
}

search::Task LoadPhase::fill(search::Rounds& rounds, Annealing& annealing) {
    const bool is_shared = rounds_++ < tuning::kSharedRounds;
    const double begins = is_shared ? 0.5 : (leads_ ? 0 : 1);
    co_await annealing.anneal(rounds.stage(0, begins));
    if (begins == 1) co_return;
    const search::Rank before = run_.engine().planner().best_rank().value();
    co_await anneal_loads(rounds.stage(begins, tuning::kPolishFrom));
    if (is_shared) leads_ = run_.engine().planner().best_rank().value().beats(before);
    co_await annealing.polish(rounds.stage(tuning::kPolishFrom, 1));
}

/// The engine ends in its best plan.
search::Task LoadPhase::anneal_loads(search::Rounds::Stage stage) {
    if (!stage.has_time()) co_return;
    auto& planner = static_cast<coupled::CoupledPlanner&>(run_.engine().planner());
    search::Random& random = run_.random();
    LoadPlan plan(planner.plan);
    if (plan.jobs().empty()) co_return;
    LoadMoves moves(plan, random);
    const Cost rise = typical_rise(plan, moves);
    Cost adopted_cost = 0;
    std::int64_t adopted_at = 0;
    while (stage.goes_on()) {
        const Cost temperature =
            rise * search::geometric_between(tuning::kHottest, tuning::kColdest, stage.progress());
        const double fullness = tuning::kFullness * (1 - stage.progress());
        const std::int64_t until = plan.work() + static_cast<std::int64_t>(tuning::kWorkPerIteration);
        while (plan.work() < until) {
            const bool is_made = moves.propose();
            const Cost limit =
                is_made ? temperature * random.exponential() + fullness * plan.reward_for_fullness() : 0;
            if (is_made && plan.local_change() <= limit + tuning::kHope * rise * random.exponential()) {
                plan.keep_within(limit);
            } else {
                plan.undo();
            }
        }
        // To replay the plan by all the rules must stay a small share of the work.
        constexpr std::int64_t kWorkPerJobAdopted = 2000;
        const bool is_due =
            stage.progress() == 1 || plan.work() - adopted_at > kWorkPerJobAdopted * plan.jobs().count();
        if (is_due && plan.least_cost() < adopted_cost) {
            while (!planner.replay(plan.best(), run_.budget())) co_yield search::Turn::interrupted;
            adopted_cost = plan.least_cost();
            adopted_at = plan.work();
        }
        co_yield search::Turn::used;
    }
    while (!planner.load_best(run_.budget())) co_yield search::Turn::interrupted;
}

}  // namespace swo::schedule::loads
