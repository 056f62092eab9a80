#include "schedule/schedule_domain.hpp"

#include <algorithm>
#include <utility>

#include "schedule/engine/classic_worker.hpp"
#include "schedule/engine/first_plan.hpp"
#include "schedule/engine/parallel_search.hpp"
#include "schedule/engine/restarting_worker.hpp"
#include "schedule/engine/tie_breaking_worker.hpp"
#include "schedule/parts/parts_worker.hpp"
#include "schedule/workers.hpp"

namespace swo::schedule {

ScheduleDomain::ScheduleDomain(std::shared_ptr<const Problem> problem, const Recollection& earlier)
    : problem_(std::move(problem)),
      bounds_(*problem_),
      first_plan_(first_plan(*problem_, bounds_, seed_from(*problem_, earlier), make_planner)),
      warm_report_(report_repair(*problem_, earlier, first_plan_->sequences)),
      decomposition_(problem_->coupling.ties_lines() ? Decomposition::find(*problem_, bounds_, *first_plan_)
                                                     : nullptr) {}

// Parts get work by their numbers of jobs, so the largest decides.
Index ScheduleDomain::most_threads_per_worker(const search::Method& method) const {
    if (method.algorithm == search::Algorithm::classic) return 1;
    if (!decomposition_) return ParallelSearch::most_threads(*problem_, bounds_);
    const auto has_most_jobs = [&](const auto& part) {
        return 2 * part->jobs.count() > bounds_.placeable.count();
    };
    const auto part = std::ranges::find_if(decomposition_->parts, has_most_jobs);
    return part == decomposition_->parts.end()
               ? 1
               : ParallelSearch::most_threads(*(*part)->problem, (*part)->bounds);
}

std::unique_ptr<search::Worker> ScheduleDomain::make_worker(
    const search::Method& method, search::Random random, std::shared_ptr<const search::Answer> start) const {
    std::unique_ptr<search::Worker> inner = make_cost_worker(method, random, start);
    const std::uint64_t seed = random.bits();
    if (method.algorithm != search::Algorithm::classic && RestartingWorker::suits(bounds_)) {
        inner = std::make_unique<RestartingWorker>(*problem_, bounds_, search::Random(seed, 1),
                                                   std::move(inner), make_polisher);
    }
    return std::make_unique<TieBreakingWorker>(*problem_, bounds_, method, search::Random(seed),
                                               std::move(start), std::move(inner), make_polisher);
}

std::unique_ptr<search::Worker> ScheduleDomain::make_cost_worker(
    const search::Method& method, search::Random random, std::shared_ptr<const search::Answer> start) const {
    if (method.algorithm == search::Algorithm::classic) {
        return std::make_unique<ClassicWorker>(*problem_, bounds_, method, random, as_plan(*start),
                                               make_planner);
    }
    if (decomposition_) {
        return std::make_unique<PartsWorker>(*problem_, bounds_, *decomposition_, method, random,
                                             std::move(start));
    }
    return make_default_worker(*problem_, bounds_, method, random, std::move(start));
}

}  // namespace swo::schedule
