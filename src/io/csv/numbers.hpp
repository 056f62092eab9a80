// Numbers, durations and flags as people type them. Each reader fails with the cause alone.
#pragma once

#include <string_view>

#include "io/csv/habits.hpp"

namespace swo::io::csv {

/// With a decimal point or comma, and any grouping of thousands.
double read_number(std::string_view text, Habits& habits);
std::int64_t read_whole(std::string_view text, Habits& habits);
/// A number of units, `2:30`, `2.5h`, `1h 30min` or `PT2H30M`.
schedule::Time read_duration(std::string_view text, Habits& habits);
bool read_flag(std::string_view text, Habits& habits);

/// Fails with the cell's text and what is wrong with it.
[[noreturn]] void refuse(std::string_view text, const std::string& cause);

}  // namespace swo::io::csv
