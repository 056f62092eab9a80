#pragma once

// All that the library knows of a host's own problem, and of its solution.

#include <string>
#include <vector>

#include "search/solver.hpp"

namespace swo::io {

std::string write_elements(const std::vector<std::string>& ids);
std::string write_ranking(const search::Snapshot& snapshot);

}  // namespace swo::io
