#pragma once

#include "io/json.hpp"
#include "schedule/result/stated_plan.hpp"

namespace swo::io {

/// Ignores unknown fields. A job needs only `id`, `line`, and `start` or `start_at`.
schedule::StatedPlan read_solution(const Json& document);

}  // namespace swo::io
