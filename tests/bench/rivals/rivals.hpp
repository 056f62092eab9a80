// The methods that the paper compares itself with, each in its plain form.
#pragma once

#include <string>

#include "color/colors.hpp"
#include "schedule/model/problem.hpp"
#include "search/budget.hpp"

namespace swo::rivals {

/// Returns JSON: the best plan's `sequences`, and the `progress` of its cost.
std::string schedule_by_tabu(const schedule::Problem& problem, const search::Budget& budget);

/// `method` is "greedy", "impasse" or "tabucol". It stops early at `enough` colours.
color::Colors color_by(const std::string& method, const color::Graph& graph, Index enough,
                       const search::Budget& budget);

}  // namespace swo::rivals
