#pragma once

#include "schedule/drive/run.hpp"

namespace swo::schedule {

/// Takes a little of a run's time for short searches on the rule for ties:
///
/// - first, after a repair, which mends most of a small change without moving the rest;
/// - now and then, so that a run which is cancelled has a sensible plan;
/// - at the end of a run;
/// - once the plan is optimal, for a bounded time.
///
/// The published method gets only the last, which cannot change its cost.
///
/// Such a search anneals the TieProblem at temperatures far below any true cost, so the plan moves freely
/// among equals and seldom gets worse. That seldom finds the fewest line changes, since the way there leads
/// through late plans. So a long search first gives line changes a real price, and lowers it in stages until
/// the lateness is gone. Each stage costs a copy of the problem and a load of the plan, which is about one
/// iteration for every hundred jobs.
search::Task break_ties(Run& run);

}  // namespace swo::schedule
