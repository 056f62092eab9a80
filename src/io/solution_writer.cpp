#include "io/solution_writer.hpp"

#include "io/run_report_json.hpp"
#include "io/spec_writer.hpp"

namespace swo::io {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is part of a solution

namespace {

void end_job(JsonWriter& out, const JobSpec& job) {
    if (job.lock && job.lock->inherited) SpecWriter(out.key("lock")).write_record(*job.lock);
    if (job.planned && job.planned->inherited) SpecWriter(out.key("planned")).write_record(*job.planned);
    if (!job.meta.empty()) out.key("meta").raw(job.meta);
    out.end();
}

void write_row(JsonWriter& out, const Problem& problem, const ScheduledJob& row) {
    out.begin_object().key("id").text(problem.job_id(row.job)).key("line").text(problem.line_id(row.line));
    out.key("setup_start").integer(row.setup.from).key("setup_end").integer(row.setup.to);
    out.key("start").integer(row.work.from).key("end").integer(row.work.to);
    if (problem.clock.has_dates()) {
        const auto dates = dates_of(problem.clock, row);
        out.key("setup_start_at").text(dates[0]).key("setup_end_at").text(dates[1]);
        out.key("start_at").text(dates[2]).key("end_at").text(dates[3]);
    }
    if (row.leave > row.work.to) {
        out.key("leave").integer(row.leave);
        if (problem.clock.has_dates()) out.key("leave_at").text(problem.clock.write(row.leave));
    }
    if (row.mode != kNone) out.key("mode").text(problem.mode_id(row.job, row.mode));
    if (row.load > 0) out.key("load").integer(row.load);
    if (row.cleaned) out.key("cleaned").boolean(true);
    if (!row.stretches.empty()) {
        out.key("stretches").begin_array();
        for (const Span& span : row.stretches) out.begin_array().integer(span.from).integer(span.to).end();
        out.end();
    }
    if (row.on_time_chance) out.key("on_time_chance").number(*row.on_time_chance);
    end_job(out, problem.job_spec(row.job));
}

void write_row(JsonWriter& out, const Problem& problem, const UnscheduledJob& row) {
    out.begin_object().key("id").text(problem.job_id(row.job));
    out.key("code").text(row.code).key("reason").text(row.reason);
    if (problem.jobs[row.job].wanted_end() != kNever && problem.varies()) out.key("on_time_chance").number(0);
    end_job(out, problem.job_spec(row.job));
}

void write_row(JsonWriter& out, const Problem& problem, const Violation& violation) {
    out.begin_object().key("job").text(problem.job_id(violation.job));
    out.key("kind").text(violation.kind).key("amount").integer(violation.amount).end();
}

void write_row(JsonWriter& out, const Problem& problem, Index job) {
    out.text(problem.job_id(job));
}

template <class Row>
void write_rows(JsonWriter& out, std::string_view name, const Problem& problem,
                const std::vector<Row>& rows) {
    out.key(name).begin_array();
    for (const Row& row : rows) write_row(out, problem, row);
    out.end();
}

void write_not_chosen(JsonWriter& out, const Solution& solution) {
    const Problem& problem = *solution.problem;
    if (problem.routes.all.empty()) return;
    out.key("not_chosen").begin_array();
    for (const Index job : solution.not_chosen)
        end_job(out.begin_object().key("id").text(problem.job_id(job)), problem.job_spec(job));
    out.end();
}

void write_learned(JsonWriter& out, const Problem& problem) {
    if (problem.learned_lines.empty()) return;
    out.key("learned").begin_object();
    for (const Index line : problem.learned_lines)
        SpecWriter(out.key(problem.line_id(line))).write_record(problem.lines[line].pace.learned);
    out.end();
}

}  // namespace

std::string write_solution(const Solution& solution) {
    const Problem& problem = *solution.problem;
    JsonWriter out(2);
    out.begin_object().key("format").text(kSolutionFormat);
    if (problem.spec.time) SpecWriter(out.key("time")).write_record(*problem.spec.time);
    out.key("status").text(solution.violations.empty() ? "feasible" : "infeasible");
    out.key("cost").number(solution.cost);
    if (solution.expected_cost) out.key("expected_cost").number(*solution.expected_cost);
    out.key("terms").begin_object();
    for (std::size_t term = 0; term < kTermNames.size(); ++term) {
        out.key(kTermNames[term]).number(solution.terms.values[term]);
    }
    out.end();
    write_rows(out, "jobs", problem, solution.jobs);
    write_rows(out, "unscheduled", problem, solution.unscheduled);
    write_not_chosen(out, solution);
    write_rows(out, "violations", problem, solution.violations);
    out.key("unplaced_weight").number(solution.unplaced_weight);
    write_rows(out, "released", problem, solution.released);
    if (!problem.locks.lines.empty() || !problem.locks.lost.empty())
        write_rows(out, "broken_locks", problem, solution.broken_locks);
    write_rows(out, "thawed", problem, problem.thawed);
    write_learned(out, problem);
    write_rows(out, "priorities", problem, solution.priorities);
    if (solution.warm_start) write_warm_start(out, *solution.warm_start);
    if (solution.stats) write_stats(out, *solution.stats, solution.course);
    return out.end().take();
}

}  // namespace swo::io
