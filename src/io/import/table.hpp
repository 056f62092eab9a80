#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/import/column_cells.hpp"
#include "io/import/column_use.hpp"
#include "io/import/roles.hpp"

namespace swo::io::import {

/// Stands for a column that a sheet does not have. Its cells are empty.
inline constexpr std::size_t kNoColumn = SIZE_MAX;

/// A sheet of an export, and what it and its columns are taken for.
struct Table {
    /// The first column with this meaning, or kNoColumn.
    [[nodiscard]] std::size_t find(std::string_view meaning) const;
    [[nodiscard]] std::vector<std::size_t> find_all(std::string_view meaning) const;
    [[nodiscard]] bool has(std::string_view meaning) const { return find(meaning) != kNoColumn; }
    /// Whether its rows say how long the work takes.
    [[nodiscard]] bool has_times() const;
    [[nodiscard]] bool has_dates() const { return has("due") || has("deadline"); }
    /// Whether a status or a flag says which rows are finished, and not only which are cancelled.
    [[nodiscard]] bool marks_finished() const;
    [[nodiscard]] bool holds_work() const { return role == Role::orders || role == Role::routings; }
    [[nodiscard]] bool is_matrix() const { return role == Role::changeovers && !(has("from") && has("to")); }
    /// The column that names the order: `order`, or else `id`.
    [[nodiscard]] std::size_t order_column() const { return has("order") ? find("order") : find("id"); }
    /// The column whose value the rows of one order, routing or product share.
    [[nodiscard]] std::size_t key_column() const;
    /// The column that names an operation, or else the one that numbers it.
    [[nodiscard]] std::size_t operation_column() const {
        return has("operation_name") ? find("operation_name") : find("operation");
    }
    /// The column that gives each row's unit for this column of times.
    [[nodiscard]] std::size_t unit_column_of(std::size_t column) const;

    [[nodiscard]] Cells cells(std::size_t column) const { return {sheet, column}; }
    [[nodiscard]] const std::string& heading(std::size_t column) const { return sheet.header.cells[column]; }
    [[nodiscard]] std::string place(std::size_t column) const;
    /// A CSV file's name, or a sheet's without its workbook.
    [[nodiscard]] std::string short_name() const;

    /// Leaves a column unused, and notes what it looked like.
    void drop(std::size_t column, bool is_accounted_for = false);

    csv::File file;
    csv::Sheet sheet;
    std::string map_name;             // short_name(), unless another sheet has that too
    std::vector<std::string> titles;  // the headings, with what a row of units adds to them
    std::vector<ColumnUse> columns;
    Role role = Role::unused;
    bool is_role_mapped = false;
    Rows rows = Rows::by_number;
    bool are_rows_mapped = false;
    bool has_operation_numbers = false;  // and not only names
    double unit = 0;                     // of the cells of a changeover matrix, in seconds
    std::string lines;                   // from the map: the machines of rows that name none
    Doubt doubt;
};

/// The values in each column with one of these meanings, in the tables that are used, except `other_than`.
Values values_of(const std::vector<Table>& tables, std::string_view meanings,
                 const Table* other_than = nullptr);

/// Whether a sheet of confirmations tells a part of the work from all of it.
bool shows_progress(const Table& confirmations, const std::vector<Table>& tables);

/// Whether a heading speaks of what is still to do: `Remaining Qty`, `Restzeit`.
bool speaks_of_rest(std::string_view heading);
/// Whether it speaks of a group of machines: `Work Center`, `Resource group`.
bool speaks_of_centre(std::string_view heading);

}  // namespace swo::io::import
