#include "io/csv/dispatch_list.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/stable_hash.hpp"
#include "base/text.hpp"
#include "io/csv/sheet_writer.hpp"
#include "io/json_writer.hpp"
#include "schedule/advice/wording.hpp"
#include "schedule/result/rows.hpp"

namespace swo::io::csv {
namespace {

constexpr std::size_t kMostMetaColumns = 200;

std::string cell_of(const Json& value) {
    if (value.is_null()) return "";
    return value.as<std::string>() != nullptr ? *value.as<std::string>() : JsonWriter().value(value).take();
}

/// Each field of `meta` gets a column, so that what came in from a spreadsheet goes out again.
void put_meta(SheetWriter& sheet, const std::string& json, std::set<std::string>& columns) {
    if (json.empty()) return;
    const Json meta = parse_json(json);
    const auto* const members = meta.as<Json::Object>();
    if (members == nullptr) sheet.text("meta", cell_of(meta));
    for (std::size_t i = 0; members != nullptr && i < members->size(); ++i) {
        const auto& [name, value] = (*members)[i];
        // Keys that differ from job to job would make the list as wide as it is long.
        if (columns.size() < kMostMetaColumns) columns.insert(name);
        if (!columns.contains(name)) {
            sheet.text("meta", json);
        } else if (value.as<std::int64_t>() != nullptr || value.as<Json::Decimal>() != nullptr) {
            sheet.value("meta." + name, cell_of(value));
        } else {
            sheet.text("meta." + name, cell_of(value));
        }
    }
}

/// With its offset in the one hour a year that the clock shows twice, so that the list can be read back.
std::string unambiguous_text(const schedule::Clock& clock, schedule::Time time) {
    std::string text = moment_text(clock, time);
    if (!clock.has_dates() || !clock.can_write(time) || clock.not_before(text, {}) >= time) return text;
    return text + clock.write(time).substr(19);
}

/// The plan's times follow from it. It names the line again, since a planner may move the job of that row.
void put_learned(SheetWriter& sheet, const schedule::Problem& problem, Index line) {
    const schedule::Pace& pace = problem.lines[line].pace;
    if (!pace.is_learned()) return;
    sheet.text("learned.line", problem.line_id(line));
    if (pace.learned.efficiency) sheet.value("learned.efficiency", number_text(*pace.learned.efficiency));
    if (pace.learned.variability) sheet.value("learned.variability", number_text(*pace.learned.variability));
}

SheetWriter dispatch_sheet(const schedule::Solution& solution) {
    const schedule::Problem& problem = *solution.problem;
    SheetWriter sheet({"line", "position", "job", "family", "setup_start", "setup_time", "start", "end",
                       "due", "late_by", "note", "plan_id"});
    const std::string plan_id = plan_id_of(solution);
    std::set<std::string> meta_columns;
    const auto put_time = [&](const char* column, schedule::Time time) {
        sheet.value(column, moment_text(problem.clock, time));
    };
    const auto put_exact_time = [&](const char* column, schedule::Time time) {
        sheet.value(column, unambiguous_text(problem.clock, time));
    };
    const bool baseline_counts = problem.spec.frozen_until ||
                                 problem.weights[schedule::Term::line_change] > 0 ||
                                 problem.weights[schedule::Term::delay] > 0;
    const auto add_job = [&](Index job) {
        const schedule::JobSpec& spec = problem.job_spec(job);
        sheet.add_row().text("job", spec.id).text("family", spec.product.family.value_or(""));
        sheet.text("plan_id", plan_id);
        if (spec.due && !day_given(spec).empty()) {
            sheet.value("due", std::string(day_given(spec)));
        } else if (spec.due) {
            put_time("due", problem.jobs[job].due);
        }
        if (spec.order) sheet.text("order", *spec.order);
        if (spec.route) sheet.text("route", *spec.route);
        for (const auto& [name, value] : spec.product.attributes) sheet.text("attributes." + name, value);
        put_meta(sheet, spec.meta, meta_columns);
        if (std::ranges::binary_search(solution.released, job)) sheet.text("released", "yes");
        if (spec.lock && !spec.running)
            sheet.text("locked", std::ranges::binary_search(solution.broken_locks, job) ? "broken" : "yes");
        // The problem's own file does not have it, and the list could not be priced without it.
        if (baseline_counts && spec.planned && spec.planned->inherited && problem.jobs[job].has_planned) {
            sheet.text("planned.line", spec.planned->line);
            put_exact_time("planned.start", problem.jobs[job].planned_start);
            put_exact_time("planned.end", problem.jobs[job].planned_end);
        }
    };
    FlatArray<char> misses_max_lag(problem.jobs.count());
    for (const schedule::Violation& violation : solution.violations) {
        if (violation.kind == std::string_view("max_lag")) misses_max_lag[violation.job] = 1;
    }
    FlatArray<int> positions(problem.lines.count());
    const std::vector<schedule::LoadRows> loads = loads_of(solution.jobs);
    auto next_load = loads.begin();
    double fill = 0;
    for (const schedule::ScheduledJob& row : solution.jobs) {
        const schedule::Job& job = problem.jobs[row.job];
        add_job(row.job);
        sheet.text("line", problem.line_id(row.line))
            .value("position", std::to_string(++positions[row.line]));
        if (row.changeover.time > 0) put_exact_time("setup_start", row.setup.from);
        sheet.value("setup_time", std::to_string(row.changeover.time));
        put_exact_time("start", row.work.from);
        put_time("end", row.work.to);
        if (row.leads_load) fill = std::round(1000 * fill_of(problem, *next_load++)) / 1000;
        if (row.load > 0) sheet.value("load", std::to_string(row.load)).value("fill", number_text(fill));
        if (row.mode != kNone) sheet.text("mode", problem.mode_id(row.job, row.mode));
        if (row.cleaned) sheet.text("cleaned", "yes");
        if (row.leave > row.work.to) put_time("leave", row.leave);
        if (row.work.to > job.due) sheet.value("late_by", std::to_string(row.work.to - job.due));
        if (row.on_time_chance) sheet.value("on_time_chance", number_text(*row.on_time_chance));
        if (positions[row.line] == 1) put_learned(sheet, problem, row.line);
        if (job.state == schedule::JobState::running) sheet.text("note", "running");
        if (misses_max_lag[row.job] != 0) sheet.text("note", "misses its max_lag");
        if (job.past_pin(row.work.from) > 0) sheet.text("note", "misses its pinned start");
        if (job.past_deadline(row.work.to) > 0) sheet.text("note", "misses its deadline");
    }
    for (const schedule::UnscheduledJob& row : solution.unscheduled) {
        add_job(row.job);
        sheet.text("note", std::string(kLeftOut) + row.reason);
    }
    return sheet;
}

}  // namespace

// A sum, since jobs that start together have no order that a store must keep. The letter keeps a spreadsheet
// from taking it for a number.
std::string plan_id_of(const schedule::Solution& solution) {
    std::uint32_t sum = 0;
    for (const schedule::ScheduledJob& row : solution.jobs) {
        StableHash hash;
        hash.add(std::to_string(row.work.from) + '\n' + solution.problem->line_id(row.line) + '\n');
        hash.add(solution.problem->job_id(row.job));
        sum += hash.value * (hash.value >> 16U | 1U);  // or two jobs that swap places could cancel out
    }
    return "P" + padded(sum, 10);
}

std::string write_dispatch_list(const schedule::Solution& solution, char separator) {
    return dispatch_sheet(solution).write(separator);
}

std::string write_dispatch_workbook(const schedule::Solution& solution) {
    return xlsx::write_workbook({dispatch_sheet(solution).worksheet("plan")});
}

}  // namespace swo::io::csv
