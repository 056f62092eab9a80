#pragma once

// A map says what sheets and columns are, where their headings do not. It is a CSV file, so that a planner
// can correct it in a spreadsheet.

#include <string>
#include <string_view>
#include <vector>

#include "io/import/table.hpp"

namespace swo::io::import {

struct MapRow {
    std::string sheet;   // may hold one `*`, for file names with a date
    std::string column;  // empty where the row is about the sheet itself
    ColumnUse use;
    std::string place{};

    [[nodiscard]] bool is_for(const Table& table) const;
};

/// Without the rows that give no meaning. Fails with every row that has an unknown meaning or unit.
/// `format` is that of the exports.
std::vector<MapRow> read_map(std::string_view bytes, const csv::TextFormat& format);

/// What the tables and their columns are taken for, with a note on each doubt.
std::string write_map(const std::vector<Table>& tables);

/// Whether this is the header of a map, which `*.csv` may have put among the exports.
bool is_header_of_map(const Row& header);

/// `hours` for 3600, `hours per 100` for that many pieces, or `m:ss`.
std::string unit_name(const ColumnUse& use);

}  // namespace swo::io::import
