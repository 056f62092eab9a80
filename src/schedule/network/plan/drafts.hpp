#pragma once

// Plans as a CoupledBuilder replays them.

#include "schedule/engine/plan_answer.hpp"
#include "schedule/network/plan/network.hpp"

namespace swo::schedule::coupled {

/// The jobs by their starts, if there are any, with each line's order kept whatever those say. A job's
/// predecessors come before it unless the two orders contradict each other.
Draft draft_of(const Network& network, const Seed& seed);
Draft draft_of(const Network& network, const PlanAnswer& answer);

/// When the jobs would start if no line waited for another. This stands in for the times of an old plan of
/// which only the sequences are known.
FlatArray<Restraint> unlinked_starts(const Network& network, const Sequences& sequences);

}  // namespace swo::schedule::coupled
