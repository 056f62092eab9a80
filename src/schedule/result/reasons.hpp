#pragma once

#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// What is left of each material that can run short, after the jobs that are placed.
FlatArray<Quantity> final_stocks(const Problem& problem, const FlatArray<char>& placed);

/// Why the search left a job out: a code for programs and a sentence for people.
UnscheduledJob explain_left_out(const Problem& problem, Index index, const FlatArray<char>& placed,
                                const FlatArray<Quantity>& stocks, const std::vector<Index>& not_chosen = {});

/// The same for a plan from elsewhere, whose reasons are its own.
UnscheduledJob left_out_as_stated(Index index);

}  // namespace swo::schedule
