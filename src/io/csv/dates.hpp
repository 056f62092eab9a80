// Dates as people type them, turned into the ISO 8601 that the format takes. Each fails with the cause alone.
#pragma once

#include <string_view>
#include <vector>

#include "io/csv/habits.hpp"
#include "schedule/model/spec.hpp"

namespace swo::io::csv {

std::string read_date(std::string_view text, Habits& habits);
/// A date, or a number of units since the origin.
schedule::TimeSpec read_moment(std::string_view text, Habits& habits);
/// `6:00`, `06:00:00` or `6 pm`, as `HH:MM`.
std::string read_time_of_day(std::string_view text, Habits& habits);
/// `mon-fri`, `Sat, Sun` or `Monday|Tuesday`, as the format's names.
std::vector<std::string> read_days(std::string_view text, Habits& habits);

}  // namespace swo::io::csv
