#pragma once

// The part of a review that looks at ids, families and attributes.

#include "schedule/model/findings.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {

void find_similar_ids(const Problem& problem, Findings& findings);
void find_similar_values(const Problem& problem, Findings& findings);
void find_error_values(const Problem& problem, Findings& findings);

}  // namespace swo::schedule
