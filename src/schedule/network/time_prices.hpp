#pragma once

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

/// By line: what its work and its changeovers cost, for each unit of the mean shadow price of time.
///
/// Fast lines pay more. A changeover pays extra for a crew that jobs waited for in this plan, which must be
/// whole. `jobs` are the placeable ones.
FlatArray<TimePrice> price_factors(const CoupledPlan& plan, const FlatArray<Index>& jobs);

}  // namespace swo::schedule::coupled
