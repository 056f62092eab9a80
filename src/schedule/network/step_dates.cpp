#include "schedule/network/step_dates.hpp"

#include <algorithm>

#include "schedule/network/tuning.hpp"
#include "search/budget.hpp"

namespace swo::schedule::coupled {
namespace {

/// The mean depth in their routings of the jobs on a job's lines.
FlatArray<double> stages_of(const CoupledPlan& plan) {
    FlatArray<double> line_stages(plan.line_count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Index job : plan.jobs_on(line)) line_stages[line] += plan.network().depth(job);
        line_stages[line] /= std::max(1, plan.jobs_on(line).count());
    }
    FlatArray<double> stages(plan.network().job_count());
    for (const Index job : plan.bounds().placeable) {
        double jobs = 1e-9;
        for (const Index line : plan.problem().eligibility.lines_of(job)) {
            stages[job] += line_stages[line] * plan.jobs_on(line).count();
            jobs += plan.jobs_on(line).count();
        }
        stages[job] /= jobs;
    }
    return stages;
}

/// What follows a step in its order.
struct Rest {
    double steps = 0;
    double lateness = -search::kUnlimited;  // in the last plan, of the latest step
};

FlatArray<Rest> rests_of(const CoupledPlan& plan) {
    const Network& network = plan.network();
    FlatArray<Rest> rests(network.job_count());
    for (auto job = network.topological_order().rbegin(); job != network.topological_order().rend(); ++job) {
        Rest& rest = rests[*job];
        const Job& details = plan.problem().jobs[*job];
        rest.lateness = static_cast<double>(plan.node(*job).end - details.wanted_end());
        for (const Link& link : network.successors(*job)) {
            rest.steps = std::max(rest.steps, rests[link.job].steps + 1);
            rest.lateness = std::max(rest.lateness, rests[link.job].lateness);
        }
    }
    return rests;
}

}  // namespace

StepDates::StepDates(const CoupledPlan& plan, double stage_lag, bool heeds_blame)
    : ends(plan.network().job_count()), turns(ends.count(), search::kUnlimited), lags(stages_of(plan)) {
    const Network& network = plan.network();
    const double job_time = plan.bounds().job_time;
    const FlatArray<Rest> rests = rests_of(plan);
    for (const Index job : network.topological_order()) {
        const JobBounds& bound = plan.bounds().jobs[job];
        const auto earliest = static_cast<double>(bound.end);
        const double last_end = plan.is_placed(job) ? static_cast<double>(plan.node(job).end) : earliest;
        lags[job] *= stage_lag * job_time;
        turns[job] = last_end + lags[job];
        const Cost urgency = network.urgency(job);
        if (bound.wanted_end == kNever) {
            ends[job].haste = urgency;
            continue;
        }
        const Rest& rest = rests[job];
        const auto wanted = static_cast<double>(bound.wanted_end);
        double date = wanted - tuning::kWaitAllowed * job_time * rest.steps;
        if (heeds_blame && plan.is_placed(job) && rest.lateness > 0) {
            const double waited = std::min(rest.lateness - (last_end - date), rest.lateness);
            date -=
                tuning::kDateBlame * std::clamp(waited, 0.0, tuning::kMostWaitBlamed * job_time * rest.steps);
        }
        const double early_date = date - tuning::kWaitFeared * job_time * rest.steps;
        ends[job] = {0,
                     {static_cast<Time>(date), tuning::kLateRate * urgency},
                     {static_cast<Time>(early_date), tuning::kEarlyRate * urgency}};
        const double turn = std::max(date, earliest);
        const double follows = last_end < turn ? tuning::kFollowsEarlyEnd
                               : heeds_blame   ? tuning::kFollowsLateEnd
                                               : 0;
        turns[job] = (plan.is_placed(job) ? turn + follows * (last_end - turn) : turn) + lags[job];
    }
}

}  // namespace swo::schedule::coupled
