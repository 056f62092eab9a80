#include "schedule/schedule_domain.hpp"

#include <utility>

#include "schedule/coupled/coupled_engine.hpp"
#include "schedule/engine/classic_worker.hpp"
#include "schedule/engine/first_plan.hpp"
#include "schedule/engine/incremental_worker.hpp"
#include "schedule/independent/line_engine.hpp"

namespace swo::schedule {

EngineFactory engine_for(const Problem& problem) {
    return problem.coupling.ties_lines() ? make_coupled_engine : make_line_engine;
}

ScheduleDomain::ScheduleDomain(std::shared_ptr<const Problem> problem, const Recollection& earlier)
    : problem_(std::move(problem)),
      floors_(*problem_),
      first_plan_(first_plan(*problem_, floors_, seed_from(*problem_, earlier), engine_for(*problem_))),
      warm_report_(report_repair(*problem_, earlier, first_plan_->sequences)) {}

std::unique_ptr<search::Worker> ScheduleDomain::make_worker(
    const search::Method& method, search::Random random, std::shared_ptr<const search::Answer> start) const {
    if (method.algorithm == search::Algorithm::classic) {
        return std::make_unique<ClassicWorker>(*problem_, floors_, method, random, as_plan(*start),
                                               engine_for(*problem_));
    }
    return std::make_unique<IncrementalWorker>(*problem_, floors_, method, random, std::move(start),
                                               engine_for(*problem_));
}

}  // namespace swo::schedule
