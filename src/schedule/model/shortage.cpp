#include "schedule/model/shortage.hpp"

#include <cmath>

namespace swo::schedule {
namespace {

/// Rounds the values to a multiple of one power of two, near 2^-52 of their total. Any sum of them is then
/// exact, so that two plans which leave out the same jobs are equal, in whatever order they were summed.
void make_sums_exact(FlatArray<Job>& jobs, Cost Job::*value) {
    Cost total = 0;
    for (const Job& job : jobs) total += std::abs(job.*value);
    int exponent = 0;
    std::frexp(total, &exponent);
    const int shift = 52 - exponent;
    for (Job& job : jobs) job.*value = std::ldexp(std::round(std::ldexp(job.*value, shift)), -shift);
}

}  // namespace

void weigh_unplaced_jobs(Problem& problem) {
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        Job& job = problem.jobs[index];
        if (job.optional || job.state == JobState::done || job.wanted_end() == kNever) continue;
        job.unplaced_weight = problem.job_spec(index).weight;
        job.urgency = charge(job.unplaced_weight, -job.wanted_end());
    }
    make_sums_exact(problem.jobs, &Job::unplaced_weight);
    make_sums_exact(problem.jobs, &Job::urgency);
}

}  // namespace swo::schedule
