#pragma once

#include "search/solver.hpp"

namespace swo::io::csv {

/// A row for each element in each sampled iteration, in the order of priority.
std::string write_trace(const search::Snapshot& snapshot);

}  // namespace swo::io::csv
