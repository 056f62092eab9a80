#pragma once

#include "schedule/network/plan/sensitivity.hpp"

namespace swo::schedule::coupled {

/// Writes each job's excess cost. A job's predecessors carry its blame too, or its own priority would do
/// nothing, and the holder of a resource that it waited for carries half. The analysis must be of all jobs.
void assign_blame(const CoupledPlan& plan, const Sensitivity& sensitivity, FlatArray<double>& blame);

}  // namespace swo::schedule::coupled
