// Dates as people type them, turned into the ISO 8601 that the format takes.
// A reader's error has no place; the caller adds it.
#pragma once

#include <string_view>
#include <vector>

#include "io/csv/dialect.hpp"
#include "schedule/model/spec.hpp"

namespace swo::io::csv {

/// In the column `to` of a closed period.
inline constexpr std::string_view kNoEnd = "never";

/// Whether it is a date with the time 00:00.
bool is_at_midnight(const schedule::TimeSpec& time);

std::string read_date(std::string_view text, Dialect& dialect);
/// A date, or a number of units since the origin.
schedule::TimeSpec read_moment(std::string_view text, Dialect& dialect);
/// `6:00`, `06:00:00` or `6 pm`, as `HH:MM`.
std::string read_time_of_day(std::string_view text, Dialect& dialect);
/// `mon-fri`, `Sat, Sun` or `Monday|Tuesday`, as the format's names.
std::vector<std::string> read_days(std::string_view text, Dialect& dialect);

}  // namespace swo::io::csv
