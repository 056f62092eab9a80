#include "io/import/date_column.hpp"

#include "base/text.hpp"
#include "io/csv/dates.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/doubts.hpp"
#include "io/iso_day.hpp"

namespace swo::io::import {
namespace {

constexpr const char* kNoDate = "0001-01-01";

/// What ERP systems and databases write where there is no date.
bool is_placeholder(const std::string& date) {
    return date < "1905" || date >= "2099" || date.starts_with("1970-01-01");
}

/// Also true of a date without a time. `24:00` is the end of its day, and so is no such midnight.
bool is_day_or_midnight(std::string_view cell) {
    const std::size_t colon = cell.find(':');
    if (colon == std::string_view::npos) return true;
    const std::size_t start = cell.find_last_not_of(csv::kDigits, colon - 1) + 1;
    const std::string_view hour = cell.substr(start, colon - start);
    const std::size_t end = std::min(cell.find_first_not_of("0:.", colon), cell.size());
    if (has_digit(cell.substr(end, 1))) return false;
    return is_zero(hour) || (hour == "12" && csv::lowered(cell.substr(end)).find("am") != std::string::npos);
}

/// The first day of `2026-03` or `March 2026`. With the setting, also of `202603` and `03/2026`, which may
/// otherwise be weeks.
std::optional<std::string> first_day_of_month(std::string_view cell, bool has_months) {
    if (cell.size() > 16 ||
        (cell.size() >= 8 && cell.find_first_not_of("0123456789-./") == std::string_view::npos))
        return std::nullopt;
    if (has_months && cell.size() == 6 && csv::is_digits(cell))
        return std::string(cell).insert(4, "-") + "-01";
    const std::vector<std::string> parts = csv::split(cell, " -./");
    if (parts.size() != 2) return std::nullopt;
    const bool has_year_first = parts[0].size() == 4 && csv::is_digits(parts[0]);
    const std::string& year = parts[has_year_first ? 0 : 1];
    const std::string& month = parts[has_year_first ? 1 : 0];
    if (year.size() != 4 || !csv::is_digits(year)) return std::nullopt;
    if (!has_digit(month)) return "1 " + month + " " + year;
    const bool is_iso = has_year_first && cell.size() == 7 && cell[4] == '-';
    return csv::is_digits(month) && (has_months || is_iso) ? std::optional(year + "-" + month + "-01")
                                                           : std::nullopt;
}

std::string last_day_of_month(const std::string& day) {
    const std::chrono::year year(std::stoi(day.substr(0, 4)));
    return iso_day(year / std::stoi(day.substr(5, 2)) / std::chrono::last);
}

}  // namespace

DateColumn::DateColumn(const Table& table, std::string_view meaning, bool has_months)
    : column_(table.find(meaning)),
      is_start_(meaning == "release" || meaning == "actual_start"),
      has_months_(has_months) {
    if (column_ == kNoColumn) return;
    // Databases and pandas write a plain date with the time 00:00:00.
    has_only_days_ = table.cells(column_).all([](std::string_view cell) {
        return is_day_or_midnight(cell) || cell.find("9999") != std::string_view::npos;
    });
    has_dates_ = table.cells(column_).holds_dates();
    is_in_utc_ = has_word(table.titles[column_], "utc|gmt");
}

schedule::TimeSpec DateColumn::read_cell(const Table& table, std::string_view cell,
                                         csv::Dialect& dialect) const {
    if (cell == "0" && has_dates_) return kNoDate;
    const std::optional<std::string> month = first_day_of_month(cell, has_months_);
    schedule::TimeSpec time = csv::read_moment(month ? *month : cell, dialect);
    auto* const date = std::get_if<std::string>(&time);
    if (date == nullptr) {
        const std::string& meaning = table.columns[column_].meaning;
        if (dialect.origin_year && !dialect.date_numbers.setting() && !is_zero(cell))
            csv::refuse(cell, "is no date, and has no unit; " +
                                  map_advice(table, column_, {meaning + ",minutes", "unused"}));
        return time;
    }
    constexpr std::size_t kDayLength = 10;
    if (month && !is_start_) *date = last_day_of_month(*date);
    if (has_only_days_ && !is_start_ && cell.find(':') != std::string_view::npos) date->resize(kDayLength);
    if (is_in_utc_ && date->size() > kDayLength &&
        date->find_first_of("Z+-[", kDayLength) == std::string::npos)
        *date += 'Z';
    return time;
}

std::optional<schedule::TimeSpec> DateColumn::read(TableRows& rows, csv::Reading& reading) const {
    if (column_ == kNoColumn) return std::nullopt;
    if (rows.table.columns[column_].unit != 0 && !has_dates_) {
        const std::optional<double> units = rows.time_at(column_);
        if (!units) return std::nullopt;
        // To the safe side: a release up, and the others down.
        const std::optional<schedule::Time> time =
            whole_units(is_start_ ? *units : -*units, reading.configured);
        if (!time) rows.records.fault(rows.records.place(column_), "this time is too large");
        return is_start_ ? time.value_or(0) : -time.value_or(0);
    }
    std::optional<schedule::TimeSpec> time = rows.records.at(
        column_,
        [&](std::string_view cell, csv::Dialect& dialect) { return read_cell(rows.table, cell, dialect); });
    const auto* const date = time ? std::get_if<std::string>(&*time) : nullptr;
    if (date == nullptr || !is_placeholder(*date)) return time;
    // Work that is still to do has no actual times.
    if (rows.table.columns[column_].is_date())
        reading.diagnostics.warn(rows.records.place(column_),
                                 quote(rows.records.text_at(column_)) + " is taken for no date");
    return std::nullopt;
}

}  // namespace swo::io::import
