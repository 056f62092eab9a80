#pragma once

#include "schedule/engine/lower_bounds.hpp"

namespace swo::schedule {

/// The jobs of the routes that are not taken, rising. An order takes its forced route, or else that of its
/// first job among `wanted`, or else the one that promises most by the bounds.
FlatArray<Index> jobs_not_chosen(const Problem& problem, const LowerBounds& bounds,
                                 const FlatArray<Index>& wanted);

}  // namespace swo::schedule
