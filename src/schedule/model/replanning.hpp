#pragma once

// The parts of compile() that deal with work already planned, begun or finished.

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// Applies `done`, `running`, `setting_up`, `pin` and `planned` to a job.
void read_progress(const Problem& problem, const JobSpec& spec, const Place& place, JobFacts& job);

/// Fails if a line is said to do more at `now` than it can.
void check_work_under_way(const Problem& problem);

/// By line, or kNone.
FlatArray<Index> last_done_jobs(const Problem& problem);

/// What each line is set up for: the values that it states, and else those of the last job done on it.
std::vector<ProductSpec> initial_products(const Problem& problem);

/// Puts each running job first on its line. Needs the lines' open time.
void seat_running_jobs(Problem& problem);

}  // namespace swo::schedule
