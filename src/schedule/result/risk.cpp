#include "schedule/result/risk.hpp"

#include <algorithm>
#include <cmath>

#include "schedule/result/replay.hpp"

namespace swo::schedule {
namespace {

/// A job of the plan.
struct Placed {
    Index job;
    Time on_time_until;
    Index times_on_time = 0;
};

/// In the order of the problem, in which the jobs and their replayed times lie in memory.
FlatArray<Placed> placed_jobs(const Solution& plan) {
    const Problem& problem = *plan.problem;
    FlatArray<Placed> jobs(problem.jobs.count(), {kNone, 0});
    for (const ScheduledJob& row : plan.jobs) {
        const Time last = std::max(
            row.work.to, problem.hours_with(problem.crew_of(row.job, row.mode), row.line).last_open());
        jobs[row.job] = {row.job, std::min(problem.jobs[row.job].wanted_end(), last)};
    }
    std::erase_if(jobs, [](const Placed& placed) { return placed.job == kNone; });
    return jobs;
}

/// The part of the cost that depends on when jobs end.
Cost cost_of_ends(const Problem& problem, const FlatArray<Placed>& jobs, const FlatArray<Span>& work) {
    Cost cost = 0;
    Time makespan = 0;
    for (const Placed& placed : jobs) {
        const Job& job = problem.jobs[placed.job];
        const Time end = work[placed.job].to;
        cost += job.cost_of_ending(end) + job.cost_of_earliness(end);
        makespan = std::max(makespan, end);
    }
    return cost + charge(problem.weights[Term::makespan], makespan);
}

double in_thousandths(double value) {
    return std::round(1000 * value) / 1000;
}

}  // namespace

void assess_risk(Solution& plan) {
    const Problem& problem = *plan.problem;
    if (!problem.varies()) return;
    double replays = 0;
    Cost costs = 0;
    FlatArray<Placed> jobs = placed_jobs(plan);
    replay(plan, [&](const FlatArray<Span>& work) {
        ++replays;
        costs += cost_of_ends(problem, jobs, work);
        for (Placed& placed : jobs)
            placed.times_on_time += work[placed.job].to <= placed.on_time_until ? 1 : 0;
    });
    FlatArray<Span> planned(problem.jobs.count());
    for (ScheduledJob& row : plan.jobs) {
        planned[row.job] = row.work;
        if (problem.jobs[row.job].wanted_end() == kNever) continue;
        const Placed& placed = *std::ranges::lower_bound(jobs, row.job, {}, &Placed::job);
        row.on_time_chance = in_thousandths(placed.times_on_time / replays);
    }
    plan.expected_cost =
        in_thousandths(std::max(0.0, plan.cost - cost_of_ends(problem, jobs, planned) + costs / replays));
}

Time safe_end(const Solution& plan, Index first_job) {
    Time planned = -kNever;
    for (const ScheduledJob& row : plan.jobs) {
        if (row.job >= first_job) planned = std::max(planned, row.work.to);
    }
    if (!plan.problem->varies()) return planned;
    std::vector<Time> ends;
    replay(plan, [&](const FlatArray<Span>& work) {
        ends.push_back(std::ranges::max_element(work.begin() + first_job, work.end(), {}, &Span::to)->to);
    });
    std::ranges::sort(ends);
    return std::max(planned, ends[ends.size() * 9 / 10]);
}

}  // namespace swo::schedule
