#pragma once

#include <memory>

#include "schedule/engine/engine.hpp"
#include "search/options.hpp"

namespace swo::schedule {

// Independent lines have a planner and an engine of their own, which are faster. These choose, and what they
// make borrows the problem and the bounds.

std::unique_ptr<Planner> make_planner(const Problem& problem, const LowerBounds& bounds, Planner::Style style,
                                      search::Random& random);

std::unique_ptr<Engine> make_engine(const Problem& problem, const LowerBounds& bounds,
                                    const search::Method& method, search::Random random);

}  // namespace swo::schedule
