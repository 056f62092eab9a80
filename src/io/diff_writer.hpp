#pragma once

#include <string>
#include <vector>

#include "schedule/result/diff.hpp"

namespace swo::io {

/// `clock` is that of the later plan.
std::string write_diff(const std::vector<schedule::Change>& changes, const schedule::Clock& clock);

}  // namespace swo::io
