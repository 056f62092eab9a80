#include "io/import/table_rows.hpp"

#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/doubts.hpp"
#include "io/import/status.hpp"

namespace swo::io::import {
namespace {

double read_amount(std::string_view cell, csv::Dialect& dialect) {
    const double number = csv::read_number(cell, dialect);
    if (number < 0) csv::refuse(cell, "must not be negative");
    return number;
}

double read_unit_of_row(std::string_view cell, csv::Dialect& dialect) {
    const double seconds = unit_in_word(csv::lowered(cell));
    return seconds != 0 ? seconds : csv::read_unit(cell, dialect);
}

}  // namespace

TableRows::TableRows(const Table& source, csv::Reading& reading)
    : table(source),
      records(source.sheet, {}, reading.dialect_of(source.sheet), reading.diagnostics),
      reading_(reading),
      fixed_times_(source.find_all("fixed_time")),
      durations_(source.find_all("duration")),
      statuses_(source.find_all("status")),
      flags_(source.find_all("finished")),
      unit_time_(source.find("unit_time")),
      rate_(source.find("rate")),
      base_quantity_(source.find("base_quantity")),
      per_cycle_(source.find("per_cycle")),
      quantity_(source.find("quantity")),
      made_(source.find("made")),
      order_(source.order_column()),
      is_quantity_of_rest_(quantity_ != kNoColumn && speaks_of_rest(source.titles[quantity_])),
      is_duration_of_rest_(!durations_.empty() && speaks_of_rest(source.titles[durations_.front()])) {
    reading.dialect_of(source.sheet).has_compact_dates = true;
    records.sort_meta();
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const ColumnUse& use = table.columns[column];
        unit_columns_.push_back(use.is_time() ? table.unit_column_of(column) : kNoColumn);
        if (use.meaning == "cleanup_time") fixed_times_.push_back(column);
        // Columns that are not claimed become meta, and reach the dispatch list and the report.
        const bool is_own_meta = use.meaning == "meta" && csv::lowered(table.heading(column)) == "meta";
        if (!is_own_meta && (is_listed(use.meaning, "meta|quantity|operation_name") ||
                             (use.meaning == "product" && table.has("family"))))
            continue;
        // The importer works these fields out itself.
        const bool is_derived =
            use.is_date() || is_listed(use.meaning, "id|order|duration|lines|efficiency|size");
        if (is_derived || own_column(table.role, use.meaning).empty()) {
            records.claim(column);
        } else {
            records.assign(column, use.meaning);
        }
    }
}

bool TableRows::next() {
    while (records.next()) {
        if (!is_totals_row()) return true;
        reading_.diagnostics.warn(records.place(), "this is a row of totals, and is skipped");
    }
    return false;
}

bool TableRows::is_totals_row() {
    std::size_t column = 0;
    while (column < records.width() && records.raw_text_at(column).empty()) ++column;
    const std::string_view label = records.raw_text_at(column);
    const std::string_view order = order_ == kNoColumn || order_ == column ? "" : records.raw_text_at(order_);
    if (csv::is_totals_label(label) || csv::is_totals_label(order)) return true;
    // `Saw Total` could be a name, unless the row lacks what every real one has.
    const auto lacks = [&](std::string_view meaning) {
        return table.has(meaning) && records.raw_text_at(table.find(meaning)).empty();
    };
    return (lacks("order") || lacks("id") || lacks("lines") || lacks("operation") || lacks("product")) &&
           (csv::may_be_totals_label(label) || csv::may_be_totals_label(order));
}

std::string TableRows::name(std::size_t column) {
    return column == kNoColumn ? "" : records.at(column, csv::read_name).value_or("");
}

std::string TableRows::needed_name(std::size_t column) {
    if (column == kNoColumn) return {};
    const std::size_t faults = reading_.diagnostics.fault_count();
    std::string cell = name(column);
    if (cell.empty() && faults == reading_.diagnostics.fault_count())
        records.fault(records.place(column), "this cell must not be empty");
    return cell;
}

bool TableRows::is_finished() {
    const auto has_finished_status = [&](std::size_t column) {
        const auto [entry, is_new] = is_finished_status_.try_emplace({column, records.text_at(column)});
        if (is_new) entry->second = status_of(entry->first.second, table.columns[column]) == Status::finished;
        return entry->second;
    };
    return std::ranges::any_of(statuses_, has_finished_status) ||
           std::ranges::any_of(flags_, [&](std::size_t flag) { return is_set(flag); });
}

/// A map may also name a column of dates, which is filled once the work is finished.
bool TableRows::is_set(std::size_t flag) {
    const std::string cell = records.text_at(flag);
    return is_date(cell) ? cell.find("1900") == std::string::npos
                         : records.at(flag, csv::read_flag).value_or(false);
}

bool TableRows::is_cancelled() {
    const auto says_so = [&](std::size_t column) { return speaks_of_cancelling(records.text_at(column)); };
    const auto marks_it = [&](std::size_t flag) {
        return is_set(flag) && speaks_of_cancelling(table.titles[flag]);
    };
    return is_finished() &&
           (std::ranges::any_of(statuses_, says_so) || std::ranges::any_of(flags_, marks_it));
}

Amount TableRows::amount() {
    // Less than nothing remains of an order that was overfilled.
    Amount amount{records.at(quantity_, is_quantity_of_rest_ ? csv::read_number : read_amount),
                  records.at(made_, read_amount), is_quantity_of_rest_, records.at(size_, read_amount),
                  records.at(unit_size_, read_amount)};
    if (made_ != kNoColumn && !amount.made) amount.made = 0;
    return amount;
}

std::optional<double> TableRows::efficiency() {
    const std::size_t column = table.find("efficiency");
    return records.at(column, [&](std::string_view cell, csv::Dialect& dialect) {
        constexpr double kLargestFactor = 3;
        if (cell.ends_with('%')) return csv::read_fraction(cell, dialect);
        const auto is_percentage = [&](std::string_view any) {
            return is_bare_number(any) &&
                   100 * csv::read_fraction(std::string(any) + "%", dialect) > kLargestFactor;
        };
        if (!table.cells(column).any(is_percentage)) return csv::read_fraction(cell, dialect);
        const bool is_said = table.titles[column].find('%') != std::string::npos;
        const double share = csv::read_fraction(std::string(cell) + "%", dialect);
        if (!is_percentage(cell) || (share < 0.1 && !is_said))
            csv::refuse(cell, "may be a factor or a percentage; write it with %");
        return share;
    });
}

std::optional<double> TableRows::count_at(std::size_t column) {
    return records.at(column, [](std::string_view cell, csv::Dialect& dialect) {
        const double number = csv::read_number(cell, dialect);
        if (number <= 0) csv::refuse(cell, "must be more than 0");
        return number;
    });
}

/// 0 if a bare number is in the problem's units.
double TableRows::seconds_per_number(std::size_t column) {
    if (const double unit = table.columns[column].unit; unit != 0) return unit;
    return records.at(unit_columns_[column], read_unit_of_row)
        .value_or(reading_.configured.seconds_per_number);
}

/// Of a cell that says its own unit. Some systems show minutes and seconds as `1:30`.
std::optional<double> TableRows::seconds_in_cell(std::size_t column, std::string_view cell,
                                                 csv::Dialect& dialect) const {
    const ColumnUse& use = table.columns[column];
    const std::size_t colon = cell.find(':');
    if (colon == std::string_view::npos || colon != cell.rfind(':') || is_zero(cell))
        return csv::stated_seconds(cell, dialect);
    if (use.is_minutes_and_seconds) return csv::stated_seconds(cell, dialect).value_or(0) / 60;
    const bool may_be_short = use.unit == 0
                                  ? use.meaning == "unit_time" && !mentions(table.titles[column], "h mm")
                                  : use.unit <= 60;
    if (may_be_short)
        csv::refuse(cell, "may be hours and minutes, or minutes and seconds; " +
                              map_advice(table, column, {use.meaning + ",hours", use.meaning + ",m:ss"}));
    return csv::stated_seconds(cell, dialect);
}

std::optional<double> TableRows::time_at(std::size_t column) {
    if (column == kNoColumn) return std::nullopt;
    const double unit = seconds_per_number(column);
    return records.at(column, [&](std::string_view cell, csv::Dialect& dialect) {
        std::optional<double> seconds =
            is_bare_number(cell) ? std::nullopt : seconds_in_cell(column, cell, dialect);
        if (!seconds && unit != 0) seconds = unit * csv::read_number(cell, dialect);
        const double units =
            seconds ? *seconds / csv::seconds_per_unit(cell, dialect) : csv::read_number(cell, dialect);
        if (units < 0 && table.columns[column].is_time()) csv::refuse(cell, "must not be negative");
        // The survey lets a column without a unit pass only if it has plain digits, or a column of units.
        if (!seconds && units != 0 && (unit_columns_[column] != kNoColumn || !csv::is_digits(cell)))
            csv::refuse(cell, R"(has no unit; a map or the setting "duration_unit" must give one)");
        return units;
    });
}

std::optional<double> TableRows::sum_of_times(const std::vector<std::size_t>& columns) {
    std::optional<double> sum;
    for (const std::size_t column : columns) {
        if (const std::optional<double> time = time_at(column)) sum = sum.value_or(0) + *time;
    }
    return sum;
}

void TableRows::read_outside(Timing& timing) {
    const double lead_time = time_at(lead_time_).value_or(0);
    timing.is_outside = outside_ != kNoColumn ? records.at(outside_, csv::read_flag).value_or(false)
                                              : lead_time > 0 || !name(supplier_).empty();
    if (timing.is_outside && lead_time > 0) timing.lead_time = lead_time;
}

Timing TableRows::timing() {
    Timing timing{.fixed = sum_of_times(fixed_times_),
                  .duration = sum_of_times(durations_),
                  .unit_time = time_at(unit_time_),
                  .time_at_rate = {},
                  .per_cycle = count_at(per_cycle_),
                  .is_duration_of_rest = is_duration_of_rest_,
                  .counts_cycles = counts_cycles_,
                  .gaps = {time_at(queue_time_), time_at(move_time_), time_at(wait_time_)}};
    read_outside(timing);
    if (timing.unit_time)
        *timing.unit_time /= count_at(base_quantity_).value_or(table.columns[unit_time_].pieces);
    if (rate_ == kNoColumn) return timing;
    const double unit = seconds_per_number(rate_);
    timing.time_at_rate = records.at(rate_, [&](std::string_view cell, csv::Dialect& dialect) {
        const double rate = csv::read_number(cell, dialect);
        if (rate <= 0) csv::refuse(cell, "is no rate; it must be more than 0");
        if (unit == 0) csv::refuse(cell, "is a rate without a unit of time; a map must give one");
        return unit / rate / csv::seconds_per_unit(cell, dialect);
    });
    return timing;
}

std::optional<schedule::Time> whole_units(double units, const csv::Dialect& dialect) {
    if (!(std::abs(units) <= static_cast<double>(schedule::kLargestNumber))) return std::nullopt;
    const auto seconds = static_cast<double>(dialect.seconds_per_unit);
    return static_cast<schedule::Time>(std::ceil(csv::units_in(units * seconds, seconds) - 1e-9));
}

}  // namespace swo::io::import
