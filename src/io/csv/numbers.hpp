// Numbers, durations and flags as people type them. A reader's error has no place; the caller adds it.
#pragma once

#include <string_view>

#include "io/csv/dialect.hpp"

namespace swo::io::csv {

/// With a decimal point or comma, and any grouping of thousands.
double read_number(std::string_view text, Dialect& dialect);
/// A share or a factor: `0.85` or `85%`. It has no thousands, so any point or comma is the decimal mark.
double read_fraction(std::string_view text, Dialect& dialect);
std::int64_t read_whole(std::string_view text, Dialect& dialect);
/// A number of units, `2:30`, `2.5h`, `1h 30min` or `PT2H30M`.
schedule::Time read_duration(std::string_view text, Dialect& dialect);
/// The length of a unit such as `h`, `min` or `days`, in lower case. 0 if the word is none.
double seconds_in_word(std::string_view word);
/// The same for a cell, which must be a unit.
double read_unit(std::string_view text, Dialect& dialect);
/// The seconds in a duration that says its own unit. Nothing for a bare number.
std::optional<double> stated_seconds(std::string_view text, Dialect& dialect);
/// Of the problem. If it has no unit, the error is about the cell `text`.
double seconds_per_unit(std::string_view text, const Dialect& dialect);
/// Seconds in a unit of that many seconds, without the noise of a spreadsheet's decimals.
double units_in(double seconds, double unit);
bool read_flag(std::string_view text, Dialect& dialect);

/// `06:00:00` for `06:00:00.0000000`, as SQL Server and .NET write it.
std::string_view without_zero_fraction(std::string_view clock);

/// Fails with the cell's text and what is wrong with it.
[[noreturn]] void refuse(std::string_view text, const std::string& cause);

}  // namespace swo::io::csv
