#include "schedule/schedule_domain.hpp"

#include <algorithm>
#include <utility>

#include "schedule/drive/first_plan.hpp"
#include "schedule/drive/hedging.hpp"
#include "schedule/drive/run.hpp"
#include "schedule/drive/shared_plan.hpp"
#include "schedule/drive/tie_problem.hpp"

namespace swo::schedule {
namespace {

std::shared_ptr<const PlanAnswer> repaired(const Problem& problem, const LowerBounds& bounds,
                                           const Recollection& earlier) {
    std::shared_ptr<const PlanAnswer> plan = first_plan(problem, bounds, seed_from(problem, earlier));
    if (earlier.is_searched || !plan->warm) return plan;
    const auto cold = std::make_shared<PlanAnswer>(*plan);
    cold->warm = false;
    return cold;
}

}  // namespace

ScheduleDomain::ScheduleDomain(std::shared_ptr<const Problem> problem, const Recollection& earlier)
    : problem_(std::move(problem)),
      searched_(hedged(problem_)),
      bounds_(*searched_),
      first_plan_(repaired(*searched_, bounds_, earlier)),
      warm_report_(report_repair(*searched_, earlier, first_plan_->sequences)),
      decomposition_(searched_->ties_lines() ? Decomposition::find(*searched_, bounds_, *first_plan_)
                                             : nullptr) {}

// The jobs that have no choice cost the same in both problems.
double ScheduleDomain::cost_of(const search::Answer& answer) const {
    return searched_ == problem_ ? answer.rank.cost : exact_rank(*problem_, bounds_, as_plan(answer)).cost;
}

// Parts get work by their numbers of jobs, so the largest decides.
Index ScheduleDomain::most_threads_per_worker(const search::Method& method) const {
    if (method.algorithm == search::Algorithm::classic) return 1;
    if (!decomposition_) return SharedPlan::most_threads(*searched_, bounds_);
    const auto has_most_jobs = [&](const auto& part) {
        return 2 * part->jobs.count() > bounds_.placeable.count();
    };
    const auto part = std::ranges::find_if(decomposition_->parts, has_most_jobs);
    return part == decomposition_->parts.end() ? 1
                                               : SharedPlan::most_threads((*part)->problem, (*part)->bounds);
}

std::unique_ptr<search::Worker> ScheduleDomain::make_worker(
    const search::Method& method, search::Random random, std::shared_ptr<const search::Answer> start) const {
    auto run = std::make_unique<Run>(*searched_, bounds_, method, random,
                                     std::static_pointer_cast<const PlanAnswer>(start), Scope::whole,
                                     decomposition_.get());
    // The published method is measured by its own plans.
    if (start->warm || method.algorithm != search::Algorithm::classic) run->hear(start);
    return run;
}

}  // namespace swo::schedule
