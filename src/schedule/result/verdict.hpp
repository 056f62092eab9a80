#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "schedule/result/solution.hpp"
#include "schedule/result/stated_plan.hpp"

namespace swo::schedule {

/// Something wrong with a plan from elsewhere.
struct Fault {
    const char* kind;  // "rule": the plan cannot be carried out; "claim": it says something untrue of itself
    std::string job;   // may be empty
    std::string message;
};

struct Verdict {
    std::vector<Fault> faults;
    std::optional<Solution> solution;  // the plan priced afresh, unless it breaks a rule
};

/// Holds a plan against its problem. Its times are taken as they stand, however much idle time they leave.
Verdict check_plan(std::shared_ptr<const Problem> problem, const StatedPlan& plan);

}  // namespace swo::schedule
