#include "schedule/engine/planner.hpp"

#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

std::shared_ptr<PlanAnswer> Planner::answer(const FlatArray<Index>& priorities, bool warm) const {
    auto answer = std::make_shared<PlanAnswer>();
    answer->rank = record_.value().score.rank();
    answer->priorities = priorities;
    answer->warm = warm;
    write_best(*answer);
    return answer;
}

Guidance building_guidance(const Problem& problem, Cost shadow_price) {
    const Cost makespan_rate = problem.weights[Term::makespan];
    return {shared_tuning::kLinePriceShare * shadow_price + makespan_rate, makespan_rate};
}

}  // namespace swo::schedule
