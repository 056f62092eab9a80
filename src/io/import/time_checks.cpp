// The stage of the survey that makes sure of each time: its unit, and the quantity that it is for.
#include <map>

#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/doubts.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

bool needs_unit(std::string_view cell) {
    return is_bare_number(cell) && !is_zero(cell);
}

/// The columns of a matrix, or those with times.
std::vector<std::size_t> time_columns(const Table& table) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const bool is_time = table.is_matrix()
                                 ? column > 0 && own_column(Role::changeovers, table.heading(column)).empty()
                                 : table.columns[column].is_time();
        if (is_time) columns.push_back(column);
    }
    return columns;
}

/// With no clock and only whole numbers, as in a textbook's problem, the plan is the same in any unit.
bool needs_no_units(const std::vector<Table>& tables, const csv::Dialect& dialect) {
    return !dialect.origin_year && dialect.seconds_per_number == 0 &&
           std::ranges::all_of(tables, [](const Table& table) {
               const auto is_plain = [&](std::size_t column) {
                   const ColumnUse& use = table.columns[column];
                   return use.unit == 0 && !is_listed(use.meaning, "unit_time|rate") &&
                          table.cells(column).all(csv::is_digits);
               };
               return table.unit == 0 && !table.has("unit") &&
                      std::ranges::all_of(time_columns(table), is_plain) &&
                      std::ranges::none_of(table.columns, [](const ColumnUse& use) { return use.unit != 0; });
           });
}

class TimeChecks {
public:
    TimeChecks(std::vector<Table>& tables, const Conventions& conventions)
        : tables_(tables),
          conventions_(conventions),
          needs_units_(!needs_no_units(tables, conventions.dialect)) {
        for (const Table& table : tables) {
            has_quantities_ |= table.holds_work() && table.has("quantity");
            has_calendars_ |= table.role == Role::own && csv::role_of(table.file.name) == "calendars";
            has_own_times_ |=
                table.role != Role::lines && table.role != Role::changeovers && table.has_times();
            has_lots_ |= table.holds_work() && !table.cells(table.find("quantity")).all(is_one);
        }
    }

    void check(Table& table) {
        if (table.is_matrix()) return check_matrix(table);
        std::size_t work = kNoColumn;
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            const ColumnUse& use = table.columns[column];
            if (use.is_date()) check_date(table, column);
            if (!use.is_mapped) {
                if (use.meaning == "quantity") check_quantity(table, column);
                if (use.meaning == "made" && !has_quantities_) table.drop(column);
                if (use.is_work() && table.role == Role::lines && has_own_times_ &&
                    !table.cells(column).is_blank())
                    ask(table, column,
                        "the steps have times of their own, so it would count only where they have none",
                        {use.meaning, "unused"});
                if (is_listed(use.meaning, "rate|unit_time")) check_measure(table, column);
                if (use.meaning == "per_cycle") check_cycle(table, column);
                if (use.meaning == "duration" && table.role != Role::changeovers)
                    check_duration(table, column);
                if (use.is_work() && !table.cells(column).all(is_zero)) {
                    if (work != kNoColumn) check_second_time(table, column, work);
                    work = column;
                }
            }
            if (use.is_time()) check_unit(table, column);
        }
    }

private:
    [[nodiscard]] bool lacks_default_unit() const {
        return needs_units_ && conventions_.dialect.seconds_per_number == 0;
    }

    static std::string unit_advice(const Table& table, std::size_t column, const std::string& meaning) {
        return map_advice(table, column, {meaning + ",hours", meaning + ",minutes"});
    }

    void check_matrix(Table& table) const {
        const auto has_bare_number = [&](std::size_t column) { return table.cells(column).any(needs_unit); };
        if (table.unit == 0 && lacks_default_unit() &&
            std::ranges::any_of(time_columns(table), has_bare_number))
            ask_for_unit(table, kNoColumn, "its times have no unit",
                         unit_advice(table, kNoColumn, "changeovers") +
                             R"(, or the setting "duration_unit" must give it)");
    }

    void check_unit(Table& table, std::size_t column) const {
        const ColumnUse& use = table.columns[column];
        const Cells cells = table.cells(column);
        if (use.unit == 86400 && !use.is_mapped && has_calendars_ &&
            !is_listed(use.meaning, "wait_time|lead_time"))
            ask(table, column, "a day may be 24 hours of work, or a working day",
                {use.meaning + ",days", use.meaning + ",8 hours"});
        if (use.has_unknown_unit && !cells.all(is_zero) &&
            (has_word(table.titles[column], "per|pro|je") || table.unit_column_of(column) == kNoColumn)) {
            ask(table, column, "its unit is not known", {use.meaning + ",hours", use.meaning + ",minutes"});
            return;
        }
        if (use.unit != 0 || table.unit_column_of(column) != kNoColumn || !cells.any(needs_unit)) return;
        if (use.meaning == "rate") {
            ask_for_unit(table, column, "it is a rate without a unit of time",
                         unit_advice(table, column, "rate"));
        } else if (table.has("unit") && !use.is_mapped) {
            ask_for_unit(table, column, "no column of units clearly belongs to it",
                         unit_advice(table, column, use.meaning));
        } else if (lacks_default_unit()) {
            ask_for_unit(
                table, column, quote(cell_in(*cells.find(needs_unit), column)) + " has no unit",
                unit_advice(table, column, use.meaning) + R"(, or the setting "duration_unit" must give it)");
        }
    }

    void check_date(Table& table, std::size_t column) const {
        const ColumnUse& use = table.columns[column];
        if (!use.is_mapped &&
            has_word(table.titles[column], "cet|cest|mez|mesz|bst|edt|cst|cdt|pst|pdt|ist|jst") &&
            table.titles[column].ends_with(')'))
            ask(table, column,
                R"(it names a zone, which may not be the setting "time.zone" that its times are read in)",
                {use.meaning});
        if (use.unit != 0 || !needs_units_ || conventions_.has_months ||
            conventions_.dialect.date_numbers.setting())
            return;
        // The reader of dates knows yyyymmdd, and asks about Excel's serial numbers.
        const Row* const row = table.cells(column).find([](std::string_view cell) {
            const std::size_t digits = std::min(cell.find_first_of(".,"), cell.size());
            return needs_unit(cell) && digits != 8 && !(digits == 5 && cell.starts_with('4'));
        });
        if (row == nullptr) return;
        const std::string_view cell = cell_in(*row, column);
        const std::string advice = map_advice(
            table, column, {use.meaning + ",days", use.meaning + ",hours", use.meaning + ",minutes"});
        if (cell.size() == 6 && csv::is_digits(cell)) {
            ask_for_unit(
                table, column, quote(cell) + " may be a date, a month, or a time since the plan begins",
                R"(the setting "date_numbers" must say which, such as yyyymm for months, or )" + advice);
        } else {
            ask_for_unit(table, column,
                         quote(cell) + " is no date. It may be a time since the plan begins, but has no unit",
                         advice);
        }
    }

    static void check_quantity(Table& table, std::size_t column) {
        if (table.role != Role::routings || table.order_column() != kNoColumn) return;
        if (table.cells(column).all(is_one)) return table.drop(column, true);
        ask(table, column, "the times may be for this quantity", {"base_quantity", "per_cycle", "unused"});
    }

    /// The pieces in a cycle divide a cycle's time. A time for one piece or a rate may allow for them
    /// already.
    void check_cycle(Table& table, std::size_t column) const {
        for (const Table& other : tables_) {
            for (std::size_t time = 0; time < other.columns.size(); ++time) {
                if (!is_listed(other.columns[time].meaning, "unit_time|rate") ||
                    table.cells(column).all(is_one) ||
                    (other.columns[time].meaning == "unit_time" &&
                     mentions(other.titles[time], "cycle|zyklus|shot|ciclo")))
                    continue;
                ask(table, column,
                    quote(other.heading(time)) + " may count cycles of this many pieces, or single pieces",
                    {"per_cycle", "unused"});
            }
        }
    }

    /// A rate in kg does not fit a quantity in tonnes.
    void check_measure(Table& table, std::size_t column) const {
        const std::string measure = measure_in(table.titles[column]);
        if (measure.empty()) return;
        const auto is_other = [&](std::string_view text) {
            return measure_in(text) != measure && !measure_in(text).empty();
        };
        for (const Table& other : tables_) {
            for (std::size_t at = 0; at < other.columns.size() && other.holds_work(); ++at) {
                const bool holds_measures = is_listed(csv::heading_key(other.titles[at]),
                                                      "uom|unit|unit of measure|me|einheit|mengeneinheit");
                if (other.columns[at].meaning == "quantity"
                        ? is_other(other.titles[at])
                        : holds_measures && std::ranges::any_of(other.cells(at).values(), is_other))
                    ask(table, column,
                        "it counts " + measure + ", but " + other.place(at) +
                            " has another measure, which is not converted",
                        {table.columns[column].meaning});
            }
        }
    }

    /// Whether one product takes the same time on one machine, whatever the quantity.
    static bool ignores_quantity(const Table& table, std::size_t column) {
        const std::size_t product = table.find("product");
        const std::size_t quantity = table.find("quantity");
        if (product == kNoColumn || quantity == kNoColumn) return false;
        const std::size_t lines = table.find("lines");
        const std::size_t operation = table.find("operation");
        std::map<std::array<std::string_view, 3>, const Row*> first_with;
        bool has_shown_it = false;
        for (const Row& row : table.sheet.rows) {
            const Row& first =
                *first_with
                     .try_emplace({cell_in(row, product), cell_in(row, lines), cell_in(row, operation)}, &row)
                     .first->second;
            if (cell_in(row, quantity) == cell_in(first, quantity) || is_zero(cell_in(row, column))) continue;
            if (cell_in(row, column) != cell_in(first, column)) return false;
            has_shown_it = true;
        }
        return has_shown_it;
    }

    [[nodiscard]] bool may_be_for_one_piece(const Table& table, std::size_t column) const {
        if (!has_lots_ || has_fixed_part(table)) return false;
        if (table.role != Role::orders && table.order_column() == kNoColumn) return true;
        const std::string& title = table.titles[column];
        if (mentions(title, "total|gesamt") || speaks_of_rest(title)) return false;
        // Business Central's run times, beside its `Input Quantity`, are for one piece.
        return mentions(title, "standard|vorgabe") || has_word(title, "run|runtime") ||
               ignores_quantity(table, column) ||
               (table.has("quantity") && mentions(table.titles[table.find("quantity")], "input|einsatz"));
    }

    /// frePPLe adds its `duration` to its `duration per unit`.
    static bool has_fixed_part(const Table& table) {
        return table.has("duration") && table.has("unit_time") &&
               csv::heading_key(table.titles[table.find("unit_time")])
                   .starts_with(csv::heading_key(table.titles[table.find("duration")]) + " per") &&
               table.role != Role::orders && table.order_column() == kNoColumn;
    }

    static bool is_time_of_day(const Table& table, std::size_t column) {
        return is_listed(csv::heading_key(table.titles[column]), "time|zeit|hora|ora|heure") &&
               table.cells(column).first().find(':') != std::string_view::npos &&
               table.cells(column - 1).holds_dates();
    }

    /// A column that is read as the whole time of the work, but may be something else.
    void check_duration(Table& table, std::size_t column) const {
        const Cells cells = table.cells(column);
        if (cells.is_blank()) return;
        if (cells.all(is_zero)) {
            if (table.has("unit_time") || table.has("rate")) return;
            ask(table, column,
                "it is 0 in every row, so it may be the time worked so far and not the time planned",
                {"unused", "duration"});
        } else if (is_time_of_day(table, column)) {
            ask(table, column, "it may be the time of day of the date before it", {"unused", "duration"});
        } else if (table.has("base_quantity") && !table.has("unit_time")) {
            ask(table, column, "it may be for the base quantity, or for the whole quantity",
                {"unit_time", "duration"});
        } else if (table.has("fixed_time") && mentions(table.titles[column], "total|gesamt")) {
            ask(table, column, "it may include the setup time", {"duration"});
            table.columns[column].doubt.advice +=
                " to add them, or " + map_row(table, table.find("fixed_time"), "unused");
        } else if (!table.has("unit_time") && !table.has("rate") && may_be_for_one_piece(table, column)) {
            ask(table, column, "it may be for one piece, or for the whole quantity",
                {"unit_time", "duration"});
        }
    }

    static void check_second_time(Table& table, std::size_t column, std::size_t first) {
        if (has_fixed_part(table)) return;
        ask(table, column, "this and " + quote(table.heading(first)) + " both give the time of the work",
            {"unused"});
        table.columns[column].doubt.advice +=
            " or " + map_row(table, first, "unused") + ", or name both to add them";
    }

    std::vector<Table>& tables_;
    const Conventions& conventions_;
    bool needs_units_;
    bool has_quantities_ = false;
    bool has_calendars_ = false;
    bool has_own_times_ = false;  // the work has, and needs no rate of a machine
    bool has_lots_ = false;       // some quantity is not 1
};

}  // namespace

void check_times(std::vector<Table>& tables, const Conventions& conventions) {
    TimeChecks checks(tables, conventions);
    for (Table& table : tables) checks.check(table);
}

}  // namespace swo::io::import
