#pragma once

// What a plan is worth where work varies, from its replays.

#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// If work varies, sets `expected_cost`, and each dated job's `on_time_chance`. It needs `cost`.
void assess_risk(Solution& plan);

/// By when the jobs from `first_job` on have all ended, nine times in ten. It is never before their planned
/// end.
Time safe_end(const Solution& plan, Index first_job);

}  // namespace swo::schedule
