#include "schedule/shop/shop_phase.hpp"

#include <limits>

#include "schedule/network/tuning.hpp"
#include "schedule/shop/justification.hpp"
#include "schedule/shop/memetic_search.hpp"
#include "schedule/shop/mode_annealing.hpp"
#include "schedule/shop/order_insertion.hpp"
#include "schedule/shop/order_sequence.hpp"
#include "schedule/shop/path_annealing.hpp"
#include "schedule/shop/tabu_search.hpp"
#include "schedule/shop/tuning.hpp"

namespace swo::schedule::coupled {
namespace {

/// One of a node's times, summed over a plan, as a share of the plan's work.
double share_of_work(const CoupledPlan& plan, Time Node::*part) {
    double sum = 0;
    double work = 1;
    for (const Index job : plan.bounds().placeable) {
        if (!plan.is_placed(job)) continue;
        sum += static_cast<double>(plan.node(job).*part);
        work += static_cast<double>(plan.node(job).duration);
    }
    return sum / work;
}

bool has_short_changeovers(const CoupledPlan& plan) {
    return share_of_work(plan, &Node::setup) < tuning::kMostSetupShare;
}

double work_of(const search::Rounds::Stage& stage) {
    return stage.length() * tuning::kTasksPerIteration;
}

/// A few holds can be left out of a search's model, as resources are.
bool has_many_holds(const Network& network) {
    if (!network.problem().uses(Rule::holds)) return false;
    const FlatArray<Index>& jobs = network.bounds().placeable;
    const auto held = std::ranges::count_if(jobs, [&](Index job) { return network.step(job).is_held; });
    return static_cast<double>(held) > shop_tuning::kMostHeldShare * jobs.count();
}

/// Whether nearly all links lead the same way through the lines. Orders then gain little by passing each
/// other. A line's place is how far down their routings its tasks are, on average.
bool is_flow(const Shop& shop) {
    const FlatArray<Index>& lines = shop.original().lines;
    FlatArray<double> places(shop.line_count());
    FlatArray<Index> counts(shop.line_count());
    for (Index task = 0; task < shop.task_count(); ++task) {
        const Index line = lines[task];
        places[line] += (shop.network().depth(shop.task(task).job) - places[line]) / ++counts[line];
    }
    Index backward = 0;
    for (Index task = 0; task < shop.task_count(); ++task) {
        for (const Link& link : shop.successors(task))
            backward += places[lines[link.job]] < places[lines[task]] ? 1 : 0;
    }
    return backward <= shop_tuning::kMostBackward * shop.task_count();
}

}  // namespace

// The cycle ignores changeovers when it chooses.
bool ShopPhase::suits() const {
    if (planner_ == nullptr) return false;
    const Problem& problem = planner_->network.problem();
    if (problem.uses(Rule::modes))
        return problem.allows(Technique::mode_annealing) && planner_->is_led_by_makespan();
    if (!problem.allows(has_many_holds(planner_->network) ? Technique::blocking_searches
                                                          : Technique::shop_searches))
        return false;
    return planner_->is_led_by_makespan() ||
           (has_short_changeovers(planner_->plan) && !planner_->is_led_by_slack());
}

bool ShopPhase::is_favourite() const {
    if (!suits() || !has_short_changeovers(planner_->plan)) return false;
    const Network& network = planner_->network;
    return planner_->is_led_by_makespan() ||
           (!has_many_holds(network) &&
            !network.problem().eligibility.most_have_choice(network.bounds().placeable));
}

ShopPhase::Borders ShopPhase::plan_round() {
    const double share = suits() ? next_share() : 0;
    ++rounds_;
    annealed_.reset();
    result_.reset();
    if (planner_ != nullptr) start_ = planner_->answer({}, true);
    if (share == 0) return {1, 1};
    return {(1 - share) * (1 - tuning::kPolishShare), 1 - tuning::kPolishShare};
}

// Short rounds flatter quick gains, so the favourite loses the lead only by a margin. The one that trails
// keeps a small share unless it ended far worse. If a round gained nothing, both get the same.
double ShopPhase::next_share() const {
    if (rounds_ == 0 || !planner_->best_rank().value().beats(start_->rank)) return 0.5;
    if (!annealed_ || !result_) return result_ ? 1 : 0;
    const double margin = rounds_ == 1 ? tuning::kFirstMargin : tuning::kMargin;
    const bool won_clearly = result_->with_cost(margin * result_->cost).beats(*annealed_);
    const bool lost_clearly = annealed_->with_cost(margin * annealed_->cost).beats(*result_);
    if (is_favourite() ? !lost_clearly : won_clearly)
        return won_clearly && (rounds_ > 1 || is_favourite()) ? 1 : 1 - tuning::kTrailerShare;
    return lost_clearly && rounds_ > 1 ? 0 : tuning::kTrailerShare;
}

search::Task ShopPhase::race(search::Rounds::Stage stage, search::Rank annealed) {
    if (!stage.has_time()) co_return;
    if (!stage.begins_round()) {
        annealed_ = annealed;
        while (!planner_->load(*start_, allowance_.budget)) co_yield search::Turn::interrupted;
    }
    planner_->apply({});
    planner_->sensitivity.refresh();
    result_ = planner_->score().rank();
    const Shop shop(*planner_);
    adopted_cost_ = shop.original().cost;
    if (shop.task_count() > 0 && shop.problem().uses(Rule::modes)) {
        co_await search_with_modes(shop, stage);
    } else if (shop.task_count() > 0 && has_many_holds(shop.network())) {
        co_await search_with_holds(shop, stage);
    } else if (shop.task_count() > 0) {
        co_await search_shop(shop, stage);
    }
    while (!planner_->load_best(allowance_.budget)) co_yield search::Turn::interrupted;
}

// The annealing is slow to share the work among the lines. So that is settled first, as if each step had its
// fastest mode.
search::Task ShopPhase::search_with_modes(const Shop& shop, search::Rounds::Stage stage) {
    const search::Rounds::Stage first = stage.part(0, shop_tuning::kRelaxedShare);
    MemeticSearch relaxed(shop, shop.original(),
                          std::make_unique<ShopTabuSearch>(shop, ShopSearch::Aim::makespan, random_),
                          work_of(first), random_);
    adopted_cost_ = std::numeric_limits<Cost>::lowest();  // its schedules are too good to become plans
    co_await run(shop, relaxed, first);
    ModeAnnealing annealing(shop, relaxed.best(), random_);
    adopted_cost_ = shop.original().cost;
    co_await run(shop, annealing, stage.part(shop_tuning::kRelaxedShare, 1));
}

search::Task ShopPhase::search_with_holds(const Shop& shop, search::Rounds::Stage stage) {
    const bool is_makespan = planner_->is_led_by_makespan();
    ShopSchedule start = shop.original();
    if (is_makespan && OrderSequence::suits(shop) && is_flow(shop)) {
        const search::Rounds::Stage first = stage.part(0, shop_tuning::kSequenceShare);
        OrderSequence sequence(shop, work_of(first), random_);
        co_await run(shop, sequence, first);
        if (sequence.best().cost < start.cost) start = sequence.best();
        stage = stage.part(shop_tuning::kSequenceShare, 1);
    }
    OrderInsertion insertion(shop, start, is_makespan ? ShopSearch::Aim::makespan : ShopSearch::Aim::dates,
                             random_);
    if (insertion.can_start()) co_await run(shop, insertion, stage);
}

search::Task ShopPhase::search_shop(const Shop& shop, search::Rounds::Stage stage) {
    const double work = work_of(stage);
    if (planner_->is_led_by_makespan() && OrderSequence::suits(shop)) {
        OrderSequence sequence(shop, work, random_);
        co_await run(shop, sequence, stage);
        co_return;
    }
    std::unique_ptr<ShopImprover> improver = choose_improver(shop);
    double cycle_share = std::clamp(tuning::kTurnsWanted * shop.task_count() / work, tuning::kLeastCycleShare,
                                    tuning::kMostCycleShare);
    if (!planner_->is_led_by_makespan() && shop.task_count() > tuning::kSmallShop)
        cycle_share = tuning::kMostCycleShare;
    if (!improver) cycle_share = 1;

    OrderCycle cycle(shop, dates_, random_, heeds_blame_);
    co_await run(shop, cycle, stage.part(0, cycle_share));
    if (adopted_cost_ < shop.original().cost) planner_->set_priorities(cycle.priorities());
    const search::Rounds::Stage rest = stage.part(cycle_share, 1);
    if (!improver || !rest.has_time()) co_return;
    MemeticSearch memetic(shop, cycle.best(), std::move(improver), (1 - cycle_share) * work, random_);
    co_await run(shop, memetic, rest);
}

std::unique_ptr<ShopImprover> ShopPhase::choose_improver(const Shop& shop) const {
    const bool resources_bind = share_of_work(planner_->plan, &Node::wait) > tuning::kMostWaitShare;
    if (planner_->is_led_by_makespan()) {
        if (resources_bind) return std::make_unique<Justification>(shop);
        return std::make_unique<ShopTabuSearch>(shop, ShopSearch::Aim::makespan, random_);
    }
    if (resources_bind || shop.timed_tasks().empty()) return nullptr;
    if (shop.task_count() <= tuning::kSmallShop) return std::make_unique<PathAnnealing>(shop, random_);
    if (shop.has_closed_time()) return nullptr;
    return std::make_unique<ShopTabuSearch>(shop, ShopSearch::Aim::dates, random_);
}

// To make a plan of a schedule costs as much as a few passes, so it waits until that is a small share.
search::Task ShopPhase::run(const Shop& shop, ShopSearch& method, search::Rounds::Stage stage) {
    double work_since_adoption = 0;
    while (stage.goes_on()) {
        double work = 0;
        while (work < tuning::kTasksPerIteration) work += method.step(stage.progress());
        stage.weigh(work / tuning::kTasksPerIteration);
        work_since_adoption += work;
        const bool is_due =
            stage.progress() == 1 || work_since_adoption >= tuning::kPassesPerAdoption * shop.task_count();
        if (is_due && method.best().cost < adopted_cost_) {
            while (!shop.adopt(method.best(), allowance_.budget)) co_yield search::Turn::interrupted;
            work_since_adoption = 0;
            adopted_cost_ = method.best().cost;
            if (const search::Rank rank = planner_->score().rank(); rank.beats(result_.value()))
                result_ = rank;
        }
        co_yield search::Turn::used;
    }
}

}  // namespace swo::schedule::coupled
