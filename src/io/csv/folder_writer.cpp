#include "io/csv/folder_writer.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "base/text.hpp"
#include "io/csv/cell_writer.hpp"
#include "io/csv/dates.hpp"
#include "io/csv/member_shapes.hpp"
#include "schedule/model/review.hpp"

namespace swo::io::csv {
namespace {

SheetWriter settings_sheet(const schedule::Problem& problem, bool has_times_in_units) {
    const schedule::ProblemSpec& spec = problem.spec;
    SpecSheet settings({}, problem.job_ids);
    settings.add_row();
    const auto put = [&](const schedule::Field& field, const auto& member) {
        if constexpr (!kIsListOfRecords<std::remove_cvref_t<decltype(member)>>) {
            settings.put(std::string(field.name), member);
        }
        // Without any weight, the objective would be read as left out.
        if (field.name == "objective" && spec.objective && spec.objective->empty())
            settings.value("objective.tardiness", "0");
    };
    schedule::each_given_field(put, spec);
    // JSON needs no confirmation for all that a sheet does.
    std::vector<std::string> accept = spec.accept;
    for (const schedule::Doubt doubt : doubts_about(problem, schedule::Source::sheets))
        accept.emplace_back(name_of(doubt));
    if (accept.size() > spec.accept.size()) settings.put("accept", accept);
    // Only where it is needed, since it also makes units of an Excel date that is typed in later.
    if (spec.time && (has_times_in_units || settings.has_times_in_units()))
        settings.value("date_numbers", "units");
    return settings.transposed("setting", "value");
}

void put_closure(SpecSheet& sheet, const schedule::PeriodSpec& period) {
    sheet.put_fields(period);
    if (!period.to && is_at_midnight(period.from)) sheet.put("to", std::string(kNoEnd));
}

SpecSheet calendar_sheet(const schedule::Problem& problem) {
    SpecSheet sheet({"id", "kind", "days", "from", "to"}, problem.job_ids);
    for (const schedule::CalendarSpec& calendar : problem.spec.calendars) {
        const auto row = [&](const std::string& kind) -> SpecSheet& {
            sheet.row("id", calendar.id).put("kind", kind);
            return sheet;
        };
        for (const schedule::ShiftSpec& shift :
             calendar.weekly.value_or(std::vector<schedule::ShiftSpec>())) {
            row("weekly").put("days", shift.days);
            sheet.value("from", shift.from).value("to", shift.to);
        }
        if (calendar.open && calendar.open->empty()) row("open");
        for (const schedule::PeriodSpec& period : calendar.open.value_or(std::vector<schedule::PeriodSpec>()))
            row("open").put_fields(period);
        for (const schedule::PeriodSpec& period : calendar.closed) put_closure(row("closed"), period);
        if (!calendar.weekly && !calendar.open && calendar.closed.empty()) row("");
    }
    return sheet;
}

/// A table's rules, its default, and those cells of its matrix that no rule overrides.
std::vector<schedule::RuleSpec> rules_of(const schedule::TableSpec& table) {
    std::vector<schedule::RuleSpec> rules = table.rules;
    std::set<std::pair<std::string, std::string>> given;
    for (const schedule::RuleSpec& rule : rules) given.emplace(rule.from, rule.to);
    if (table.fallback) rules.push_back({"*", "*", *table.fallback});
    if (!table.matrix) return rules;
    const schedule::MatrixSpec& matrix = *table.matrix;
    for (std::size_t from = 0; from < matrix.values.size(); ++from) {
        if (matrix.values[from] == "*")
            throw Error(ErrorKind::input,
                        "a matrix has the value \"*\", which in CSV stands for any value; rename it");
        for (std::size_t to = 0; to < matrix.values.size(); ++to) {
            const schedule::MatrixCell& cell = matrix.time[from][to];
            if ((!cell.time && !cell.forbidden) || given.contains({matrix.values[from], matrix.values[to]}))
                continue;
            const auto cost =
                matrix.cost && cell.time ? std::optional((*matrix.cost)[from][to]) : std::nullopt;
            rules.push_back({matrix.values[from], matrix.values[to], {cell.time, cost, cell.forbidden}});
        }
    }
    return rules;
}

SpecSheet changeover_sheet(const schedule::Problem& problem) {
    const schedule::ProblemSpec& spec = problem.spec;
    SpecSheet sheet({"from", "to", "time"}, problem.job_ids);
    schedule::Time number = 0;
    for (const schedule::TableSpec& table : spec.changeovers) {
        ++number;
        for (const auto& [from, to, change] : rules_of(table)) {
            sheet.row("from", from).put("to", to);
            sheet.put("time", change.time);
            if (change.forbidden) sheet.value("time", "x");
            sheet.put("cost", change.cost);
            if (table.by != "family") sheet.put("by", table.by);
            sheet.put("lines", table.lines);
            if (spec.changeovers.size() > 1) sheet.put("table", number);
        }
    }
    return sheet;
}

/// Whether the column `after` can say all of a job's links.
bool has_only_lags(const schedule::JobSpec& job) {
    return std::ranges::none_of(job.after, [](const schedule::LinkSpec& link) {
        return link.max_lag || link.from || link.hold || link.calendar;
    });
}

void put_job(SpecSheet& sheet, const schedule::JobSpec& job) {
    const bool has_no_line = (job.durations && job.durations->empty()) || (job.modes && job.modes->empty());
    if (!has_no_line && has_only_lags(job)) return sheet.put_row(job);
    schedule::JobSpec row = job;
    if (!has_only_lags(job)) row.after.clear();
    // A job that no line can make has no row in durations.csv, so its own row must say that.
    if (has_no_line) {
        row.duration = 0;
        row.lines.emplace();
    }
    sheet.put_row(row);
}

SpecSheet mode_sheet(const schedule::Problem& problem) {
    SpecSheet sheet({"job", "id"}, problem.job_ids);
    for (const schedule::JobSpec& job : problem.spec.jobs) {
        for (schedule::ModeSpec mode : job.modes.value_or(std::vector<schedule::ModeSpec>())) {
            if (mode.durations && mode.durations->empty()) {
                mode.duration = 0;
                mode.lines.emplace();
            }
            sheet.row("job", job.id).put_fields(mode);
        }
    }
    return sheet;
}

SpecSheet link_sheet(const schedule::Problem& problem) {
    SpecSheet sheet({"job", "after", "lag", "max_lag", "from"}, problem.job_ids);
    for (const schedule::JobSpec& job : problem.spec.jobs) {
        if (has_only_lags(job)) continue;
        for (const schedule::LinkSpec& link : job.after) {
            sheet.row("job", job.id).put("after", link.job);
            sheet.put("lag", link.lag);
            sheet.put("max_lag", link.max_lag);
            sheet.put("from", link.from);
            sheet.put("hold", link.hold);
            sheet.put("calendar", link.calendar);
        }
    }
    return sheet;
}

/// Calls `take(role, sheet)` for each sheet that the problem needs.
void each_sheet_of(const schedule::Problem& problem,
                   const std::function<void(const std::string&, const SheetWriter&)>& take) {
    const schedule::ProblemSpec& spec = problem.spec;
    SpecSheet resources({"id", "capacity"}, problem.job_ids);
    SpecSheet shifts({"resource", "calendar", "capacity"}, problem.job_ids);
    SpecSheet materials({"id", "stock"}, problem.job_ids);
    SpecSheet deliveries({"material", "at", "amount"}, problem.job_ids);
    SpecSheet lines({"id"}, problem.job_ids);
    SpecSheet closed({"line", "from", "to"}, problem.job_ids);
    SpecSheet jobs({"id"}, problem.job_ids);
    SpecSheet durations({"job", "line", "duration"}, problem.job_ids);
    for (const schedule::ResourceSpec& resource : spec.resources) {
        resources.put_row(resource);
        if (!resource.shifts) continue;
        for (const schedule::ResourceShiftSpec& shift : *resource.shifts)
            shifts.row("resource", resource.id).put_fields(shift);
    }
    for (const schedule::MaterialSpec& material : spec.materials) {
        materials.put_row(material);
        for (const schedule::DeliverySpec& delivery : material.deliveries)
            deliveries.row("material", material.id).put_fields(delivery);
    }
    for (const schedule::LineSpec& line : spec.lines) {
        lines.put_row(line);
        for (const schedule::PeriodSpec& period : line.closed)
            put_closure(closed.row("line", line.id), period);
    }
    for (const schedule::JobSpec& job : spec.jobs) {
        put_job(jobs, job);
        for (const auto& [line, duration] : job.durations.value_or(schedule::Named<schedule::Time>())) {
            // A job that is done or running may still name a line that is gone.
            if (problem.line_ids.find(line) == kNone) continue;
            durations.row("job", job.id).put("line", line);
            durations.put("duration", duration);
        }
    }

    take("jobs", jobs);
    take("lines", lines);
    bool has_times_in_units = jobs.has_times_in_units() || lines.has_times_in_units();
    const auto add_unless_empty = [&](const char* name, const SpecSheet& sheet) {
        has_times_in_units |= sheet.has_times_in_units();
        if (!sheet.empty()) take(name, sheet);
    };
    add_unless_empty("durations", durations);
    add_unless_empty("modes", mode_sheet(problem));
    add_unless_empty("changeovers", changeover_sheet(problem));
    add_unless_empty("calendars", calendar_sheet(problem));
    add_unless_empty("closed", closed);
    add_unless_empty("resources", resources);
    add_unless_empty("shifts", shifts);
    add_unless_empty("materials", materials);
    add_unless_empty("deliveries", deliveries);
    add_unless_empty("links", link_sheet(problem));
    const SheetWriter settings = settings_sheet(problem, has_times_in_units);
    if (!settings.empty()) take("settings", settings);
}

}  // namespace

Folder write_folder(const schedule::Problem& problem) {
    Folder folder;
    each_sheet_of(problem, [&](const std::string& role, const SheetWriter& sheet) {
        folder.add(role + ".csv", sheet.write());
    });
    return folder;
}

std::string write_problem_workbook(const schedule::Problem& problem) {
    std::vector<xlsx::Worksheet> sheets;
    each_sheet_of(problem, [&](const std::string& role, const SheetWriter& sheet) {
        sheets.push_back(sheet.worksheet(role));
    });
    return xlsx::write_workbook(sheets);
}

}  // namespace swo::io::csv
