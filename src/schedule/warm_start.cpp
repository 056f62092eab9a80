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
    earlier.plan.clock = problem.clock;
    const FlatArray<JobTimes> all_times = times_of(problem, answer);
    FlatArray<char> placed(problem.jobs.count());
    const auto place = [&](Index job, Index line) {
        const JobTimes& times = all_times[job];
        earlier.plan.placed.push_back(
            {problem.job_id(job), problem.line_id(line), times.work.from, times.work.to, times.setup.from});
        placed[job] = 1;
    };
    for (Index line = 0; line < problem.lines.count(); ++line) {
        if (problem.lines[line].running != kNone) place(problem.lines[line].running, line);
        for (const Index job : answer.sequences[line]) place(job, line);
    }
    for (const Index job : priorities_of(answer, all_times)) {
        if (problem.jobs[job].state == JobState::done) continue;
        earlier.priorities.push_back(problem.job_id(job));
        if (placed[job] == 0) earlier.plan.left_out.push_back(problem.job_id(job));
    }
    return earlier;
}

Seed seed_from(const Problem& problem, const Recollection& earlier) {
    Seed seed;
    const bool wants_starts = problem.ties_lines() && earlier.plan.is_comparable_with(problem.clock);
    for (const Placement& row : earlier.plan.placed) {
        const Index job = find_open_job(problem, row.job);
        const Index line = problem.line_ids.find(row.line);
        if (job == kNone || line == kNone) continue;
        seed.sequences.set_count(problem.lines.count());
        seed.sequences[line].push_back(job);
        if (!wants_starts) continue;
        seed.starts.set_count(problem.jobs.count());
        seed.starts[job] = {earlier.plan.in_units_of(problem.clock, row.setup_start),
                            earlier.plan.in_units_of(problem.clock, row.start)};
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
        FlatArray<Index> jobs = repaired[line];
        if (problem.lines[line].running != kNone) jobs.insert(jobs.begin(), problem.lines[line].running);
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

std::shared_ptr<const Problem> with_baseline(std::shared_ptr<const Problem> problem,
                                             const Placements& baseline) {
    if (baseline.empty() || !baseline.is_comparable_with(problem->clock)) return problem;
    ProblemSpec spec = problem->spec;
    for (JobSpec& job : spec.jobs) {
        if (job.planned && job.planned->inherited) job.planned.reset();
    }
    for (const Placement& row : baseline.placed) {
        const Index index = find_open_job(*problem, row.job);
        if (index == kNone) continue;
        std::optional<PlannedSpec>& planned = spec.jobs[static_cast<std::size_t>(index)].planned;
        if (planned) continue;
        planned = {row.line, baseline.in_units_of(problem->clock, row.start),
                   baseline.in_units_of(problem->clock, row.end), true};
    }
    return compile(std::move(spec));
}

std::shared_ptr<const Problem> with_paces(std::shared_ptr<const Problem> problem,
                                          const Named<PaceSpec>& learned) {
    if (learned.empty()) return problem;
    ProblemSpec spec = problem->spec;
    spec.learned = learned;
    return compile(std::move(spec));
}

}  // namespace swo::schedule
