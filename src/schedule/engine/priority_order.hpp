#pragma once

#include "schedule/engine/lower_bounds.hpp"
#include "schedule/engine/plan_answer.hpp"

namespace swo::schedule {

// A plan as one order of its jobs, and back.
//
// The order goes through the plan in *waves*, each the next few jobs for every line by their starts. Within a
// wave it goes line by line. So it is an order of priority, and yet all but names each job's line: that is
// the line of the job before it or one of the next, and one that can make it with a short changeover.

/// `starts` is by job. The jobs that are on no line come last, in the order of `all`.
FlatArray<Index> order_of_plan(const Sequences& sequences, const FlatArray<double>& starts,
                               const FlatArray<Index>& all);

/// The most likely sequences behind an order, by the Viterbi algorithm. Jobs may have gone from it. No times
/// are used, so it does not matter how closely the plant has followed the plan.
Sequences plan_of_order(const Problem& problem, const LowerBounds& bounds, const FlatArray<Index>& order);

}  // namespace swo::schedule
