#pragma once

#include "schedule/engine/polisher.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

// Independent lines have a planner and a search of their own, which are faster. These choose, and what they
// make borrows the problem and the bounds.

std::unique_ptr<Planner> make_planner(const Problem& problem, const LowerBounds& bounds, Planner::Style style,
                                      search::Random& random);

std::unique_ptr<Polisher> make_polisher(const Problem& problem, const LowerBounds& bounds,
                                        search::Random& random);

std::unique_ptr<search::Worker> make_usual_worker(const Problem& problem, const LowerBounds& bounds,
                                                  const search::Method& method, search::Random random,
                                                  std::shared_ptr<const search::Answer> start);

/// The usual one, or a DeadlineWorker if the start misses deadlines.
std::unique_ptr<search::Worker> make_default_worker(const Problem& problem, const LowerBounds& bounds,
                                                    const search::Method& method, search::Random random,
                                                    std::shared_ptr<const search::Answer> start);

}  // namespace swo::schedule
