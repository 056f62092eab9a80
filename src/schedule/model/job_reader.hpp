#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// The part of compile() that reads each job by itself: its id, its durations and its JobFacts. For a record
/// that is shared with `earlier`, which may be null, those are taken from there. Returns, by job, its index
/// in `earlier` if so, and else kNone.
FlatArray<Index> read_jobs(Problem& problem, const Problem* earlier);

/// By position in a list: the index that a whole problem has for the job of that id, or kNone. It is quick
/// where one was edited from the other.
FlatArray<Index> find_jobs(const Problem& problem, const SharedList<JobSpec>& jobs);

/// The same for the very same record.
FlatArray<Index> find_shared_jobs(const Problem& problem, const SharedList<JobSpec>& jobs);

}  // namespace swo::schedule
