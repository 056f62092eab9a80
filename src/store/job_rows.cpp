#include "store/job_rows.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "store/run_record.hpp"
#include "store/schema.hpp"

namespace swo::store {
namespace {

using schedule::ScheduledJob;

/// A solution's JSON, which has one job to a line.
struct SplitSolution {
    std::string_view before_jobs;
    std::vector<std::string_view> jobs;  // without their closing brace
    std::string_view after_jobs;
};

std::optional<SplitSolution> split_solution(std::string_view json, std::size_t job_count) {
    constexpr std::string_view kOpening = "\n  \"jobs\": [\n";
    const std::size_t opening = json.find(kOpening);
    if (opening == std::string_view::npos) return std::nullopt;
    std::size_t start = opening + kOpening.size();
    SplitSolution parts{json.substr(0, start), {}, {}};
    while (parts.jobs.size() < job_count) {
        const std::size_t end = json.find('\n', start);
        if (end == std::string_view::npos) return std::nullopt;
        const std::string_view line = json.substr(start, end - start);
        parts.jobs.push_back(line.substr(0, line.rfind('}')));
        parts.after_jobs = json.substr(end);
        start = end + 1;
    }
    return parts;
}

/// The columns of a job's row that differ between the compact form and the full one.
struct JobColumns {
    std::array<std::optional<std::string_view>, 4> dates{};
    std::optional<int> utc_offset{};
    std::optional<std::size_t> entry{};
    std::optional<std::string_view> more_fields{};
    std::optional<std::string_view> planned_line{};
    std::optional<schedule::Time> planned_start{};
    std::optional<schedule::Time> planned_end{};
};

using Dates = std::array<std::string, 4>;

/// The minutes that a date such as 2026-03-02T10:30:00+01:00 is ahead of UTC. Nothing for any other form.
std::optional<int> utc_offset_of(std::string_view date) {
    if (date.size() != std::string_view("2026-03-02T10:30:00+01:00").size()) return std::nullopt;
    const auto two_digits = [&](std::size_t at) { return (date[at] - '0') * 10 + date[at + 1] - '0'; };
    return (date[19] == '-' ? -1 : 1) * (two_digits(20) * 60 + two_digits(23));
}

JobColumns full_columns(const Dates& dates) {
    JobColumns columns;
    std::ranges::transform(dates, columns.dates.begin(), unless_empty);
    return columns;
}

JobColumns compact_columns(const Dates& dates, const schedule::JobSpec& spec, std::size_t entry,
                           std::string_view json) {
    JobColumns columns = full_columns(dates);
    columns.entry = entry;
    columns.utc_offset = utc_offset_of(dates[0]);
    for (std::size_t i = 0; i < dates.size() && columns.utc_offset; ++i) {
        if (utc_offset_of(dates[i]) == columns.utc_offset) columns.dates[i].reset();
    }
    // A quotation mark in a text is escaped, so a search for a field's name finds nothing else.
    json = json.substr(0, json.find(R"(, "meta": )"));
    if (spec.planned && spec.planned->inherited && !spec.planned->mode) {
        const auto* const start = std::get_if<schedule::Time>(&spec.planned->start);
        const auto* const end = std::get_if<schedule::Time>(&spec.planned->end);
        if (start != nullptr && end != nullptr) {
            columns.planned_line = spec.planned->line;
            columns.planned_start = *start;
            columns.planned_end = *end;
            json = json.substr(0, json.find(R"(, "planned": )"));
        }
    }
    const std::size_t last_time = json.find(dates[0].empty() ? R"("end": )" : R"("end_at": )");
    if (const std::size_t more = json.find(',', last_time); more != std::string_view::npos) {
        columns.more_fields = json.substr(more);
    }
    return columns;
}

template <class Value>
std::optional<Value> only_if(bool applies, Value value) {
    return applies ? std::optional(value) : std::nullopt;
}

/// In full if `parts` is null.
void write_jobs(Database& database, std::int64_t run, const schedule::Solution& solution,
                const SplitSolution* parts) {
    const schedule::Problem& problem = *solution.problem;
    Statement insert(
        database,
        "INSERT INTO stored_jobs (run_id, line, position, job, family, setup_start, setup_end, "
        "job_start, job_end, setup_start_at, setup_end_at, job_start_at, job_end_at, due, released, "
        "meta, utc_offset, entry, more_fields, planned_line, planned_start, planned_end, job_order, "
        "on_time_chance, job_leave, job_leave_at, cleaned, load, mode, route) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    FlatArray<int> positions(problem.lines.count());
    for (std::size_t entry = 0; entry < solution.jobs.size(); ++entry) {
        const ScheduledJob& row = solution.jobs[entry];
        const schedule::JobSpec& spec = problem.job_spec(row.job);
        const auto due = spec.due ? std::optional(problem.jobs[row.job].due) : std::nullopt;
        const bool released = std::binary_search(solution.released.begin(), solution.released.end(), row.job);
        const Dates dates = dates_of(problem.clock, row);
        const JobColumns columns =
            parts != nullptr ? compact_columns(dates, spec, entry, parts->jobs[entry]) : full_columns(dates);
        const bool is_held = row.leave > row.work.to;
        const std::string leave_date =
            is_held && problem.clock.has_dates() ? problem.clock.write(row.leave) : "";
        const std::string mode = row.mode == kNone ? "" : problem.mode_id(row.job, row.mode);
        insert
            .bind(run, problem.line_id(row.line), ++positions[row.line], spec.id, spec.product.family,
                  row.setup.from, row.setup.to, row.work.from, row.work.to, columns.dates[0],
                  columns.dates[1], columns.dates[2], columns.dates[3], due, released,
                  unless_empty(spec.meta), columns.utc_offset, columns.entry, columns.more_fields,
                  columns.planned_line, columns.planned_start, columns.planned_end, spec.order,
                  row.on_time_chance, only_if(is_held, row.leave), unless_empty(leave_date),
                  only_if(row.cleaned, 1), only_if(row.load > 0, row.load), unless_empty(mode), spec.route)
            .run();
    }
}

}  // namespace

void write_jobs_and_solution(Database& database, std::int64_t run, const schedule::Solution& solution,
                             const std::string& json) {
    if (const std::optional<SplitSolution> parts = split_solution(json, solution.jobs.size())) {
        write_jobs(database, run, solution, &*parts);
        database.run("INSERT INTO stored_solutions (run_id, before_jobs, json) VALUES (?, ?, ?)", run,
                     parts->before_jobs, parts->after_jobs);
        if (database.integer("SELECT json = ? FROM run_solutions WHERE run_id = ?", json, run) == 1) return;
        database.run("DELETE FROM stored_jobs WHERE run_id = ?", run);
        database.run("DELETE FROM stored_solutions WHERE run_id = ?", run);
    }
    write_jobs(database, run, solution, nullptr);
    write_whole_solution(database, run, json);
}

schedule::Placements read_placements(Database& database, std::int64_t run) {
    schedule::Placements plan;
    Statement clock(
        database, "SELECT origin, unit FROM problems WHERE id = (SELECT problem_id FROM runs WHERE id = ?)");
    // The origin carries its offset, so the plan is read the same whatever has happened to the zone's rules.
    if (clock.bind(run).next() && clock.text(0)) {
        plan.clock = schedule::Clock({*clock.text(0), clock.text(1), std::nullopt});
    }
    Statement jobs(database, "SELECT job, line, job_start, job_end, setup_start, " +
                                 column_since(database, 3, "mode") +
                                 (has_format(database, 2) ? " FROM stored_jobs" : " FROM run_jobs") +
                                 " WHERE run_id = ? ORDER BY line, position");
    for (jobs.bind(run); jobs.next();) {
        const auto time = [&](int column) {
            return std::clamp(jobs.integer(column).value_or(0), -schedule::kLargestNumber,
                              schedule::kLargestNumber);
        };
        plan.placed.push_back({jobs.text(0).value_or(""), jobs.text(1).value_or(""), time(2), time(3),
                               time(4), jobs.text(5).value_or("")});
    }
    Statement left_out(database, "SELECT job FROM run_unscheduled WHERE run_id = ?");
    for (left_out.bind(run); left_out.next();) plan.left_out.push_back(left_out.text(0).value_or(""));
    if (!has_format(database, 3)) return plan;
    Statement not_chosen(database, "SELECT job FROM run_not_chosen WHERE run_id = ?");
    for (not_chosen.bind(run); not_chosen.next();) plan.not_chosen.push_back(not_chosen.text(0).value_or(""));
    return plan;
}

}  // namespace swo::store
