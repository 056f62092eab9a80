#pragma once

// Excel workbooks (xlsx, ECMA-376), as rows of cells.

#include <string>
#include <string_view>
#include <vector>

#include "io/row.hpp"

namespace swo::io::xlsx {

/// The text of a cell whose formula has no value that can be trusted.
inline constexpr std::string_view kNotCalculated = "#FORMULA NOT CALCULATED!";

struct Worksheet {
    std::string name;
    std::vector<Row> rows;  // without the empty ones
    bool is_hidden = false;
};

/// Whether the bytes are a zip archive, or the container of an old or password-protected workbook.
bool looks_like_workbook(std::string_view bytes);

/// A cell's number format decides whether it is a date, a date with a time, or a duration such as `26:30:00`.
/// A number whose format shows a unit of time comes with it, as `8 h`.
/// A formula gives its stored value. A cell that is merged downwards gives its value to each of its rows.
std::vector<Worksheet> read_workbook(std::string_view bytes);

/// The first row of each sheet is its header. Text is never run as a formula.
std::string write_workbook(const std::vector<Worksheet>& sheets);

}  // namespace swo::io::xlsx
