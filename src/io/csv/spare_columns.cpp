#include "io/csv/spare_columns.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "io/csv/cell_reader.hpp"
#include "io/csv/dates.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/status.hpp"

namespace swo::io::csv {
namespace {

/// Stricter than suggestion(), since `note` is no slip for `done`, nor `height` for `weight`.
bool is_slip_for(std::string_view typed, std::string_view name) {
    if (typed.empty() || typed == name) return !typed.empty();
    const std::size_t slips = typing_distance(typed, name);
    if (typed.front() != name.front()) return slips == 1 && (typed.size() != name.size() || name.size() > 6);
    return slips <= (name.size() > 6 ? 2 : 1);
}

bool is_remark_heading(std::string_view heading) {
    return std::ranges::any_of(split(heading_key(heading), " "), [](const std::string& word) {
        return is_among(
            word, {"name",         "description", "note",      "notes", "comment",  "comments", "remark",
                   "remarks",      "reason",      "text",      "label", "customer", "supplier", "bezeichnung",
                   "beschreibung", "bemerkung",   "kommentar", "notiz", "grund",    "kunde",    "lieferant"});
    });
}

/// A field that few plants use. Its absence is no sign that some other column is meant for it.
bool is_rare(std::string_view field) {
    return is_among(field.substr(0, field.find('.')), {"mounted_as", "hold", "unlimited", "cleaning",
                                                       "batch_capacity", "route", "lock", "setting_up"}) ||
           field.ends_with(".mode") || field == "running.start";
}

class SpareColumns {
public:
    SpareColumns(Reading& reading, const Records& records) : reading_(reading), records_(records) {
        // The plan does not depend on the first two, and compile() asks for a family where it is needed.
        for (const std::string& name : records.columns().others) {
            if (records.column_of(name) || is_among(name, {"meta", "order", "family"})) continue;
            if (is_among(name, {"size", "max_duration"}) && !has_batch_lines(reading.spec)) continue;
            if (name == "route" && !records.column_of("order")) continue;
            (is_rare(name) || (name == "calendar" && records.column_of("after")) ? rare_ : missing_)
                .push_back(name);
        }
    }

    void check(std::size_t column) const {
        const std::string& heading = records_.heading(column);
        const std::vector<std::string> cells = first_cells(column);
        if (cells.empty() || heading.starts_with(kMetaPrefix)) return;
        const bool is_kept = std::ranges::count(records_.columns().others, "meta") > 0;
        std::string field = field_named_by(heading);
        if (field.empty() && lacks("done") && marks_finished_work(column)) field = "done";
        if (field.empty() && is_kept) field = field_that_holds(cells);
        const std::string setting = quote("column." + heading);
        const std::string as_remark =
            heading.empty() ? R"(head it "meta.note")" : "give the setting " + setting + " = meta";
        if (!field.empty()) {
            fault(column, "this is no field; did you mean " + quote(field) +
                              "? Head it so, or if it is only a remark, " + as_remark);
        } else if (is_kept) {
            check_for_figures(column, as_remark);
        } else if (!missing_.empty() && !is_remark_heading(heading)) {
            const std::vector<std::string_view> choices(missing_.begin(), missing_.end());
            fault(column, "this is no field" + suggestion_or_choices("", choices) +
                              ". If it is only a remark, " + as_remark);
        } else if (!heading.empty()) {
            reading_.diagnostics.warn(records_.place(column), "this column is not read");
        }
    }

private:
    void fault(std::size_t column, const std::string& cause) const {
        reading_.diagnostics.fault(records_.place(column), cause);
    }

    [[nodiscard]] bool lacks(std::string_view field) const { return std::ranges::count(missing_, field) > 0; }

    [[nodiscard]] std::vector<std::string> first_cells(std::size_t column) const {
        constexpr std::size_t kEnough = 20;
        std::vector<std::string> cells;
        for (const Row& row : records_.sheet().rows) {
            if (column >= row.cells.size() || is_among(trimmed(row.cells[column]), {"", "NULL"})) continue;
            cells.push_back(unguarded(row.cells[column]));
            if (cells.size() == kEnough) break;
        }
        return cells;
    }

    [[nodiscard]] std::string field_named_by(const std::string& heading) const {
        const std::string key = key_of(heading_key(heading));
        const std::vector<std::string> words = split(key, "_");
        if (words.empty()) return {};
        for (const auto* fields : {&missing_, &rare_}) {
            for (const std::string& field : *fields) {
                if (is_slip_for(replaced(key, "_", ""), replaced(key_of(field), "_", ""))) return field;
            }
        }
        if (const std::string_view usual = match_heading(heading).meaning; lacks(usual))
            return std::string(usual);
        if (std::string member = member_named_by(heading, key); !member.empty()) return member;
        if (is_remark_heading(heading)) return {};
        for (const std::string& field : missing_) {
            // `Due week` and `order weight`; `start` for `pin.start`. A cost is usually the order's own
            // price.
            const std::vector<std::string> parts = split(field, "._");
            if (std::ranges::count(words, field) > 0 || (key != "cost" && std::ranges::count(parts, key) > 0))
                return field;
        }
        return {};
    }

    /// `need.crew`, `Needs crew`, or the id of a resource alone.
    [[nodiscard]] std::string member_named_by(const std::string& heading, const std::string& key) const {
        for (const std::string& group : records_.columns().groups) {
            const std::size_t end = std::min(key.find('_', group.rfind('_') + 1), key.size());
            const char* list =
                group.ends_with("needs") ? "resources" : (group == "durations" ? "lines" : "materials");
            const bool has_ids = !group.ends_with("attributes");
            const bool is_slip = is_slip_for(key.substr(0, end), group);
            for (const std::string& id : has_ids ? ids_in(reading_.spec, list) : std::vector<std::string>()) {
                if (key_of(id) == key || (is_slip && key.ends_with("_" + key_of(id))))
                    return dotted(group, id);
            }
            if (is_slip && heading.find('.') < heading.size() - 1)
                return group + heading.substr(heading.find('.'));
            if (key == group && has_ids && !ids_in(reading_.spec, list).empty()) return group + ".ID";
        }
        return {};
    }

    /// For a heading that says nothing. Ids that are numbers could be quantities too.
    [[nodiscard]] std::string field_that_holds(const std::vector<std::string>& cells) const {
        Dialect dialect;
        dialect.date_order.observe('d');  // where both orders fit, either will do
        const auto all_name = [&](const SheetIdIndex& ids) {
            return std::ranges::all_of(cells, [&](const std::string& cell) {
                return !is_digits(cell) && std::ranges::all_of(split(cell, "|;,"), [&](const auto& id) {
                    return ids.contains(id);
                });
            });
        };
        if (lacks("lines") && records_.column_of("duration") && all_name(reading_.lines)) return "lines";
        if (lacks("after") && all_name(reading_.jobs) && !repeats_the_ids(cells)) return "after";
        const char* date = lacks("due") && lacks("deadline") ? "due" : "available_from";
        try {
            return lacks(date) && !read_date(cells.front(), dialect).empty() ? date : "";
        } catch (const Error&) {
            return {};
        }
    }

    [[nodiscard]] bool repeats_the_ids(const std::vector<std::string>& cells) const {
        return cells == first_cells(records_.column_of("id").value_or(0));
    }

    [[nodiscard]] bool marks_finished_work(std::size_t column) const {
        const std::string_view usual = match_heading(records_.heading(column)).meaning;
        if (usual != "status") return usual == "finished";
        std::set<std::string_view> statuses;
        for (const Row& row : records_.sheet().rows) {
            if (column < row.cells.size()) statuses.insert(trimmed(row.cells[column]));
        }
        return std::ranges::any_of(statuses, [](std::string_view status) {
            return import::status_of(status, {}) == import::Status::finished;
        });
    }

    /// Figures that only the importer turns into durations and lines, such as a setup time.
    void check_for_figures(std::size_t column, const std::string& as_remark) const {
        const std::string_view usual = match_heading(records_.heading(column)).meaning;
        const bool is_of_jobs = !records_.columns().name_of("duration").empty();
        if (is_of_jobs ? !is_among(usual, {"fixed_time", "cleanup_time", "unit_time", "rate"})
                       : usual != "machine_count")
            return;
        fault(column, std::string("this is no field, so the plan would not count it; ") +
                          (is_of_jobs ? R"(work it into "duration")" : "give each machine a row") +
                          " or import the sheet, or if it is only a remark, " + as_remark);
    }

    Reading& reading_;
    const Records& records_;
    std::vector<std::string> missing_;
    std::vector<std::string> rare_;  // missing too
};

}  // namespace

bool has_batch_lines(const schedule::ProblemSpec& spec) {
    return std::ranges::any_of(
        spec.lines, [](const schedule::LineSpec& line) { return line.batch_capacity.has_value(); });
}

void check_spare_columns(Reading& reading, const Records& records) {
    const SpareColumns spare(reading, records);
    for (const std::size_t column : records.spare_columns()) spare.check(column);
}

}  // namespace swo::io::csv
