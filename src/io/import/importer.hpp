#pragma once

// Turns an ERP's exports into a problem. It works in two steps, so that a planner can correct the first: it
// decides what each sheet and column is (survey.hpp), and then it reads them (jobs.hpp).

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv/folder.hpp"
#include "schedule/model/problem.hpp"

namespace swo::io::import {

struct Import {
    std::shared_ptr<const schedule::Problem> problem;
    std::string report;  // what each sheet and column was taken for, and what was left unused
    std::vector<std::string> warnings;
};

/// `exports` are CSV files and workbooks of any name, and settings. `map` may be empty.
/// Where they can be read in two ways, or hold something unused that could bear on the plan, the error asks
/// for a map. Its message has the report, and then each fault.
Import import_exports(const csv::Folder& exports, std::string_view map);

/// What the sheets and columns are taken for, as a map. It also works where import_exports() cannot tell.
std::string draft_map(const csv::Folder& exports, std::string_view map);

}  // namespace swo::io::import
