#include "schedule/warm_start.hpp"

#include <utility>

namespace swo::schedule {
namespace {

/// kNone for a job that is gone or done.
Index find_open_job(const Problem& problem, const std::string& id) {
    const Index job = problem.job_ids.find(id);
    return job != kNone && problem.jobs[job].state != JobState::done ? job : kNone;
}

}  // namespace

std::shared_ptr<const Problem> with_heritage(std::shared_ptr<const Problem> problem,
                                             const Heritage& heritage) {
    const Placements& baseline = heritage.baseline;
    const bool has_baseline = !baseline.empty() && baseline.is_comparable_with(problem->clock);
    if (!has_baseline && heritage.locks.empty() && heritage.learned.empty()) return problem;
    ProblemSpec spec = problem->spec;
    const auto open_job = [&](const std::string& id) {
        const Index index = find_open_job(*problem, id);
        return index == kNone ? nullptr : &spec.jobs[static_cast<std::size_t>(index)];
    };
    if (!heritage.learned.empty()) spec.learned = heritage.learned;
    for (const auto& [id, lock] : heritage.locks) {
        JobSpec* const job = open_job(id);
        if (job != nullptr && !job->running && (heritage.is_newer || !job->lock || job->lock->inherited))
            job->lock = lock;
    }
    if (!has_baseline) return compile(std::move(spec));
    for (JobSpec& job : spec.jobs) {
        if (job.planned && (job.planned->inherited || heritage.is_newer)) job.planned.reset();
    }
    for (const Placement& row : baseline.placed) {
        JobSpec* const job = open_job(row.job);
        if (job == nullptr || job->planned) continue;
        job->planned = {row.line, baseline.in_units_of(problem->clock, row.start),
                        baseline.in_units_of(problem->clock, row.end), true};
        if (!row.mode.empty()) job->planned->mode = row.mode;
    }
    return compile(std::move(spec));
}

ProblemSpec self_contained(const Problem& problem) {
    ProblemSpec spec = problem.spec;
    for (JobSpec& job : spec.jobs) job = self_contained(std::move(job));
    for (const Index line : problem.learned_lines) {
        const PaceSpec& learned = problem.lines[line].pace.learned;
        PaceSpec& stated = spec.lines[static_cast<std::size_t>(line)].pace;
        if (learned.efficiency) stated.efficiency = learned.efficiency;
        if (learned.variability) stated.variability = learned.variability;
    }
    return spec;
}

JobSpec self_contained(JobSpec job) {
    if (job.planned) job.planned->inherited = false;
    if (job.lock) job.lock->inherited = false;
    return job;
}

}  // namespace swo::schedule
