#pragma once

#include "io/csv/reading.hpp"

namespace swo::io::csv {

/// A fault for each file that is not read, but that could bear on the plan, and a warning for the others.
void check_spare_files(Reading& reading);

}  // namespace swo::io::csv
