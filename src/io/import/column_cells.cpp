#include "io/import/column_cells.hpp"

#include <unordered_map>

#include "io/csv/dates.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/column_use.hpp"

namespace swo::io::import {

std::string_view cell_in(const Row& row, std::size_t column) {
    const std::string_view cell = column < row.cells.size() ? csv::trimmed(row.cells[column]) : "";
    return cell == "NULL" ? "" : cell;
}

bool has_digit(std::string_view cell) {
    return std::ranges::any_of(cell, [](char c) { return c >= '0' && c <= '9'; });
}

bool is_bare_number(std::string_view cell) {
    if (cell.starts_with('-')) cell.remove_prefix(1);
    const auto is_mark = [](char c) { return c == '.' || c == ','; };
    return has_digit(cell) && std::ranges::count_if(cell, is_mark) <= 1 &&
           std::ranges::all_of(cell, [&](char c) { return is_mark(c) || (c >= '0' && c <= '9'); });
}

bool is_zero(std::string_view cell) {
    return cell.find_first_not_of("0.,:%- ") == std::string_view::npos;
}

bool is_one(std::string_view cell) {
    return without_point_zero(cell) == "1";
}

bool is_full(std::string_view cell) {
    return is_one(cell) || without_point_zero(csv::trimmed(cell.substr(0, cell.find('%')))) == "100";
}

bool is_flag(std::string_view cell) {
    return is_listed(csv::lowered(cell), "true|false|yes|no|y|n|1|0|x|wahr|falsch|ja|nein");
}

std::optional<bool> read_mark(std::string_view cell) {
    const std::string mark = csv::lowered(without_point_zero(cell));
    if (is_zero(mark) || is_listed(mark, "false|no|n|falsch|nein")) return false;
    const bool is_yes =
        is_flag(mark) || is_listed(mark, "✓|✔|•") || (mark.size() == 1 && csv::is_digits(mark));
    return is_yes ? std::optional(true) : std::nullopt;
}

bool is_date(std::string_view cell) {
    if (cell.size() == 8 && csv::is_digits(cell))
        return cell.starts_with("20") && cell.substr(4, 2) >= "01" && cell.substr(4, 2) <= "12" &&
               cell.substr(6) >= "01" && cell.substr(6) <= "31";
    if (cell.size() < 6 || !has_digit(cell) || is_bare_number(cell)) return false;
    csv::Dialect dialect;
    dialect.date_order.observe('d');  // where both orders fit, either will do
    try {
        return !csv::read_date(cell, dialect).empty();
    } catch (const Error&) {
        return false;
    }
}

std::string_view without_point_zero(std::string_view cell) {
    const std::size_t mark = cell.find_last_not_of('0');
    // Three zeros may be a thousand.
    const bool has_zeros = mark != std::string_view::npos && (cell[mark] == '.' || cell[mark] == ',') &&
                           mark + 1 < cell.size() && mark + 4 != cell.size();
    return has_zeros && csv::is_digits(cell.substr(0, mark)) ? cell.substr(0, mark) : cell;
}

std::string_view Cells::first() const {
    const Row* const row = find([](std::string_view) { return true; });
    return row == nullptr ? "" : cell_in(*row, column);
}

bool Cells::has_gaps() const {
    return std::ranges::any_of(sheet.rows, [&](const Row& row) { return cell_in(row, column).empty(); });
}

bool Cells::is_constant() const {
    return all([value = first()](std::string_view cell) { return cell == value; });
}

bool Cells::is_unique() const {
    Values seen;
    return all([&](std::string_view cell) { return seen.insert(cell).second; });
}

Values Cells::values() const {
    Values found;
    for (const Row& row : sheet.rows) found.insert(cell_in(row, column));
    found.erase("");
    return found;
}

double Cells::share_among(const Values& others) const {
    double filled = 0;
    double shared = 0;
    for (const Row& row : sheet.rows) {
        const std::string_view cell = cell_in(row, column);
        if (cell.empty()) continue;
        ++filled;
        if (others.contains(cell)) ++shared;
    }
    return shared == 0 ? 0 : shared / filled;
}

bool Cells::holds_units_of_time() const {
    // `m` and `s` may be metres and sizes.
    return all([](std::string_view cell) { return unit_in_word(csv::lowered(cell)) != 0; }) &&
           any([](std::string_view cell) { return cell.size() > 1 || cell == "h" || cell == "H"; });
}

bool Cells::holds_dates() const {
    constexpr int kMostTried = 20;  // each cell that is no date costs an exception
    int tried = 0;
    const auto ends_search = [&](std::string_view cell) {
        return !is_zero(cell) && (is_date(cell) || ++tried == kMostTried);
    };
    return any(ends_search) && tried < kMostTried;
}

bool Cells::repeats(std::size_t other) const {
    return std::ranges::all_of(sheet.rows, [&](const Row& row) {
        return cell_in(row, column).empty() || cell_in(row, column) == cell_in(row, other);
    });
}

bool Cells::determines(std::size_t other) const {
    std::unordered_map<std::string_view, std::string_view> first_beside;
    return std::ranges::all_of(sheet.rows, [&](const Row& row) {
        const std::string_view value = cell_in(row, column);
        return value.empty() ||
               first_beside.try_emplace(value, cell_in(row, other)).first->second == cell_in(row, other);
    });
}

}  // namespace swo::io::import
