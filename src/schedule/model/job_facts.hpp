#pragma once

#include <cstddef>
#include <cstdint>

#include "schedule/model/job.hpp"

namespace swo::schedule {

/// What a job's record says, checked and in units. It depends on nothing else but the clock and the lines, so
/// an edit that keeps those reads only the records that it has changed. A record is large, and a pass over
/// all jobs looks here to find the few that concern it.
struct JobFacts {
    JobState state = JobState::waiting;
    bool optional = false;
    bool uninterrupted = false;
    bool has_release = false;
    bool has_planned = false;
    bool is_setting_up = false;
    bool has_needs = false;
    bool has_flows = false;  // `uses` or `makes`
    bool has_route = false;
    bool has_lock = false;
    bool has_simple_links = false;  // none has a hold or a calendar
    Index link_count = 0;
    Index planned_line = kNone;
    Index done_line = kNone;
    Cost weight = 1;
    Cost early_weight = 1;
    Cost skip_cost = 0;
    Time release = 0;
    Time due = kNever;
    Time deadline = kNever;
    Time pinned_start = kNever;
    Time planned_start = kNever;
    Time planned_end = kNever;
    Time done_at = -kNever;
    Time max_duration = kNever;
    std::int64_t size = Job().size;
    std::size_t loose_id = 0;  // a hash of the id's loose_key()
};

}  // namespace swo::schedule
