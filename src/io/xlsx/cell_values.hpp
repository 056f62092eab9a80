#pragma once

// How a workbook stores dates, numbers and text. A date is a number of days, which only its format marks.

#include <optional>
#include <string>
#include <string_view>

#include "io/row.hpp"

namespace swo::io::xlsx {

struct NumberFormat {
    bool has_date = false;
    bool has_time = false;
    std::size_t least_digits = 0;  // 4 for the format 0000, which shows an id with its leading zeros
    std::string unit{};            // `h` for the format 0.0 "H". Only one that speaks of time is kept
};

NumberFormat built_in_format(std::size_t id);
NumberFormat parse_format(std::string_view code);

struct Cell {
    std::string text;
    CellType type = CellType::text;
};

/// A stored number as its format shows it. Days count from 1900, or in some workbooks from 1904.
Cell formatted_number(const std::string& stored, const NumberFormat& format, bool counts_from_1904);

/// The same for a cell of a Strict workbook: a date, a time of day or a duration in ISO 8601. Excel writes
/// them with the noise of a binary fraction, as `10:59:59.9999999999984025`.
Cell formatted_iso_time(const std::string& stored, const NumberFormat& format);

/// The days since 1900 of a date such as `2026-03-02 06:00`. Nothing if a spreadsheet cannot hold it.
std::optional<double> serial_of(std::string_view date);

/// Control characters stand in a workbook's text as `_x000D_`.
std::string unescaped_text(std::string_view text);
/// With those escapes, and those of XML.
std::string escaped_text(std::string_view text);

}  // namespace swo::io::xlsx
