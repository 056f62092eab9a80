#include "schedule/warm_start.hpp"

#include <algorithm>
#include <utility>

#include "schedule/result/timetable.hpp"

namespace swo::schedule {
namespace {

/// kNone for a job that is gone or done.
Index find_open_job(const Problem& problem, const std::string& id) {
    const Index job = problem.job_ids.find(id);
    return job != kNone && problem.jobs[job].state != JobState::done ? job : kNone;
}

/// Where an earlier plan had a job.
struct OldPlace {
    bool known = false;
    bool placed = false;
    Index line = kNone;
    std::size_t turn = 0;
};

std::int64_t count_kept_on(Index line, const FlatArray<Index>& jobs, const FlatArray<OldPlace>& old) {
    std::vector<std::size_t> turns;
    for (const Index job : jobs) {
        if (old[job].line == line) turns.push_back(old[job].turn);
    }
    const std::vector<bool> in_turn = longest_rising(turns);
    return std::count(in_turn.begin(), in_turn.end(), true);
}

}  // namespace

Recollection recollect(const Problem& problem, const PlanAnswer& answer) {
    Recollection earlier;
    earlier.is_searched = answer.warm;
    earlier.plan.clock = problem.clock;
    earlier.plan.placed.reserve(problem.jobs.size());
    earlier.priorities.reserve(problem.jobs.size());
    const FlatArray<JobTimes> all_times = times_of(problem, answer);
    FlatArray<char> placed(problem.jobs.count());
    const auto place = [&](Index job, Index line) {
        const JobTimes& times = all_times[job];
        earlier.plan.placed.push_back(
            {problem.job_id(job), problem.line_id(line), times.work.from, times.work.to, times.setup.from});
        const Index mode = problem.jobs[job].state == JobState::running || answer.modes.empty()
                               ? problem.shortest_mode(job, line)
                               : answer.modes[job];
        if (mode != kNone) earlier.plan.placed.back().mode = problem.mode_id(job, mode);
        placed[job] = 1;
    };
    for (Index line = 0; line < problem.lines.count(); ++line) {
        for (const RunningJob& running : problem.lines[line].all_running) place(running.job, line);
        for (const Index job : answer.sequences[line]) place(job, line);
    }
    for (const Index job : priorities_of(answer, all_times)) {
        if (problem.jobs[job].state == JobState::done) continue;
        earlier.priorities.push_back(problem.job_id(job));
        if (placed[job] != 0) continue;
        const bool is_chosen = !std::ranges::binary_search(answer.not_chosen, job);
        (is_chosen ? earlier.plan.left_out : earlier.plan.not_chosen).push_back(problem.job_id(job));
    }
    return earlier;
}

Seed seed_from(const Problem& problem, const Recollection& earlier) {
    Seed seed{.is_binding = earlier.is_binding};
    const bool wants_starts = problem.ties_lines() && earlier.plan.is_comparable_with(problem.clock);
    for (const Placement& row : earlier.plan.placed) {
        const Index job = find_open_job(problem, row.job);
        const Index line = problem.line_ids.find(row.line);
        if (job == kNone || line == kNone) continue;
        seed.sequences.set_count(problem.lines.count());
        seed.sequences[line].push_back(job);
        if (!row.mode.empty()) {
            seed.modes.resize(problem.jobs.size(), kNone);
            seed.modes[job] = problem.find_mode(job, row.mode);
        }
        if (!wants_starts) continue;
        seed.starts.set_count(problem.jobs.count());
        seed.starts[job] = {earlier.plan.in_units_of(problem.clock, row.setup_start),
                            earlier.plan.in_units_of(problem.clock, row.start)};
    }
    for (const std::string& id : earlier.plan.left_out) {
        if (const Index job = find_open_job(problem, id); job != kNone) seed.left_out.push_back(job);
    }
    for (const std::string& id : earlier.priorities) {
        if (const Index job = find_open_job(problem, id); job != kNone) seed.priorities.push_back(job);
    }
    return seed;
}

std::optional<WarmReport> report_repair(const Problem& problem, const Recollection& earlier,
                                        const Sequences& repaired) {
    if (earlier.plan.empty()) return std::nullopt;
    WarmReport report;
    FlatArray<OldPlace> old(problem.jobs.count());
    const auto note = [&](const std::string& id, const OldPlace& place) {
        const Index job = find_open_job(problem, id);
        if (job == kNone) {
            ++report.dropped;
        } else {
            old[job] = place;
        }
    };
    for (const std::string& id : earlier.plan.left_out) note(id, {.known = true});
    for (std::size_t turn = 0; turn < earlier.plan.placed.size(); ++turn) {
        const Placement& row = earlier.plan.placed[turn];
        note(row.job, {true, true, problem.line_ids.find(row.line), turn});
    }

    FlatArray<char> placed(problem.jobs.count());
    for (Index line = 0; line < problem.lines.count(); ++line) {
        FlatArray<Index> jobs;
        for (const RunningJob& running : problem.lines[line].all_running) jobs.push_back(running.job);
        jobs.insert(jobs.end(), repaired[line].begin(), repaired[line].end());
        for (const Index job : jobs) placed[job] = 1;
        report.kept += count_kept_on(line, jobs, old);
    }
    std::int64_t known = 0;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].state == JobState::done) continue;
        ++(old[job].known ? known : report.added);
        if (old[job].known && !old[job].placed && placed[job] == 0) ++report.kept;
    }
    report.repaired = known - report.kept;
    return report;
}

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
