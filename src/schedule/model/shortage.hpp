#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// Decides on whom a shortage falls, by setting what a required job with a date adds to a plan's rank if it
/// is left out: `unplaced_weight` is its `weight`, and `urgency` is -`weight` × its date. So among plans that
/// leave out the same weight, the best leaves out the latest demand.
void weigh_unplaced_jobs(Problem& problem);

}  // namespace swo::schedule
