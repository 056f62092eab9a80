#pragma once

#include "io/csv/reading.hpp"
#include "io/import/table.hpp"

namespace swo::io::import {

/// Reads the lines, and makes a job of each step of each order. `has_months` is for the setting
/// date_numbers = yyyymm. Returns how many orders and steps are left out because they are finished.
std::size_t read_lines_and_jobs(const std::vector<Table>& tables, bool has_months, csv::Reading& reading);

}  // namespace swo::io::import
