#include "base/text.hpp"
#include "handles.hpp"
#include "io/solution_writer.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Solution;

namespace {

const Solution& contents(const swo_solution* solution) {
    return need(solution, "solution").solution;
}

template <class Rows>
size_t count_of(const swo_solution* solution, Rows Solution::*rows) {
    return solution == nullptr ? 0 : (solution->solution.*rows).size();
}

const char* id_in(const swo_solution* solution, std::vector<Index> Solution::*jobs, size_t index) {
    if (index >= count_of(solution, jobs)) return nullptr;
    return solution->solution.problem->job_id((solution->solution.*jobs)[index]).c_str();
}

}  // namespace

swo_summary capi::summary_of(const search::RunStats& stats,
                             const std::optional<search::WarmReport>& warm_start, double cost) {
    const search::WarmReport warm = warm_start.value_or(search::WarmReport());
    return {0,
            1,
            cost,
            0,
            stats.seconds,
            stats.iterations,
            stats.stopped_by,
            warm.kept,
            warm.repaired,
            warm.added,
            warm.dropped,
            0,
            0,
            cost,
            0};
}

const char* swo_solution_json(const swo_solution* solution) {
    const swo_status status = guarded(nullptr, [&] {
        const std::lock_guard lock(need(solution, "solution").mutex);
        if (solution->json.empty()) solution->json = io::write_solution(solution->solution);
    });
    return status == SWO_OK ? solution->json.c_str() : nullptr;
}

swo_status swo_solution_summary(const swo_solution* solution, swo_summary* out, swo_error** error) {
    return guarded(error, [&] {
        const Solution& plan = contents(solution);
        swo_summary summary = summary_of(plan.stats.value_or(search::RunStats{.stopped_by = "none"}),
                                         plan.warm_start, plan.cost);
        summary.feasible = plan.violations.empty() ? 1 : 0;
        summary.late_count = plan.late_count;
        summary.added_cost = solution->added_cost;
        summary.unplaced_weight = plan.unplaced_weight;
        summary.expected_cost = plan.expected_cost.value_or(plan.cost);
        summary.seconds_per_unit = plan.problem->clock.seconds_per_unit();
        fill(out, summary);
    });
}

swo_status swo_solution_term(const swo_solution* solution, const char* term, double* out, swo_error** error) {
    return guarded(error, [&] {
        const std::string name = text(term, "term");
        const std::optional<schedule::Term> found = schedule::find_term(name);
        if (!found) {
            fail_argument("term",
                          "is unknown: " + quote(name) + suggestion_or_choices(name, schedule::kTermNames));
        }
        need(out, "out") = contents(solution).terms[*found];
    });
}

size_t swo_solution_cost_term_count(const swo_solution* solution) {
    return solution == nullptr ? 0 : schedule::kTermNames.size();
}

swo_status swo_solution_cost_term(const swo_solution* solution, size_t index, swo_cost_term* out,
                                  swo_error** error) {
    return guarded(error, [&] {
        const Solution& plan = contents(solution);
        const char* const name = item_at(schedule::kTermNames, index).data();
        fill(out, {0, name, plan.terms.values[index], plan.problem->weights.values[index]});
    });
}

size_t swo_solution_job_count(const swo_solution* solution) {
    return count_of(solution, &Solution::jobs);
}

swo_status swo_solution_job(const swo_solution* solution, size_t index, swo_scheduled_job* out,
                            swo_error** error) {
    static_assert(sizeof(schedule::Span) == 2 * sizeof(int64_t), "stretches are handed out as a flat array");
    return guarded(error, [&] {
        const schedule::ScheduledJob& row = item_at(contents(solution).jobs, index);
        const schedule::Problem& problem = *contents(solution).problem;
        const schedule::JobSpec& job = problem.job_spec(row.job);
        const schedule::Time due = problem.jobs[row.job].due;
        const auto date = [&](schedule::Time time) { return solution->dates.of(problem.clock, time); };
        const bool has_due_date = job.due && problem.clock.has_dates() && problem.clock.can_write(due);
        const char* const start = date(row.work.from);
        const char* const end = date(row.work.to);
        const auto setup_date = [&](schedule::Time time) {
            return time == row.work.from ? start : date(time);
        };
        fill(out, {0,
                   static_cast<uint32_t>(row.stretches.size()),
                   problem.job_id(row.job).c_str(),
                   problem.line_id(row.line).c_str(),
                   row.setup.from,
                   row.setup.to,
                   row.work.from,
                   row.work.to,
                   setup_date(row.setup.from),
                   setup_date(row.setup.to),
                   start,
                   end,
                   row.stretches.empty() ? nullptr : &row.stretches.front().from,
                   or_null(job.meta),
                   job.product.family ? job.product.family->c_str() : nullptr,
                   job.order ? job.order->c_str() : nullptr,
                   job.due ? 1 : 0,
                   job.due ? due : 0,
                   has_due_date ? date(due) : nullptr,
                   row.work.to > due ? row.work.to - due : 0,
                   row.on_time_chance.value_or(row.work.to <= problem.jobs[row.job].wanted_end() ? 1 : 0),
                   row.leave,
                   row.leave == row.work.to ? end : date(row.leave),
                   row.mode == kNone ? nullptr : problem.mode_id(row.job, row.mode).c_str(),
                   job.route ? job.route->c_str() : nullptr,
                   row.load,
                   row.cleaned ? 1 : 0,
                   job.lock && !job.running ? 1 : 0});
    });
}

size_t swo_solution_unscheduled_count(const swo_solution* solution) {
    return count_of(solution, &Solution::unscheduled);
}

swo_status swo_solution_unscheduled(const swo_solution* solution, size_t index, swo_unscheduled_job* out,
                                    swo_error** error) {
    return guarded(error, [&] {
        const schedule::UnscheduledJob& row = item_at(contents(solution).unscheduled, index);
        const schedule::JobSpec& job = contents(solution).problem->job_spec(row.job);
        fill(out, {0, job.id.c_str(), row.code, row.reason.c_str(), or_null(job.meta)});
    });
}

size_t swo_solution_violation_count(const swo_solution* solution) {
    return count_of(solution, &Solution::violations);
}

swo_status swo_solution_violation(const swo_solution* solution, size_t index, swo_violation* out,
                                  swo_error** error) {
    return guarded(error, [&] {
        const schedule::Violation& row = item_at(contents(solution).violations, index);
        fill(out, {0, contents(solution).problem->job_id(row.job).c_str(), row.kind, row.amount});
    });
}

size_t swo_solution_released_count(const swo_solution* solution) {
    return count_of(solution, &Solution::released);
}

const char* swo_solution_released(const swo_solution* solution, size_t index) {
    return id_in(solution, &Solution::released, index);
}

size_t swo_solution_broken_lock_count(const swo_solution* solution) {
    return count_of(solution, &Solution::broken_locks);
}

const char* swo_solution_broken_lock(const swo_solution* solution, size_t index) {
    return id_in(solution, &Solution::broken_locks, index);
}

size_t swo_solution_not_chosen_count(const swo_solution* solution) {
    return count_of(solution, &Solution::not_chosen);
}

const char* swo_solution_not_chosen(const swo_solution* solution, size_t index) {
    return id_in(solution, &Solution::not_chosen, index);
}

size_t swo_solution_thawed_count(const swo_solution* solution) {
    return solution == nullptr ? 0 : solution->solution.problem->thawed.size();
}

const char* swo_solution_thawed(const swo_solution* solution, size_t index) {
    if (index >= swo_solution_thawed_count(solution)) return nullptr;
    const schedule::Problem& problem = *solution->solution.problem;
    return problem.job_id(problem.thawed[index]).c_str();
}

size_t swo_solution_learned_count(const swo_solution* solution) {
    return solution == nullptr ? 0 : solution->solution.problem->learned_lines.size();
}

swo_status swo_solution_learned(const swo_solution* solution, size_t index, swo_learned_line* out,
                                swo_error** error) {
    return guarded(error, [&] {
        const schedule::Problem& problem = *contents(solution).problem;
        const Index line = item_at(problem.learned_lines, index);
        const schedule::PaceSpec& learned = problem.lines[line].pace.learned;
        fill(out, {0, problem.line_id(line).c_str(), learned.efficiency.value_or(1),
                   learned.variability.value_or(0)});
    });
}

size_t swo_solution_priority_count(const swo_solution* solution) {
    return count_of(solution, &Solution::priorities);
}

const char* swo_solution_priority(const swo_solution* solution, size_t index) {
    return id_in(solution, &Solution::priorities, index);
}

void swo_solution_free(swo_solution* solution) {
    delete solution;
}
