#include "schedule/engine/blame_scale.hpp"

#include <algorithm>

namespace swo::schedule {

BlameScale::BlameScale(const Problem& problem, const Floors& floors) : problem_(problem), floors_(floors) {
    Cost dearest = std::max({1.0, problem.weights[Term::makespan], problem.weights[Term::setup_time]});
    for (const Index index : floors.placeable) {
        const Job& job = problem.jobs[index];
        dearest = std::max(dearest, job.slope_at(kNever) + job.late_charge / floors.job_time);
    }
    missed_rate = 10 * dearest;
    unplaced = missed_rate * floors.job_time *
               (1 + floors.placeable.count() / std::max(1.0, 1.0 * problem.lines.count()));
}

double BlameScale::of_left_out(Index job) const {
    const Job& details = problem_.jobs[job];
    if (!details.optional || details.is_frozen()) return unplaced;
    return std::max(0.0, details.skip_cost - floors_.jobs[job].total);
}

double BlameScale::of_placing(Index job, const Score& change) const {
    if (change.faults > 0) return unplaced;
    const JobFloor& floor = floors_.jobs[job];
    return std::clamp(change.cost - floor.total + charge(missed_rate, change.missed - floor.missed), 0.0,
                      unplaced);
}

}  // namespace swo::schedule
