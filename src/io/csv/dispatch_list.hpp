#pragma once

#include "schedule/result/solution.hpp"

namespace swo::io::csv {

inline constexpr std::string_view kLeftOut = "left out: ";  // begins the note that gives the reason

/// What the column `plan_id` has in every row. It changes with any job's line or start.
std::string plan_id_of(const schedule::Solution& solution);

/// A row for each job, line by line in running order, and then those that are left out. Jobs of routes that
/// were not chosen have none. Times are those of the plant's clocks, in a form that spreadsheets take for
/// dates.
std::string write_dispatch_list(const schedule::Solution& solution, char separator);

/// The same as an xlsx workbook, with ids as text and times as real dates.
std::string write_dispatch_workbook(const schedule::Solution& solution);

}  // namespace swo::io::csv
