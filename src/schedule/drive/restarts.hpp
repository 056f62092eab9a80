#pragma once

#include "schedule/drive/run.hpp"

namespace swo::schedule {

/// Whether the default search is on a problem that is small enough.
bool suits_restarts(const Run& run);

/// Once the run has long gained nothing, it takes every other iteration for *random restarts*: short descents
/// from plans that are drawn at random.
///
/// Annealing always goes back to its best plan, and never accepts one more unscheduled job or broken freeze.
/// So it can miss a plan that needs several changes at once, each of them far worse alone.
search::Task restart_when_stuck(Run& run);

}  // namespace swo::schedule
