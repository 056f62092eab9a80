#include "store/run_record.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "io/solution_writer.hpp"

namespace swo::store {

using schedule::Problem;
using schedule::Solution;

namespace {

constexpr std::string_view kNow = "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')";

/// The SQL with the present time in place of `{now}`.
std::string at_now(std::string sql) {
    return sql.replace(sql.find("{now}"), 5, kNow);
}

std::optional<std::string_view> unless_empty(const std::string& text) {
    return text.empty() ? std::nullopt : std::optional<std::string_view>(text);
}

std::int64_t write_plant(Database& database, const std::string& name) {
    database.run(at_now("INSERT OR IGNORE INTO plants (name, created_at) VALUES (?, {now})"), name);
    return database.integer("SELECT id FROM plants WHERE name = ?", name).value();
}

/// A problem that is the plant's latest over again is not a new version.
std::int64_t write_problem(Database& database, std::int64_t plant, const Problem& problem,
                           const std::string& json) {
    const std::int64_t version =
        database.integer("SELECT max(version) FROM problems WHERE plant_id = ?", plant).value_or(0);
    const auto same = database.integer(
        "SELECT id FROM problems WHERE plant_id = ? AND version = ? AND json = ?", plant, version, json);
    if (same) return *same;
    std::optional<std::string> origin;
    std::optional<std::string> unit;
    std::optional<std::string> zone;
    if (problem.clock.has_dates()) {
        origin = problem.clock.write(0);
        unit = problem.clock.unit_name();
        zone = problem.clock.zone_name();
    }
    return database
        .integer(at_now("INSERT INTO problems (plant_id, version, created_at, origin, unit, zone, json) "
                        "VALUES (?, ?, {now}, ?, ?, ?, ?) RETURNING id"),
                 plant, version + 1, origin, unit, zone, json)
        .value();
}

std::int64_t write_head(Database& database, const RunRecord& record, std::int64_t plant,
                        std::int64_t problem) {
    const Solution& solution = record.solution;
    const search::Options& options = record.options;
    const ProgressPoint& last = record.progress.back();
    const auto time_limit =
        options.seconds == search::kUnlimited ? std::nullopt : std::optional(options.seconds);
    return database
        .integer(at_now("INSERT INTO runs (id, plant_id, problem_id, started_at, saved_at, finished, "
                        "what_if, algorithm, "
                        "seed, threads, time_limit, iteration_limit, target, seconds, iterations, "
                        "stopped_by, status, "
                        "cost, scheduled, unscheduled, violations) "
                        "VALUES (?, ?, ?, strftime('%Y-%m-%dT%H:%M:%SZ', ?, 'unixepoch'), {now}, "
                        "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id"),
                 record.id, plant, problem, record.started_at, record.finished, record.what_if,
                 search::algorithm_name(options.algorithm), std::to_string(options.seed), options.threads,
                 time_limit, options.iterations, options.target, last.seconds, last.iterations,
                 solution.stats.value().stopped_by, solution.violations.empty() ? "feasible" : "infeasible",
                 solution.cost, solution.jobs.size(), solution.unscheduled.size(), solution.violations.size())
        .value();
}

void write_jobs(Database& database, std::int64_t run, const Solution& solution) {
    const Problem& problem = *solution.problem;
    Statement insert(database,
                     "INSERT INTO run_jobs (run_id, line, position, job, family, setup_start, setup_end, "
                     "job_start, job_end, "
                     "setup_start_at, setup_end_at, job_start_at, job_end_at, due, released, meta) "
                     "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    FlatArray<int> positions(problem.lines.count());
    for (const schedule::ScheduledJob& row : solution.jobs) {
        const schedule::JobSpec& spec = problem.job_spec(row.job);
        const auto due = spec.due ? std::optional(problem.jobs[row.job].due) : std::nullopt;
        const bool released = std::binary_search(solution.released.begin(), solution.released.end(), row.job);
        insert
            .bind(run, problem.line_id(row.line), ++positions[row.line], spec.id, spec.product.family,
                  row.setup.from, row.setup.to, row.work.from, row.work.to, unless_empty(row.dates[0]),
                  unless_empty(row.dates[1]), unless_empty(row.dates[2]), unless_empty(row.dates[3]), due,
                  released, unless_empty(spec.meta))
            .run();
    }
}

void write_findings(Database& database, std::int64_t run, const Solution& solution) {
    const Problem& problem = *solution.problem;
    Statement left_out(
        database, "INSERT INTO run_unscheduled (run_id, job, code, reason, meta) VALUES (?, ?, ?, ?, ?)");
    for (const schedule::UnscheduledJob& row : solution.unscheduled) {
        const schedule::JobSpec& spec = problem.job_spec(row.job);
        left_out.bind(run, spec.id, row.code, row.reason, unless_empty(spec.meta)).run();
    }
    Statement violation(database,
                        "INSERT INTO run_violations (run_id, job, kind, amount) VALUES (?, ?, ?, ?)");
    for (const schedule::Violation& row : solution.violations) {
        violation.bind(run, problem.job_id(row.job), row.kind, row.amount).run();
    }
    Statement term(database, "INSERT INTO run_terms (run_id, term, weight, value) VALUES (?, ?, ?, ?)");
    for (std::size_t i = 0; i < schedule::kTermNames.size(); ++i) {
        term.bind(run, schedule::kTermNames[i], problem.weights.values[i], solution.terms.values[i]).run();
    }
}

void write_search(Database& database, std::int64_t run, const RunRecord& record) {
    Statement priority(database, "INSERT INTO run_priorities (run_id, position, job) VALUES (?, ?, ?)");
    int position = 0;
    for (const Index job : record.solution.priorities) {
        priority.bind(run, ++position, record.solution.problem->job_id(job)).run();
    }
    Statement progress(
        database,
        "INSERT INTO run_progress (run_id, point, seconds, iterations, unplaced, released, missed_by, cost) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?)");
    position = 0;
    for (const auto& [seconds, iterations, rank] : record.progress) {
        progress
            .bind(run, ++position, seconds, iterations, rank.faults[0], rank.faults[1], rank.faults[2],
                  rank.cost)
            .run();
    }
}

}  // namespace

std::int64_t write_run(Database& database, const RunRecord& record) {
    const std::int64_t plant = write_plant(database, record.plant);
    const std::int64_t problem =
        write_problem(database, plant, *record.solution.problem, record.problem_json);
    // Someone may have published the checkpoint. It is then theirs, and the run goes on under a new id.
    RunRecord head = record;
    if (database.integer("SELECT 1 FROM runs WHERE id = ? AND published_at IS NOT NULL", record.id)) {
        head.id.reset();
    }
    database.run("DELETE FROM runs WHERE id = ?", head.id);
    const std::int64_t run = write_head(database, head, plant, problem);
    database.run("INSERT INTO run_solutions (run_id, json) VALUES (?, ?)", run,
                 io::write_solution(record.solution));
    write_jobs(database, run, record.solution);
    write_findings(database, run, record.solution);
    write_search(database, run, record);
    return run;
}

void mark_published(Database& database, std::int64_t run) {
    database.run(at_now("UPDATE runs SET published_at = {now} WHERE id = ?"), run);
    database.run("UPDATE plants SET published_run = ?1 WHERE id = (SELECT plant_id FROM runs WHERE id = ?1)",
                 run);
}

schedule::Placements read_placements(Database& database, std::int64_t run) {
    schedule::Placements plan;
    Statement clock(
        database, "SELECT origin, unit FROM problems WHERE id = (SELECT problem_id FROM runs WHERE id = ?)");
    // The origin carries its offset, so the plan is read the same whatever has happened to the zone's rules.
    if (clock.bind(run).next() && clock.text(0)) {
        plan.clock = schedule::Clock({*clock.text(0), clock.text(1), std::nullopt});
    }
    Statement jobs(database,
                   "SELECT job, line, job_start, job_end, setup_start FROM run_jobs WHERE run_id = ? ORDER "
                   "BY line, position");
    for (jobs.bind(run); jobs.next();) {
        const auto time = [&](int column) {
            return std::clamp(jobs.integer(column).value_or(0), -schedule::kLargestNumber,
                              schedule::kLargestNumber);
        };
        plan.placed.push_back(
            {jobs.text(0).value_or(""), jobs.text(1).value_or(""), time(2), time(3), time(4)});
    }
    Statement left_out(database, "SELECT job FROM run_unscheduled WHERE run_id = ?");
    for (left_out.bind(run); left_out.next();) plan.left_out.push_back(left_out.text(0).value_or(""));
    return plan;
}

std::vector<std::string> read_priorities(Database& database, std::int64_t run) {
    std::vector<std::string> ids;
    Statement rows(database, "SELECT job FROM run_priorities WHERE run_id = ? ORDER BY position");
    for (rows.bind(run); rows.next();) ids.push_back(rows.text(0).value_or(""));
    return ids;
}

}  // namespace swo::store
