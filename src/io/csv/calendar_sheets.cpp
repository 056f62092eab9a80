// calendars.csv and closed.csv: when lines work.
#include <algorithm>

#include "base/text.hpp"
#include "io/csv/cell_reader.hpp"
#include "io/csv/dates.hpp"
#include "io/csv/spelling.hpp"
#include "schedule/model/doubts.hpp"

namespace swo::io::csv {
namespace {

void add_period(Reading& reading, Records& row, const std::string& path,
                std::vector<schedule::PeriodSpec>& periods) {
    reading.note(item_path(path, periods.size()), row.place());
    periods.push_back(RowReader(reading, row).read<schedule::PeriodSpec>());
}

/// Databases give every date a time, so a holiday comes as midnight.
void add_closure(Reading& reading, Records& row, const std::string& path,
                 std::vector<schedule::PeriodSpec>& periods) {
    if (lowered(row.text_at(row.column_of("to").value_or(SIZE_MAX))) == kNoEnd) {
        reading.note(item_path(path, periods.size()), row.place());
        schedule::TimeSpec from = row.need("from", read_moment);
        auto* const date = std::get_if<std::string>(&from);
        if (date != nullptr && date->find(':') == std::string::npos) *date += "T00:00";
        periods.push_back({std::move(from), std::nullopt});
        return;
    }
    add_period(reading, row, path, periods);
    const auto* const from = std::get_if<std::string>(&periods.back().from);
    if (from == nullptr || row.has("to") || schedule::accepts(reading.spec, schedule::Doubt::endless_periods))
        return;
    if (from->find(':') != std::string::npos && !is_at_midnight(*from)) return;
    row.fault(row.place("to"), "it is empty, so this may be one day or a closure for ever; write " +
                                   from->substr(0, 10) + " for that day, or " + std::string(kNoEnd));
}

void add_calendar_row(Reading& reading, Records& row, const std::string& path,
                      schedule::CalendarSpec& calendar) {
    const std::string kind = lowered(row.get("kind", read_name).value_or(row.has("days") ? "weekly" : ""));
    if (kind == "weekly") {
        if (!calendar.weekly) calendar.weekly.emplace();
        reading.note(item_path(path + ".weekly", calendar.weekly->size()), row.place());
        calendar.weekly->push_back({row.need("days", read_days), row.need("from", read_time_of_day),
                                    row.need("to", read_time_of_day)});
    } else if (row.has("days")) {
        row.fault(row.place("days"), "only a row of the kind weekly has days");
    } else if (kind == "open") {
        if (!calendar.open) calendar.open.emplace();
        if (row.has("from") || row.has("to")) add_period(reading, row, path + ".open", *calendar.open);
    } else if (kind == "closed") {
        add_closure(reading, row, path + ".closed", calendar.closed);
    } else if (!kind.empty() || row.has("from") || row.has("to")) {
        row.fault(row.place("kind"), "must be weekly, open or closed, not " + quote(kind));
    }
}

}  // namespace

void read_calendars(Reading& reading) {
    std::vector<schedule::CalendarSpec>& calendars = reading.spec.calendars;
    const auto read = [&](Records& row) {
        check_spare_columns(reading, row);
        std::map<std::string, std::size_t> indices;
        while (row.next()) {
            const auto [entry, is_new] = indices.emplace(row.id(), calendars.size());
            if (is_new) calendars.push_back({entry->first, {}, {}, {}});
            const std::string path = item_path("calendars", entry->second);
            reading.note(path, row.place());
            add_calendar_row(reading, row, path, calendars[entry->second]);
        }
    };
    reading.each_sheet("calendars", {{"id"}, {"kind", "days", "from", "to"}},
                       R"(the columns "id", "kind", "days", "from" and "to")", read);
}

void read_stoppages(Reading& reading) {
    const auto read = [&](Records& row) {
        check_spare_columns(reading, row);
        const auto read_line = [&](std::string_view id, Dialect&) { return reading.lines.resolve(id); };
        while (row.next()) {
            const std::size_t line = row.need("line", read_line);
            if (row.is_valid())
                add_closure(reading, row, item_path("lines", line) + ".closed",
                            reading.spec.lines[line].closed);
        }
    };
    reading.each_sheet("closed", {{"line", "from"}, {"to"}}, R"(the columns "line", "from" and "to")", read);
}

}  // namespace swo::io::csv
