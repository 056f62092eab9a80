#include "schedule/result/solution.hpp"

#include <algorithm>

#include "schedule/model/frozen_head.hpp"
#include "schedule/result/risk.hpp"

namespace swo::schedule {
namespace {

void add_terms(const Problem& problem, const ScheduledJob& row, Terms& terms) {
    const Job& job = problem.jobs[row.job];
    const Cost weight = problem.job_spec(row.job).weight;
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
        terms[Term::earliness] +=
            charge(problem.job_spec(row.job).early_weight.value_or(weight), std::max<Time>(0, job.due - end));
    }
    terms[Term::setup_cost] += row.changeover.cost;
    terms[Term::run_cost] +=
        charge(problem.lines[row.line].cost_per_unit, problem.eligibility.duration(row.job, row.line));
}

void add_violations(const Job& job, const ScheduledJob& row, std::vector<Violation>& violations) {
    if (const Time late = job.past_deadline(row.work.to); late > 0) {
        violations.push_back({row.job, "deadline", late});
    }
    if (const Time late = job.past_pin(row.work.from); late > 0) violations.push_back({row.job, "pin", late});
}

std::vector<Index> released_jobs(const Problem& problem, const std::vector<ScheduledJob>& rows) {
    FlatArray<char> kept(problem.jobs.count());
    for (auto row = rows.begin(); row != rows.end();) {
        const Index line = row->line;
        FrozenHead head(line);
        for (bool in_head = true; row != rows.end() && row->line == line; ++row) {
            const Job& job = problem.jobs[row->job];
            in_head = in_head && (job.state == JobState::running || head.take(job));
            kept[row->job] = in_head ? 1 : 0;
        }
    }
    std::vector<Index> released;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].is_frozen() && kept[job] == 0) released.push_back(job);
    }
    return released;
}

// Most of a plan's times are the time before them over again, and formatting is the slow part.
void write_dates(const Clock& clock, std::vector<ScheduledJob>& rows) {
    Time last_time = kNever;
    std::string last_text;
    const auto text = [&](Time time) {
        if (time != last_time) last_text = clock.write(time);
        last_time = time;
        return last_text;
    };
    for (ScheduledJob& row : rows) {
        row.dates = {text(row.setup.from), text(row.setup.to), text(row.work.from), text(row.work.to)};
    }
}

}  // namespace

void appraise(Solution& solution) {
    const Problem& problem = *solution.problem;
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
    if (problem.varies()) assess_risk(solution);
    if (problem.clock.has_dates()) write_dates(problem.clock, solution.jobs);
}

}  // namespace swo::schedule
