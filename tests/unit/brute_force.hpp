#pragma once

#include <memory>

#include "schedule/model/problem.hpp"
#include "search/answer.hpp"

namespace swo::testing {

/// The best rank of any plan of a tiny problem. It tries every order of changeovers and jobs, timed one unit
/// at a time, and shares no code with the search.
search::Rank brute_force(const std::shared_ptr<const schedule::Problem>& problem);

}  // namespace swo::testing
