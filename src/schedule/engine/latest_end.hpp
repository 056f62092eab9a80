#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// The latest end of the earlier job of a link, if the later one may take no later times than these.
inline Time latest_end_before(const Link& link, Span later, Time earlier_length) {
    if (later.from == kNever) return link.from_start ? later.to : kNever;
    const Time origin = link.latest_origin_for(later.from);
    return link.from_start ? std::min(later.to, origin + earlier_length) : origin;
}

/// The latest start, on any of its lines, from which a job ends by this time.
inline Time latest_start_of(const Problem& problem, Index job, Time end) {
    Time start = -kNever;
    for (const Index line : problem.eligibility.lines_of(job)) {
        const Time duration = problem.eligibility.duration(job, line);
        if (end - duration > start)
            start = std::max(start, latest_start(problem.work_hours(job, line), problem.now, end, duration));
    }
    return start;
}

}  // namespace swo::schedule
