#include "schedule/network/plan/right_shift.hpp"

#include <algorithm>
#include <numeric>

namespace swo::schedule::coupled {

RightShift::RightShift(const Problem& problem, const PlanAnswer& plan, FlatArray<JobTimes>& times)
    : problem_(problem), times_(times), neighbours_(problem.jobs.count()), resources_(problem) {
    FlatArray<std::pair<Index, Load>> loads;
    for (Index line = 0; line < plan.sequences.count(); ++line) {
        Index before = kNone;
        walk_plan(problem, plan, line, [&](const Making& making) {
            neighbours_[making.job].line = line;
            if (before != kNone) neighbours_[before].after = making.job;
            before = making.job;
            if (making.leads_load) {
                loads.emplace_back(making.job, Load(resources_, line, making.job, making.mode));
            } else {
                loads.back().second.take(making.job, making.mode);
            }
        });
    }
    // Bookings go in fastest by time.
    FlatArray<Index> turns(loads.count());
    std::iota(turns.begin(), turns.end(), 0);
    std::ranges::stable_sort(turns, {}, [&](Index turn) { return times[loads[turn].first].work.to; });
    for (const Index turn : turns) {
        const Index job = loads[turn].first;
        resources_.book(changeover_of(job), times[job].setup, job);
        resources_.book(loads[turn].second.work(), times[job].work, job);
        latest_first_.push_back(job);
    }
    std::ranges::reverse(latest_first_);
}

ResourceBook::Work RightShift::changeover_of(Index job) const {
    const Index line = neighbours_[job].line;
    const OpenTime& hours = problem_.setup_hours(line);
    const Span setup = times_[job].setup;
    return resources_.changeover_on(line,
                                    hours.worked(hours.at(setup.to)) - hours.worked(hours.at(setup.from)));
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
    // A changeover that is under way goes on at once.
    if (!problem_.job_spec(job).setting_up) shift(changeover_of(job), times.work.from, job, times.setup);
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
        shift(resources_.job_on(job, place.line, problem_.eligibility.duration(job, place.line)), limit, job,
              work);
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
