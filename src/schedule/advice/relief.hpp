#pragma once

#include <vector>

#include "schedule/advice/bottlenecks.hpp"
#include "schedule/advice/time_limit.hpp"

namespace swo::schedule {

/// Gives the first few bottlenecks their relief. Each change is searched on a copy, and compared with a
/// search of the unchanged plant that is as long and starts from the same plan. A cancel, or the end of the
/// time, leaves the rest without.
void measure_relief(const Solution& plan, std::vector<Bottleneck>& bottlenecks, TimeLimit& limit);

}  // namespace swo::schedule
