#pragma once

// When a plan holds its resources, and how much there is of them.

#include <vector>

#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// A job takes some of a resource or gives it back. Without a job, the capacity changes.
struct ResourceChange {
    Time time;
    Amount amount;
    Index job;
};

/// By row, the spans in which its changeover is worked on. Empty unless that pauses.
using SetupStretches = std::vector<std::vector<Span>>;

SetupStretches find_setup_stretches(const Problem& problem, const std::vector<ScheduledJob>& rows);

/// People are let go while the work pauses. A tool is held throughout, and by a running job from `now`.
std::vector<Span> held_for_work(const Problem& problem, Index resource, const ScheduledJob& row);

std::vector<Span> held_for_setup(const Problem& problem, Index resource, const ScheduledJob& row,
                                 const std::vector<Span>& stretches);

/// One stay of a mounted tool on a line.
struct Mounting {
    Index resource;
    Index line;
    Span span;
    Index first_row;  // of the run of jobs that need it
    Index last_row;
};

/// Line by line. A tool that cannot run short has none.
std::vector<Mounting> mountings(const Problem& problem, const std::vector<ScheduledJob>& rows);

/// From a capacity of 0, as far as `until`.
std::vector<ResourceChange> capacity_changes(const Problem& problem, Index resource, Time until);

}  // namespace swo::schedule
