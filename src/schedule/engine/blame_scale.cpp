#include "schedule/engine/blame_scale.hpp"

#include <algorithm>

namespace swo::schedule {

BlameScale::BlameScale(const Problem& problem, const LowerBounds& bounds)
    : problem_(&problem), bounds_(&bounds) {
    Cost dearest = std::max({1.0, problem.weights[Term::makespan], problem.weights[Term::setup_time],
                             problem.weights[Term::waiting]});
    for (const Index index : bounds.placeable) {
        dearest = std::max(
            {dearest, problem.jobs[index].highest_rate(bounds.job_time), problem.jobs[index].early_rate});
    }
    missed_rate = 10 * dearest;
    unplaced = missed_rate * bounds.job_time *
               (1 + bounds.placeable.count() / std::max(1.0, 1.0 * problem.lines.count()));
}

double BlameScale::of_left_out(Index job) const {
    const Job& details = problem_->jobs[job];
    if (!details.optional || details.is_frozen()) return unplaced;
    return std::max(0.0, details.skip_cost - bounds_->jobs[job].total);
}

double BlameScale::of_placing(Index job, const Score& change) const {
    if (change.faults > 0) return unplaced;
    const JobBounds& bound = bounds_->jobs[job];
    return std::clamp(change.cost - bound.total + charge(missed_rate, change.missed - bound.missed), 0.0,
                      unplaced);
}

}  // namespace swo::schedule
