#pragma once

#include <memory>

#include "schedule/model/timing.hpp"
#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// Gives times to the search's sequences: each job as early as it can be, and each changeover as late as it
/// can be without delaying its job.
Solution make_timetable(std::shared_ptr<const Problem> problem, const Sequences& sequences,
                        const FlatArray<Index>& priorities);

}  // namespace swo::schedule
