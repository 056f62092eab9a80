#include "schedule/lines/line_engine.hpp"

#include <algorithm>

#include "schedule/lines/plan/exhaustive.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {
namespace {

/// The order, with each job followed at once by those of its product among the next `reach`.
FlatArray<Index> in_campaigns(const Problem& problem, const FlatArray<Index>& order, Index reach) {
    FlatArray<Index> campaign_starts(problem.changeovers.product_count(), -reach - 1);
    FlatArray<double> keys(order.count());
    for (Index place = 0; place < order.count(); ++place) {
        Index& start = campaign_starts[problem.jobs[order[place]].product];
        if (place - start > reach) start = place;
        keys[order[place]] = start + static_cast<double>(place) / order.count();
    }
    return search::order_by_key(keys);
}

const Plan& plan_of(const Engine& engine) {
    return static_cast<const LineEngine&>(engine).plan();
}

}  // namespace

LineEngine::LineEngine(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
                       search::Random random)
    : method_(method),
      random_(random),
      planner_(problem, bounds, Planner::Style::guided, random_),
      priorities_(search::completed_order({}, problem.jobs.count()), method.rules),
      moves_(problem.rules, tuning::kWorkPerIteration, tuning::kEarnedPart) {
    add_moves();
}

// `work` gives the work of a move from the number of edits that the plan has priced for it.
template <class Make, class Work>
void LineEngine::add_move(Technique technique, Make make, Work work) {
    moves_.add(technique, 1, [this, make, work](const Window& window) {
        const std::int64_t before = plan_.priced();
        const std::optional<Score> change = make(window);
        if (change && window.is_whole_plan() && plan_.own_lines().are_all()) planner_.offer();
        return Yield{change ? std::max(0.0, -change->cost) : 0,
                     work(static_cast<double>(plan_.priced() - before))};
    });
}

void LineEngine::add_moves() {
    const Problem& problem = plan_.problem();
    const auto add_ruin = [this](RuinRecreate::Size size) {
        add_move(
            Technique::line_ruins,
            [this, size](const Window& window) { return ruin_recreate_.move(size, window, priorities_); },
            [](double priced) { return tuning::kWorkPerRuin + priced; });
    };
    add_ruin({tuning::kLargeRuinStrings, tuning::kLargeRuinLength});
    add_ruin({tuning::kSmallRuinStrings, tuning::kSmallRuinLength});
    const auto work_of_row = [](double priced) {
        return tuning::kWorkPerRow + tuning::kWorkPerMove * priced;
    };
    add_move(
        Technique::line_block_moves, [this](const Window& window) { return block_moves_.move(window); },
        work_of_row);
    if (NeighbourMoves::suits(problem, plan_.bounds()))
        add_move(
            Technique::neighbour_moves,
            [this](const Window& window) { return neighbour_moves_.move(window); }, work_of_row);
    if (Selection::suits(problem, plan_.bounds())) {
        add_move(
            Technique::selection, [this](const Window& window) { return selection_.move(window); },
            [this](double) {
                return tuning::kWorkPerRow + tuning::kWorkPerLabel * selection_.labels_priced();
            });
    }
}

void LineEngine::start_from(const Draft& draft) {
    Seed seed{.sequences = Sequences(plan_.line_count())};
    for (const Index job : draft.order) seed.sequences[draft.lines[job]].push_back(job);
    planner_.repair(seed, {}, {});
}

// A greedy plan does not see that time saved now is time for every later job, and a large problem has no time
// to learn it by small moves. So plans are built with a price on time, and with ever longer campaigns of each
// product, for as long as that pays. Then come a few turns of the published cycle.
search::Task LineEngine::build_first_plans(const search::Allowance& allowance) {
    const Problem& problem = plan_.problem();
    const FlatArray<Index> first_order = priorities_.order();
    plan_.guide(building_guidance(problem, method_.time_price ? planner_.shadow_price() : 0));
    Index fruitless = 0;
    for (Index reach = 0; fruitless < tuning::kFruitlessCampaigns && reach <= first_order.count();
         reach = std::max(problem.changeovers.product_count(), 2 * reach)) {
        const search::Rank before = planner_.best_rank().value();
        const FlatArray<Index> order = in_campaigns(problem, first_order, reach);
        while (!planner_.build_quickly(order, allowance.budget)) co_yield search::Turn::interrupted;
        if (planner_.best_rank().value().beats(before)) {
            priorities_.reorder(order);
            fruitless = 0;
        } else if (reach > 0) {
            ++fruitless;
        }
        co_yield search::Turn::used;
    }
    // In a very long plan they take much of the time, and a rolling horizon keeps nothing of them.
    if (plan_.bounds().placeable.count() > tuning::kVeryLongPlan) co_return;
    for (Index turn = 0; turn < tuning::kFullCycles; ++turn) {
        while (!search::turn_cycle(planner_, priorities_, random_, allowance.budget))
            co_yield search::Turn::interrupted;
        co_yield search::Turn::used;
    }
}

bool LineEngine::prove_optimal(const search::Budget& budget) {
    return search_exhaustively(planner_, budget);
}

// A rolling horizon prices time by the plan before it, so a very long plan needs several passes, each not
// much longer than the last.
Recipe LineEngine::recipe() const {
    const double jobs = plan_.bounds().placeable.count();
    const double first =
        std::min(10 + tuning::kFirstCoolingPerJob * jobs, 150 + tuning::kFirstPassPerJob * jobs);
    const double longest = 50 + tuning::kLongestCooling * jobs * jobs;
    return {.first_round = first,
            .first_warm_round = std::max(first, tuning::kFirstWarmPassPerJob * jobs),
            .longest_round = longest,
            .longest_pass = longest,
            .round_growth = jobs > tuning::kVeryLongPlan ? tuning::kPassGrowth : tuning::kCoolingGrowth,
            .pass_share = tuning::kRollingShare,
            .least_warm_pass = tuning::kWarmIterationsPerJob * jobs,
            .least_warm_cooling = 0,
            .has_cool_warm_passes = true,
            .first_head_start = tuning::kFirstHeadStart,
            .head_start = tuning::kHeadStart,
            .head_start_slope = tuning::kHeadStartSlope,
            .follows_rival_from = tuning::kFollowsRivalFrom};
}

Cost LineEngine::regret_at_price(Cost price) {
    const Record& record = planner_.record().value();
    const Cost makespan_cost = charge(plan_.problem().weights[Term::makespan], record.makespan);
    only_makespan_ = makespan_cost > 0 && record.score.cost == makespan_cost;
    Guidance sampled = guidance(price, true);
    if (only_makespan_) sampled.overrun_rate = 0;
    return typical_regret(planner_, sampled);
}

Heat LineEngine::heat_of_cooling(const Round& round) {
    const Cost price = method_.time_price ? tuning::kPriceShare * planner_.shadow_price() : 0;
    const Cost regret = regret_at_price(0);
    const Cost priced_regret = regret_at_price(price);
    const double factor =
        tuning::kFactorByTurn[static_cast<std::size_t>(round.number) % tuning::kFactorByTurn.size()];
    return {factor * (only_makespan_ ? tuning::kMakespanHottest : tuning::kHottest) *
                std::max(regret, priced_regret),
            (only_makespan_ ? tuning::kMakespanColdest : tuning::kColdest) * regret, price};
}

Heat LineEngine::heat_of_polish() {
    const Cost temperature = tuning::kPolishTemperature * regret_at_price(0);
    return {temperature, temperature};
}

Guidance LineEngine::guidance(Cost price, bool /*is_hot*/) const {
    const Cost makespan_rate = plan_.problem().weights[Term::makespan];
    // The makespan alone is a plateau. The search goes by the lines' summed work instead, at a fraction of
    // its rate, and charges each line in full for ending after the best makespan less one.
    if (only_makespan_)
        return {makespan_rate * tuning::kWorkRate, makespan_rate, planner_.record().value().makespan - 1};
    // Past the second-last end, the overrun is exactly the makespan; the target follows as the plan changes.
    Time last = 0;
    Time second_last = 0;
    for (Index line = 0; makespan_rate > 0 && line < plan_.line_count(); ++line) {
        const Time end = plan_.line(line).total.end;
        second_last = std::max(second_last, std::min(last, end));
        last = std::max(last, end);
    }
    return {price, makespan_rate, second_last};
}

std::unique_ptr<Engine> LineEngine::replicate(search::Random random) const {
    auto replica = std::make_unique<LineEngine>(plan_.problem(), plan_.bounds(), method_, random);
    replica->priorities_ = priorities_;
    return replica;
}

void LineEngine::catch_up_with(const Engine& source, const LineGroup& group, const Window& /*window*/) {
    plan_.catch_up_with(plan_of(source), group.lines);
}

void LineEngine::take_lines(const FlatArray<std::unique_ptr<Engine>>& replicas,
                            const FlatArray<LineGroup>& groups, const Window& /*window*/) {
    priorities_ = static_cast<const LineEngine&>(*replicas.front()).priorities_;
    plan_.mark_unchanged();
    for (Index thread = 0; thread < groups.count(); ++thread) {
        const Plan& source = plan_of(*replicas[thread]);
        for (Index line = 0; line < plan_.line_count(); ++line) {
            if (groups[thread].lines.contain(line))
                plan_.cut_back_to(source, line, source.line(line).unchanged, tails_[line]);
        }
    }
    for (Index line = 0; line < plan_.line_count(); ++line) plan_.append(tails_[line], line);
}

}  // namespace swo::schedule::independent
