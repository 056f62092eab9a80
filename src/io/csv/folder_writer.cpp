#include "io/csv/folder_writer.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "io/csv/sheet_writer.hpp"
#include "io/csv/spelling.hpp"
#include "io/json_writer.hpp"

namespace swo::io::csv {
namespace {

/// A sheet whose cells are the values of a spec.
class SpecSheet : public SheetWriter {
public:
    using SheetWriter::SheetWriter;

    void put(const std::string& column, const std::string& name) { text(column, name); }
    void put(const std::string& column, schedule::Time whole) { value(column, std::to_string(whole)); }
    void put(const std::string& column, schedule::Cost number) { value(column, number_text(number)); }
    void put(const std::string& column, bool flag) { value(column, flag ? "true" : ""); }

    void put(const std::string& column, const schedule::TimeSpec& time) {
        std::visit([&](const auto& form) { put(column, form); }, time);
    }

    void put(const std::string& column, const std::vector<std::string>& names) {
        const auto is_plain = [](const std::string& name) {
            return name.find_first_of("|;,[") == std::string::npos && trimmed(name) == name;
        };
        std::string joined;
        JsonWriter json;
        json.begin_array();
        for (const std::string& name : names) {
            joined += (joined.empty() ? "" : "|") + name;
            json.text(name);
        }
        text(column, !names.empty() && std::all_of(names.begin(), names.end(), is_plain) ? joined
                                                                                         : json.end().take());
    }

    template <class Item>
    void put(const std::string& group, const schedule::Named<Item>& entries) {
        for (const auto& [name, item] : entries) put(std::string(group).append(".").append(name), item);
    }

    template <class Item>
    void put(const std::string& column, const std::optional<Item>& item) {
        if (item) put(column, *item);
    }

    SpecSheet& row(const std::string& column, const std::string& name) {
        add_row().text(column, name);
        return *this;
    }

    void put_period(const schedule::PeriodSpec& period) {
        put("from", period.from);
        put("to", period.to);
    }
};

SpecSheet settings_sheet(const schedule::ProblemSpec& spec) {
    SpecSheet sheet({"setting", "value"});
    const auto set = [&](const std::string& name, const auto& given) {
        if (given) sheet.row("setting", name).put("value", *given);
    };
    set("name", spec.name);
    if (spec.time) {
        set("time.origin", std::optional(spec.time->origin));
        set("time.unit", spec.time->unit);
        set("time.zone", spec.time->zone);
    }
    set("now", spec.now);
    set("frozen_until", spec.frozen_until);
    if (spec.objective) {
        for (const auto& [term, weight] : *spec.objective) set("objective." + term, std::optional(weight));
        if (spec.objective->empty()) set("objective.tardiness", std::optional(0.0));
    }
    if (!spec.meta.empty()) set("meta", std::optional(spec.meta));
    if (spec.time) set("date_numbers", std::optional<std::string>("units"));
    return sheet;
}

SpecSheet calendar_sheet(const schedule::ProblemSpec& spec) {
    SpecSheet sheet({"id", "kind", "days", "from", "to"});
    for (const schedule::CalendarSpec& calendar : spec.calendars) {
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
            row("open").put_period(period);
        for (const schedule::PeriodSpec& period : calendar.closed) row("closed").put_period(period);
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

SpecSheet changeover_sheet(const schedule::ProblemSpec& spec) {
    SpecSheet sheet({"from", "to", "time"});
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

void put_line(SpecSheet& sheet, const schedule::LineSpec& line) {
    sheet.row("id", line.id).put("available_from", line.available_from);
    sheet.put("initial_family", line.initial.family);
    sheet.put("initial_attributes", line.initial.attributes);
    sheet.put("calendar", line.calendar);
    if (line.cost_per_unit != 0) sheet.put("cost_per_unit", line.cost_per_unit);
    sheet.put("parallel_changeovers", line.parallel_changeovers);
    sheet.put("uninterrupted_setups", line.uninterrupted_setups);
    sheet.put("setup_needs", line.setup_needs);
    sheet.put("meta", line.meta);
}

std::vector<std::string> links_of(const schedule::Problem& problem, const schedule::JobSpec& job) {
    std::vector<std::string> links;
    for (const auto& [id, lag] : job.after) {
        std::string& link = links.emplace_back(lag == 0 ? id : id + "+" + std::to_string(lag));
        while (lag != 0 && problem.job_ids.find(link) != kNone) link.insert(id.size() + 1, "0");
    }
    return links;
}

void put_progress(SpecSheet& sheet, const schedule::JobSpec& job) {
    if (job.pin) {
        sheet.put("pin.line", job.pin->line);
        sheet.put("pin.start", job.pin->start);
    }
    if (job.running) {
        sheet.put("running.line", job.running->line);
        sheet.put("running.remaining", job.running->remaining);
    }
    sheet.put("done", job.done.has_value());
    if (job.done) sheet.put("done.end", job.done->end);
    if (job.planned && !job.planned->inherited) {
        sheet.put("planned.line", job.planned->line);
        sheet.put("planned.start", job.planned->start);
        sheet.put("planned.end", job.planned->end);
    }
}

void put_job(SpecSheet& sheet, const schedule::Problem& problem, const schedule::JobSpec& job) {
    sheet.row("id", job.id).put("family", job.product.family);
    sheet.put("attributes", job.product.attributes);
    sheet.put("duration", job.duration);
    sheet.put("lines", job.lines);
    if (job.durations && job.durations->empty()) sheet.value("duration", "0").value("lines", "[]");
    sheet.put("release", job.release);
    sheet.put("due", job.due);
    if (job.weight != 1) sheet.put("weight", job.weight);
    sheet.put("deadline", job.deadline);
    sheet.put("skip_cost", job.skip_cost);
    sheet.put("uninterrupted", job.uninterrupted);
    if (!job.after.empty()) sheet.put("after", links_of(problem, job));
    sheet.put("needs", job.needs);
    put_progress(sheet, job);
    sheet.put("meta", job.meta);
}

}  // namespace

Folder write_folder(const schedule::Problem& problem) {
    const schedule::ProblemSpec& spec = problem.spec;
    SpecSheet resources({"id", "capacity"});
    SpecSheet lines({"id"});
    SpecSheet closed({"line", "from", "to"});
    SpecSheet jobs({"id"});
    SpecSheet durations({"job", "line", "duration"});
    for (const schedule::ResourceSpec& resource : spec.resources)
        resources.row("id", resource.id).put("capacity", resource.capacity);
    for (const schedule::LineSpec& line : spec.lines) {
        put_line(lines, line);
        for (const schedule::PeriodSpec& period : line.closed) closed.row("line", line.id).put_period(period);
    }
    for (const schedule::JobSpec& job : spec.jobs) {
        put_job(jobs, problem, job);
        for (const auto& [line, duration] : job.durations.value_or(schedule::Named<schedule::Time>())) {
            // A job that is done or running may still name a line that is gone.
            if (problem.line_ids.find(line) == kNone) continue;
            durations.row("job", job.id).put("line", line);
            durations.put("duration", duration);
        }
    }

    Folder folder;
    folder.add("jobs.csv", jobs.write());
    folder.add("lines.csv", lines.write());
    const auto add_unless_empty = [&](const char* name, const SpecSheet& sheet) {
        if (!sheet.empty()) folder.add(name, sheet.write());
    };
    add_unless_empty("durations.csv", durations);
    add_unless_empty("changeovers.csv", changeover_sheet(spec));
    add_unless_empty("calendars.csv", calendar_sheet(spec));
    add_unless_empty("closed.csv", closed);
    add_unless_empty("resources.csv", resources);
    add_unless_empty("settings.csv", settings_sheet(spec));
    return folder;
}

}  // namespace swo::io::csv
