#include "schedule/schedule_domain.hpp"

#include <algorithm>
#include <utility>

#include "schedule/drive/first_plan.hpp"
#include "schedule/drive/run.hpp"
#include "schedule/drive/shared_plan.hpp"

namespace swo::schedule {

ScheduleDomain::ScheduleDomain(std::shared_ptr<const Problem> problem, const Recollection& earlier)
    : problem_(std::move(problem)),
      bounds_(*problem_),
      first_plan_(first_plan(*problem_, bounds_, seed_from(*problem_, earlier))),
      warm_report_(report_repair(*problem_, earlier, first_plan_->sequences)),
      decomposition_(problem_->ties_lines() ? Decomposition::find(*problem_, bounds_, *first_plan_)
                                            : nullptr) {}

// Parts get work by their numbers of jobs, so the largest decides.
Index ScheduleDomain::most_threads_per_worker(const search::Method& method) const {
    if (method.algorithm == search::Algorithm::classic) return 1;
    if (!decomposition_) return SharedPlan::most_threads(*problem_, bounds_);
    const auto has_most_jobs = [&](const auto& part) {
        return 2 * part->jobs.count() > bounds_.placeable.count();
    };
    const auto part = std::ranges::find_if(decomposition_->parts, has_most_jobs);
    return part == decomposition_->parts.end() ? 1
                                               : SharedPlan::most_threads((*part)->problem, (*part)->bounds);
}

std::unique_ptr<search::Worker> ScheduleDomain::make_worker(
    const search::Method& method, search::Random random, std::shared_ptr<const search::Answer> start) const {
    auto run = std::make_unique<Run>(*problem_, bounds_, method, random,
                                     std::static_pointer_cast<const PlanAnswer>(start), Scope::whole,
                                     decomposition_.get());
    // The published method is measured by its own plans.
    if (start->warm || method.algorithm != search::Algorithm::classic) run->hear(start);
    return run;
}

}  // namespace swo::schedule
