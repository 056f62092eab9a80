#pragma once

// The parts of compile() that deal with `hold`, where a link alone cannot say it: one of the two jobs is
// running or done.

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// Notes the hold of one of this job's links. `place` is the link's.
void note_hold(Problem& problem, Index job, const Link& link, const Place& place);

/// Fails if a job that is done still occupies a line on which another is running.
void check_held_lines(const Problem& problem);

/// Turns the holds of running jobs, whose ends are known by now, into times.
void fold_running_holders(Problem& problem);

}  // namespace swo::schedule
