#pragma once

#include <string>
#include <vector>

#include "schedule/result/comparison.hpp"
#include "schedule/result/diff.hpp"

namespace swo::io {

/// `clock` is that of the later plan.
std::string write_diff(const std::vector<schedule::Change>& changes, const schedule::Clock& clock);

/// The same, led by the figures of the two plans.
std::string write_diff(const std::vector<schedule::Change>& changes, const schedule::Clock& clock,
                       const schedule::PlanFigures& before, const schedule::PlanFigures& after);

}  // namespace swo::io
