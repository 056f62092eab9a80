#pragma once

#include <vector>

#include "schedule/result/verdict.hpp"

namespace swo::schedule {

/// A stated job whose id and line exist, and whose line can make it in its mode.
struct ResolvedJob {
    Index job;
    Index mode;
    const StatedJob* stated;
    Place place;
};

/// Checks one line's jobs, in their stated order, and adds their rows. Times that the plan leaves out are
/// worked out from each job's start.
void check_line(const Problem& problem, Index line, const std::vector<ResolvedJob>& jobs,
                std::vector<ScheduledJob>& rows, std::vector<Fault>& faults);

}  // namespace swo::schedule
