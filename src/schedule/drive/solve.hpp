#pragma once

#include "schedule/drive/run.hpp"

namespace swo::schedule {

/// Every phase of a search, in order. It ends only with a proof that the best plan is optimal.
search::Task solve(Run& run, Scope scope);

}  // namespace swo::schedule
