#pragma once

#include <string>

#include "schedule/result/solution.hpp"
#include "schedule/result/stated_plan.hpp"
#include "store/sqlite.hpp"

namespace swo::store {

/// What the store keeps of a run's plan.
struct StoredPlan {
    std::string problem_json;
    std::string solution_json;    // where the jobs are kept as rows, without them
    schedule::StatedPlan rows{};  // those jobs, with the `planned` and the locks that they repeat
};

/// The run must be a schedule.
StoredPlan read_stored_plan(Database& database, std::int64_t run);

/// It is priced afresh, and keeps what only its run could know: the statistics, the warm start, and why jobs
/// were left out.
schedule::Solution restore_solution(StoredPlan stored);

std::shared_ptr<const schedule::Problem> restore_problem(const std::string& json);

}  // namespace swo::store
