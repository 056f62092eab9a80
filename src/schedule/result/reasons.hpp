#pragma once

#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// Why the search left a job out: a code for programs and a sentence for people.
UnscheduledJob explain_left_out(const Problem& problem, Index index, const FlatArray<char>& placed);

/// The same for a plan from elsewhere, whose reasons are its own.
UnscheduledJob left_out_as_stated(Index index);

}  // namespace swo::schedule
