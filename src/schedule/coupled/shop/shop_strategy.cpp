#include "schedule/coupled/shop/shop_strategy.hpp"

#include "schedule/coupled/shop/justification.hpp"
#include "schedule/coupled/shop/path_annealing.hpp"
#include "schedule/coupled/shop/tabu_search.hpp"
#include "schedule/coupled/tuning.hpp"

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

}  // namespace

bool ShopStrategy::suits() const {
    const Problem& problem = planner_.network.problem();
    const Record& record = planner_.record().value();
    return is_led_by_makespan(problem, record) ||
           (has_short_changeovers(planner_.plan) && !is_led_by_slack(planner_.plan));
}

bool ShopStrategy::is_favourite() const {
    const Problem& problem = planner_.network.problem();
    return has_short_changeovers(planner_.plan) &&
           (is_led_by_makespan(problem, planner_.record().value()) ||
            !problem.eligibility.most_have_choice(planner_.network.bounds().placeable));
}

bool ShopStrategy::begin(double length, const search::Budget& /*budget*/) {
    memetic_.reset();
    improver_.reset();
    cycle_.reset();
    sequence_.reset();
    planner_.apply({});
    planner_.sensitivity.refresh();
    result_ = planner_.score().rank();
    const Shop& shop = shop_.emplace(planner_);
    if (shop.task_count() == 0) return true;
    work_ = length * tuning::kTasksPerIteration;
    adopted_cost_ = shop.original().cost;
    if (is_led_by_makespan(shop.problem(), planner_.record().value()) && OrderSequence::suits(shop)) {
        sequence_.emplace(shop, random_);
        return true;
    }
    cycle_.emplace(shop, dates_, random_, heeds_blame_);
    improver_ = choose_improver();
    return true;
}

std::unique_ptr<ShopImprover> ShopStrategy::choose_improver() {
    const Shop& shop = shop_.value();
    const bool resources_bind = share_of_work(planner_.plan, &Node::wait) > tuning::kMostWaitShare;
    cycle_share_ = std::clamp(tuning::kTurnsWanted * shop.task_count() / work_, tuning::kLeastCycleShare,
                              tuning::kMostCycleShare);
    if (is_led_by_makespan(shop.problem(), planner_.record().value())) {
        if (resources_bind) return std::make_unique<Justification>(shop);
        return std::make_unique<ShopTabuSearch>(shop, ShopTabuSearch::Aim::makespan, random_);
    }
    if (!resources_bind && !shop.timed_tasks().empty()) {
        auto annealing = std::make_unique<PathAnnealing>(shop, random_);
        if (shop.task_count() <= tuning::kSmallShop) return annealing;
        cycle_share_ = tuning::kMostCycleShare;
        if (!shop.has_closed_time())
            return std::make_unique<ShopTabuSearch>(shop, ShopTabuSearch::Aim::dates, random_);
    }
    cycle_share_ = 1;
    return nullptr;
}

bool ShopStrategy::advance(double progress, const search::Budget& budget) {
    weight_ = 1;
    if (sequence_) return advance(*sequence_, progress, progress >= 1, budget);
    if (!cycle_) return true;
    const Shop& shop = shop_.value();
    if (improver_ && progress >= cycle_share_) {
        if (!adopt(cycle_->best(), budget)) return false;
        memetic_.emplace(shop, cycle_->best(), std::move(improver_), (1 - cycle_share_) * work_, random_);
    }
    ShopSearch& search = memetic_ ? static_cast<ShopSearch&>(*memetic_) : *cycle_;
    const double own_progress =
        memetic_ ? (progress - cycle_share_) / (1 - cycle_share_) : progress / cycle_share_;
    return advance(search, own_progress, progress >= 1, budget);
}

bool ShopStrategy::advance(ShopSearch& search, double own_progress, bool is_last,
                           const search::Budget& budget) {
    double work = 0;
    while (work < tuning::kTasksPerIteration) work += search.step(own_progress);
    weight_ = work / tuning::kTasksPerIteration;
    // To make a plan of a schedule costs as much as a few passes, so it waits until that is a small share.
    work_since_adoption_ += work;
    if (!is_last && work_since_adoption_ < tuning::kPassesPerAdoption * shop_.value().task_count())
        return true;
    return adopt(search.best(), budget);
}

bool ShopStrategy::adopt(const ShopSchedule& schedule, const search::Budget& budget) {
    if (schedule.cost >= adopted_cost_) return true;
    work_since_adoption_ = 0;
    if (!shop_.value().adopt(schedule, budget)) return false;
    adopted_cost_ = schedule.cost;
    if (cycle_ && !memetic_) planner_.set_priorities(cycle_->priorities());
    const search::Rank rank = planner_.score().rank();
    if (rank.beats(result_)) result_ = rank;
    return true;
}

}  // namespace swo::schedule::coupled
