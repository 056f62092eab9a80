#pragma once

#include "io/csv/reading.hpp"

namespace swo::io::csv {

/// A fault for each column that no field has claimed, but that could bear on the plan. Call it before the
/// first row.
void check_spare_columns(Reading& reading, const Records& records);

bool has_batch_lines(const schedule::ProblemSpec& spec);

}  // namespace swo::io::csv
