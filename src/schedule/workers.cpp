#include "schedule/workers.hpp"

#include "schedule/coupled/coupled_worker.hpp"
#include "schedule/engine/incremental_worker.hpp"
#include "schedule/independent/line_engine.hpp"

namespace swo::schedule {

std::unique_ptr<Planner> make_planner(const Problem& problem, const Floors& floors, Planner::Style style,
                                      search::Random& random) {
    if (problem.coupling.ties_lines())
        return std::make_unique<CoupledPlanner>(problem, floors, style, random);
    return make_line_engine(problem, floors, style, random);
}

std::unique_ptr<search::Worker> make_default_worker(const Problem& problem, const Floors& floors,
                                                    const search::Method& method, search::Random random,
                                                    std::shared_ptr<const search::Answer> start) {
    if (problem.coupling.ties_lines()) {
        return std::make_unique<CoupledWorker>(problem, floors, method, random, std::move(start));
    }
    return std::make_unique<IncrementalWorker>(problem, floors, method, random, std::move(start),
                                               make_line_engine);
}

}  // namespace swo::schedule
