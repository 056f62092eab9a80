#include "schedule/model/shortage.hpp"

#include <cmath>
#include <limits>

namespace swo::schedule {
namespace {

/// Rounds values to a multiple of one power of two, near 2^-52 of their total. Any sum of them is then exact,
/// so that two plans which leave out the same jobs are equal, in whatever order they were summed.
class ExactSums {
public:
    explicit ExactSums(Cost total) {
        int exponent = 0;
        std::frexp(total, &exponent);
        step_ = std::max(std::ldexp(1.0, exponent - 52), std::numeric_limits<Cost>::denorm_min());
    }

    [[nodiscard]] Cost rounded(Cost value) const { return std::round(value / step_) * step_; }

private:
    Cost step_;
};

}  // namespace

void weigh_unplaced_jobs(Problem& problem) {
    Cost weights = 0;
    Cost urgencies = 0;
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        Job& job = problem.jobs[index];
        if (job.optional || job.state == JobState::done || job.wanted_end() == kNever) continue;
        job.unplaced_weight = problem.facts_of(index).weight;
        job.urgency = charge(job.unplaced_weight, -job.wanted_end());
        weights += job.unplaced_weight;
        urgencies += std::abs(job.urgency);
    }
    const ExactSums weight(weights);
    const ExactSums urgency(urgencies);
    for (Job& job : problem.jobs) {
        job.unplaced_weight = weight.rounded(job.unplaced_weight);
        job.urgency = urgency.rounded(job.urgency);
    }
}

}  // namespace swo::schedule
