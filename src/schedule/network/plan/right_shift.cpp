#include "schedule/network/plan/right_shift.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

RightShift::RightShift(const Problem& problem, const Sequences& sequences, FlatArray<JobTimes>& times)
    : problem_(problem), times_(times), neighbours_(problem.jobs.count()), resources_(problem) {
    for (Index line = 0; line < sequences.count(); ++line) {
        const FlatArray<Index>& jobs = sequences[line];
        for (Index i = 0; i < jobs.count(); ++i) {
            neighbours_[jobs[i]] = {line, i + 1 == jobs.count() ? kNone : jobs[i + 1]};
            latest_first_.push_back(jobs[i]);
        }
    }
    std::stable_sort(latest_first_.begin(), latest_first_.end(),
                     [&](Index a, Index b) { return times[a].work.to < times[b].work.to; });
    for (const Index job : latest_first_) {
        resources_.book(changeover_of(job), times[job].setup, job);
        resources_.book(work_of(job), times[job].work, job);
    }
    std::reverse(latest_first_.begin(), latest_first_.end());
}

ResourceBook::Work RightShift::changeover_of(Index job) const {
    const Index line = neighbours_[job].line;
    const OpenTime& hours = problem_.setup_hours(line);
    const Span setup = times_[job].setup;
    return resources_.changeover_on(line,
                                    hours.worked(hours.at(setup.to)) - hours.worked(hours.at(setup.from)));
}

ResourceBook::Work RightShift::work_of(Index job) const {
    const Index line = neighbours_[job].line;
    return resources_.job_on(job, line, problem_.eligibility.duration(job, line));
}

void RightShift::shift(const ResourceBook::Work& work, Time limit, Index job, Span& span) {
    if (limit <= span.to) return;
    resources_.cancel(work, span, job);
    span = resources_.latest(work, limit, span);
    resources_.book(work, span, job);
}

void RightShift::shift_changeover(Index job) {
    JobTimes& times = times_[job];
    if (times.setup.from == times.setup.to) {
        times.setup = {times.work.from, times.work.from};
        return;
    }
    shift(changeover_of(job), times.work.from, job, times.setup);
}

void RightShift::shift_work(Index job, Time limit) {
    const Neighbours& place = neighbours_[job];
    limit = std::min(limit, problem_.lines[place.line].hours.last_open());
    if (place.after != kNone) limit = std::min(limit, times_[place.after].setup.from);
    for (const Link& link : problem_.coupling.successors[job]) {
        if (neighbours_[link.job].line != kNone) {
            limit = std::min(limit, link.latest_origin_for(times_[link.job].work.from));
        }
    }
    Span& work = times_[job].work;
    if (work.from == work.to) {
        work.from = work.to = std::max(limit, work.to);
    } else {
        shift(work_of(job), limit, job, work);
    }
}

// One that moves can make room for another, so it goes round until none does.
void RightShift::shift_changeovers() {
    constexpr int kMostShiftRounds = 8;
    bool moved = true;
    for (int round = 0; moved && round < kMostShiftRounds; ++round) {
        moved = false;
        for (const Index job : latest_first_) {
            const Span old = times_[job].setup;
            shift_changeover(job);
            moved = moved || (problem_.uses(Rule::resources) && times_[job].setup != old);
        }
    }
}

void RightShift::shift_all(Time limit) {
    for (const Index job : latest_first_) {
        shift_work(job, limit);
        shift_changeover(job);
    }
}

}  // namespace swo::schedule::coupled
