#pragma once

// What the cells of a column tell about it, where its heading leaves a doubt.

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "io/csv/sheet.hpp"

namespace swo::io::import {

using Values = std::unordered_set<std::string_view>;

/// Trimmed, and empty for `NULL`.
std::string_view cell_in(const Row& row, std::size_t column);

bool has_digit(std::string_view cell);
/// `12`, `-3` or `7,5`, with no unit.
bool is_bare_number(std::string_view cell);
bool is_zero(std::string_view cell);
bool is_one(std::string_view cell);
/// 1 or 100%, as a factor that changes nothing.
bool is_full(std::string_view cell);
/// `yes`, `FALSE`, `X` and the like.
bool is_flag(std::string_view cell);
/// Whether a cell of a matrix says yes, as `x` and a level from 1 to 9 do. Nothing if it is no such mark.
std::optional<bool> read_mark(std::string_view cell);
bool is_date(std::string_view cell);
/// `10` for `10.0`, as pandas writes whole numbers in a column with gaps.
std::string_view without_point_zero(std::string_view cell);

/// One column of a sheet. Its tests pass over empty cells.
struct Cells {
    template <class Test>
    [[nodiscard]] const Row* find(Test test) const {
        const auto row = std::ranges::find_if(sheet.rows, [&](const Row& any) {
            const std::string_view cell = cell_in(any, column);
            return !cell.empty() && test(cell);
        });
        return row == sheet.rows.end() ? nullptr : &*row;
    }
    template <class Test>
    [[nodiscard]] bool any(Test test) const {
        return find(test) != nullptr;
    }
    /// Also true of a blank column.
    template <class Test>
    [[nodiscard]] bool all(Test test) const {
        return !any([&](std::string_view cell) { return !test(cell); });
    }

    [[nodiscard]] std::string_view first() const;
    [[nodiscard]] bool is_blank() const { return first().empty(); }
    [[nodiscard]] bool has_gaps() const;
    [[nodiscard]] bool is_constant() const;
    [[nodiscard]] bool is_unique() const;
    [[nodiscard]] Values values() const;
    /// From 0 to 1: how many of its cells are among these.
    [[nodiscard]] double share_among(const Values& others) const;

    /// Whether it holds only words such as `H` and `MIN`.
    [[nodiscard]] bool holds_units_of_time() const;
    /// Whether one of its first values is a date.
    [[nodiscard]] bool holds_dates() const;
    /// Whether each of its cells equals the one beside it in the other column.
    [[nodiscard]] bool repeats(std::size_t other) const;
    /// Whether each of its values always stands beside the same value of the other column.
    [[nodiscard]] bool determines(std::size_t other) const;

    const csv::Sheet& sheet;
    std::size_t column;
};

}  // namespace swo::io::import
