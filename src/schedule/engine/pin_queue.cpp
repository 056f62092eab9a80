#include "schedule/engine/pin_queue.hpp"

#include <algorithm>

namespace swo::schedule {

PinQueue::PinQueue(const Problem& problem, const LowerBounds& bounds) : problem_(problem), bounds_(bounds) {
    if (std::ranges::none_of(problem.jobs, &Job::has_pinned_start)) return;
    lines_.set_count(problem.lines.count());
    FlatArray<Time> starts(problem.jobs.count(), kNever);
    for (auto job = problem.coupling.order.rbegin(); job != problem.coupling.order.rend(); ++job) {
        if (!bounds.jobs[*job].placeable) continue;
        Time& start = starts[*job];
        // Each step before a pin may have to wait for about one job.
        for (const Link& link : problem.coupling.successors[*job]) {
            if (starts[link.job] == kNever) continue;
            start = std::min(start, link.latest_origin_for(starts[link.job]) - bounds.jobs[*job].duration -
                                        static_cast<Time>(bounds.job_time));
        }
        if (problem.jobs[*job].has_pinned_start()) start = problem.jobs[*job].pinned_start;
        if (start == kNever) continue;
        for (const Index line : problem.eligibility.lines_of(*job)) lines_[line].push_back({start, *job});
    }
    for (FlatArray<Entry>& waiting : lines_) std::ranges::stable_sort(waiting, std::greater(), &Entry::start);
}

/// With a changeover before it and one after.
Time PinQueue::end_after(Index job, Index line, Time free) const {
    const OpenTime& hours = problem_.lines[line].hours;
    const Time changeover = std::min(problem_.changeovers.longest(line), static_cast<Time>(bounds_.job_time));
    const Time work = problem_.eligibility.duration(job, line) + 2 * changeover;
    return hours.finish(hours.at(std::max(free, bounds_.jobs[job].start)), work).time;
}

}  // namespace swo::schedule
