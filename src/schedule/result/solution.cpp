#include "schedule/result/solution.hpp"

#include <algorithm>

#include "schedule/model/frozen_head.hpp"
#include "schedule/result/rows.hpp"

namespace swo::schedule {
namespace {

void add_terms(const Problem& problem, const ScheduledJob& row, Terms& terms) {
    const Job& job = problem.jobs[row.job];
    const JobFacts& facts = problem.facts_of(row.job);
    const Cost weight = facts.weight;
    const Time end = row.work.to;
    const auto past = [end](Time time) { return std::max<Time>(0, end - time); };
    terms[Term::tardiness] += charge(weight, past(job.due));
    terms[Term::late_jobs] += end > job.due ? weight : 0;
    terms[Term::setup_time] += static_cast<Cost>(row.changeover.time);
    terms[Term::makespan] = std::max(terms[Term::makespan], static_cast<Cost>(end));
    terms[Term::flow_time] += charge(weight, past(job.flow_from));
    terms[Term::line_change] += job.changes_line(row.line) ? 1 : 0;
    terms[Term::delay] += static_cast<Cost>(past(job.planned_end));
    if (job.due != kNever) {
        terms[Term::earliness] += charge(facts.early_weight, std::max<Time>(0, job.due - end));
    }
    terms[Term::setup_cost] += row.changeover.cost;
    if (row.leads_load) terms[Term::run_cost] += charge(problem.lines[row.line].cost_per_unit, row.duration);
    terms[Term::run_cost] += problem.mode_cost(row.job, row.mode);
}

void add_violations(const Job& job, const ScheduledJob& row, std::vector<Violation>& violations) {
    if (const Time late = job.past_deadline(row.work.to); late > 0) {
        violations.push_back({row.job, "deadline", late});
    }
    if (const Time late = job.past_pin(row.work.from); late > 0) violations.push_back({row.job, "pin", late});
}

std::vector<Index> released_jobs(const Problem& problem, const std::vector<ScheduledJob>& rows) {
    if (!problem.uses(Rule::freeze)) return {};
    FlatArray<char> kept(problem.jobs.count());
    Index line = kNone;
    FrozenHead head(line);
    bool in_head = false;
    FlatArray<Index> jobs;
    for (const LoadRows load : loads_of(rows)) {
        if (load.front().line != line) {
            line = load.front().line;
            head = FrozenHead(line);
            in_head = true;
        }
        if (!in_head || problem.jobs[load.front().job].state == JobState::running) continue;
        jobs.clear();
        for (const ScheduledJob& row : load) {
            jobs.push_back(row.job);
            kept[row.job] = head.would_keep(problem.jobs[row.job]) ? 1 : 0;
        }
        in_head = problem.lines[line].unlimited || head.take_load(problem.jobs, jobs);
    }
    std::vector<Index> released;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].is_frozen() && kept[job] == 0) released.push_back(job);
    }
    return released;
}

std::vector<Index> broken_locks(const Problem& problem, const std::vector<ScheduledJob>& rows) {
    const Locks& locks = problem.locks;
    if (locks.lines.empty()) return locks.lost;
    FlatArray<Index> lines(problem.jobs.count(), kNone);
    FlatArray<Index> turns(problem.jobs.count());
    Index turn = 0;
    for (const ScheduledJob& row : rows) {
        turn += row.leads_load ? 1 : 0;
        lines[row.job] = row.line;
        turns[row.job] = turn;
    }
    std::vector<Index> broken = locks.lost;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (locks.lines[job] != kNone && locks.lines[job] != lines[job]) broken.push_back(job);
        for (const LockedOrder& later : locks.precedes[job]) {
            if (lines[job] == lines[later.job] && turns[job] > turns[later.job])
                broken.push_back(later.owner);
        }
    }
    std::ranges::sort(broken);
    broken.erase(std::unique(broken.begin(), broken.end()), broken.end());
    return broken;
}

}  // namespace

std::array<std::string, 4> dates_of(const Clock& clock, const ScheduledJob& row) {
    std::array<std::string, 4> dates;
    const std::array times{row.setup.from, row.setup.to, row.work.from, row.work.to};
    for (std::size_t i = 0; i < times.size() && clock.has_dates(); ++i)
        dates[i] = i > 0 && times[i] == times[i - 1] ? dates[i - 1] : clock.write(times[i]);
    return dates;
}

void appraise(Solution& solution) {
    const Problem& problem = *solution.problem;
    complete_rows(problem, solution.jobs);
    FlatArray<Span> works(problem.jobs.count(), {-kNever, -kNever});
    for (const ScheduledJob& row : solution.jobs) works[row.job] = row.work;
    for (const ScheduledJob& row : solution.jobs) {
        add_terms(problem, row, solution.terms);
        solution.late_count += row.work.to > problem.jobs[row.job].due ? 1 : 0;
        add_violations(problem.jobs[row.job], row, solution.violations);
        const LinkTotals links =
            problem.coupling.link_totals(row.job, row.work.from, [&](Index job) { return works[job]; });
        solution.terms[Term::waiting] += static_cast<Cost>(links.waiting);
        if (links.missed > 0) solution.violations.push_back({row.job, "max_lag", links.missed});
    }
    for (const UnscheduledJob& row : solution.unscheduled) {
        if (problem.jobs[row.job].optional) {
            solution.terms[Term::skip_cost] += problem.jobs[row.job].skip_cost;
        } else {
            solution.violations.push_back({row.job, "unplaced", 1});
            if (problem.jobs[row.job].wanted_end() != kNever)
                solution.unplaced_weight += problem.job_spec(row.job).weight;
        }
    }
    for (std::size_t term = 0; term < kTermNames.size(); ++term) {
        solution.cost += problem.weights.values[term] * solution.terms.values[term];
    }
    solution.released = released_jobs(problem, solution.jobs);
    solution.broken_locks = broken_locks(problem, solution.jobs);
}

}  // namespace swo::schedule
