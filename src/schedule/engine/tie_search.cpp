#include "schedule/engine/tie_search.hpp"

#include "schedule/engine/tuning.hpp"

namespace swo::schedule {
namespace {

// To price a plan exactly takes a pass over its jobs.
constexpr Index kJobsPerIteration = 100;

std::shared_ptr<const PlanAnswer> with_exact_rank(const Problem& problem, const LowerBounds& bounds,
                                                  PlanAnswer plan) {
    plan.rank = exact_rank(problem, bounds, plan);
    return std::make_shared<const PlanAnswer>(std::move(plan));
}

/// About what it costs if one job is late by a mean job's time.
Cost typical_cost(const Problem& problem, const LowerBounds& bounds) {
    Cost sum = 0;
    for (const Index job : bounds.placeable) sum += problem.jobs[job].highest_rate(bounds.job_time);
    return bounds.job_time * std::max({sum / bounds.placeable.count(), problem.weights[Term::setup_time],
                                       problem.weights[Term::makespan]});
}

/// No line may end later than the best plan does.
Guidance keeping_makespan(const Problem& problem, const Planner& planner) {
    const Cost rate = problem.weights[Term::makespan];
    return {0, rate, rate > 0 ? planner.record().value().makespan : 0};
}

}  // namespace

TieSearch::TieSearch(const Problem& problem, const LowerBounds& bounds, const PlanAnswer& start,
                     std::shared_ptr<const PlanAnswer> first, double length, search::Random& random,
                     PolisherFactory make_polisher)
    : problem_(problem),
      bounds_(bounds),
      random_(random),
      make_polisher_(make_polisher),
      best_(with_exact_rank(problem, bounds, start)),
      priced_stages_(best_->rank.ties[0] > 0 &&
                             length >= shared_tuning::kPricedIterationsPerJob * bounds.placeable.count()
                         ? shared_tuning::kPricedStages
                         : 0),
      start_(std::move(first)) {}

// A priced stage goes on from the last one's plan, which may be late. The last stage starts from the best.
void TieSearch::begin_stage(Index stage) {
    if (polisher_) take_record();
    const bool is_priced = stage < priced_stages_;
    if (!is_priced) {
        start_ = best_;
    } else if (polisher_) {
        start_ = polisher_->planner().answer({}, true);
    }
    polisher_.reset();
    const double mean_end = best_->rank.ties[1] / bounds_.placeable.count();
    TieProblem& ties = ties_.emplace(problem_, 2 * (mean_end - static_cast<double>(problem_.now)));
    line_change_price_ = stage == 0 ? shared_tuning::kFirstLineChangePrice * typical_cost(problem_, bounds_)
                                    : line_change_price_ * shared_tuning::kPriceFall;
    if (is_priced) ties.problem.weights[Term::line_change] += line_change_price_;
    polisher_ = make_polisher_(ties.problem, bounds_, random_);
    stage_ = stage;
}

Cost TieSearch::temperature(double progress) const {
    const TieProblem& ties = ties_.value();
    if (stage_ < priced_stages_)
        return shared_tuning::kPricedHottest * (1 - progress) * (line_change_price_ + ties.line_change_rate);
    return search::geometric_between(shared_tuning::kHottest, shared_tuning::kColdest, progress) *
           bounds_.job_time * ties.end_rate;
}

bool TieSearch::advance(double progress, const search::Budget& budget) {
    const double stages_done = progress * (priced_stages_ + 1);
    const Index stage = std::min(priced_stages_, static_cast<Index>(stages_done));
    if (stage != stage_) begin_stage(stage);
    Planner& planner = polisher_->planner();
    if (!planner.record() && !planner.load(*start_, budget)) {
        polisher_.reset();
        stage_ = kNone;
        return false;
    }
    polisher_->improve(temperature(stages_done - stage), keeping_makespan(ties_.value().problem, planner));
    if (++since_record_taken_ > bounds_.placeable.count() / kJobsPerIteration || progress >= 1) take_record();
    return true;
}

void TieSearch::take_record() {
    since_record_taken_ = 0;
    const Planner& planner = polisher_->planner();
    if (std::exchange(taken_, planner.record().value().score) == planner.record().value().score) return;
    const std::shared_ptr<PlanAnswer> plan = planner.answer(best_->priorities, true);
    plan->has_local_priorities = true;
    plan->rank = exact_rank(problem_, bounds_, *plan);
    if (plan->rank.is_preferred_to(best_->rank)) best_ = plan;
}

}  // namespace swo::schedule
