#include "schedule/result/reasons.hpp"

#include "base/text.hpp"
#include "schedule/model/timing.hpp"

namespace swo::schedule {
namespace {

/// What would become of a job on its lines, if it had them to itself and needed no changeover.
struct Prospects {
    bool any_open = false;
    bool finishes_with_pauses = false;
    bool finishes = false;
    bool meets_deadline = false;
    bool any_closes = false;
    bool any_bans = false;
};

Prospects prospects_of(const Problem& problem, Index index) {
    const Job& job = problem.jobs[index];
    Prospects prospects;
    for (const Index line : problem.eligibility.lines_of(index)) {
        const LineTiming<AllFeatures> timing(problem, line);
        const Moment ready = timing.ready(timing.first_free(), 0, job);
        const Time end = timing.end(ready, job, timing.duration(index)).time;
        prospects.any_open |= !timing.overruns(timing.after_work(ready, 1).time);
        prospects.finishes_with_pauses |=
            !timing.overruns(timing.after_work(ready, timing.duration(index)).time);
        if (timing.overruns(end)) continue;
        prospects.finishes = true;
        prospects.meets_deadline |= end <= job.deadline;
        prospects.any_closes |= timing.line().ever_closes();
        prospects.any_bans |= problem.changeovers.has_bans(line);
    }
    return prospects;
}

}  // namespace

UnscheduledJob left_out_as_stated(Index index) {
    return {index, "stated", "the plan leaves it out"};
}

UnscheduledJob explain_left_out(const Problem& problem, Index index, const FlatArray<char>& placed) {
    const Job& job = problem.jobs[index];
    if (problem.eligibility.lines_of(index).empty()) return {index, "no_line", "no line can make it"};
    if (job.state == JobState::running) {
        return {index, "closed", "it is running, but its line never opens long enough again to finish it"};
    }
    for (const Link& link : problem.coupling.predecessors[index]) {
        if (placed[link.job] == 0) {
            return {index, "predecessor",
                    "its predecessor " + quote(problem.job_id(link.job)) + " is left out"};
        }
    }
    const Prospects prospects = prospects_of(problem, index);
    if (!prospects.finishes) {
        if (!prospects.any_open) {
            return {index, "closed", "all its lines are shut from the time it could start"};
        }
        if (prospects.finishes_with_pauses) {
            return {index, "no_stretch", "it may not be interrupted, and fits no open stretch of its lines"};
        }
        return {index, "closed", "its lines are shut for good before it could be finished"};
    }
    if (job.optional) {
        if (!prospects.meets_deadline) {
            return {index, "deadline", "it is optional, and cannot meet its deadline"};
        }
        return {index, "skipped",
                "it is optional, and no place was found that is better than its skip_cost of " +
                    number_text(job.skip_cost)};
    }
    if (!prospects.any_closes) {
        return {index, "forbidden", "every place found for it on its lines needs a forbidden changeover"};
    }
    return {index, "no_room",
            std::string("no place was found where it and its changeover fit the open time of its lines") +
                (prospects.any_bans ? " without a forbidden changeover" : "")};
}

}  // namespace swo::schedule
