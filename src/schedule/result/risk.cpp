#include "schedule/result/risk.hpp"

#include <algorithm>
#include <cmath>

#include "schedule/result/replay.hpp"

namespace swo::schedule {
namespace {

/// The part of the cost that depends on when jobs end.
template <class EndOf>
Cost cost_of_ends(const Solution& plan, EndOf end_of) {
    const Problem& problem = *plan.problem;
    Cost cost = 0;
    Time makespan = 0;
    for (const ScheduledJob& row : plan.jobs) {
        const Job& job = problem.jobs[row.job];
        const Time end = end_of(row);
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
    double replays = 0;
    Cost costs = 0;
    FlatArray<Index> times_on_time(problem.jobs.count());
    replay(plan, [&](const FlatArray<Span>& work) {
        ++replays;
        costs += cost_of_ends(plan, [&](const ScheduledJob& row) {
            const Time end = work[row.job].to;
            const Time last = std::max(
                row.work.to, problem.hours_with(problem.crew_of(row.job, row.mode), row.line).last_open());
            times_on_time[row.job] += end <= std::min(problem.jobs[row.job].wanted_end(), last) ? 1 : 0;
            return end;
        });
    });
    const Cost planned = cost_of_ends(plan, [](const ScheduledJob& row) { return row.work.to; });
    plan.expected_cost = in_thousandths(std::max(0.0, plan.cost - planned + costs / replays));
    for (ScheduledJob& row : plan.jobs) {
        if (problem.jobs[row.job].wanted_end() != kNever)
            row.on_time_chance = in_thousandths(times_on_time[row.job] / replays);
    }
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
