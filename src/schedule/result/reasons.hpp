#pragma once

#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// Why the search left a job out: a code for programs and a sentence for people.
UnscheduledJob explain_left_out(const Problem& problem, Index job, const FlatArray<char>& placed);

}  // namespace swo::schedule
