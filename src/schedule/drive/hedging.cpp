#include "schedule/drive/hedging.hpp"

#include <algorithm>
#include <cmath>

#include "schedule/drive/first_plan.hpp"
#include "schedule/engine/lower_bounds.hpp"
#include "schedule/model/timing.hpp"

namespace swo::schedule {
namespace {

// By months of nights on the simulated floor, with and without routings. Wider margins put more orders on
// time, but cost more where a plant is overloaded.
constexpr double kMarginDeviations = 3;  // the margin is so many standard deviations of a job's end
constexpr double kUncertainDays = 1;     // work further ahead is planned again before it matters
constexpr double kMarginShare = 0.5;     // of a job's rate, which is charged within the margin

// Likewise. A higher price moves fewer jobs, and begins to cost lateness.
constexpr double kLineChangePrice = 0.2;  // of the typical cost, for a job that is about to start
constexpr double kShareOfJob = 0.5;       // and at most so much of what a job cost in the last plan
constexpr double kSteadyDays = 2;         // the price has fallen to a half by then

constexpr double kJobsPerDay = 4;  // on one line, for a problem without dates

double day_of(const Problem& problem, const LowerBounds& bounds) {
    if (!problem.clock.has_dates()) return kJobsPerDay * bounds.job_time;
    return static_cast<double>(problem.clock.units_per_day());
}

double mean_variability(const Problem& problem, Index job) {
    const FlatArray<Index>& lines = problem.eligibility.lines_of(job);
    double sum = 0;
    for (const Index line : lines) sum += problem.lines[line].pace.variability;
    return sum / lines.count();
}

/// How uncertain a job's end is by its own work and that of the steps before it.
struct Uncertainty {
    double variance = 0;
    double variability = 0;  // the highest among them
};

FlatArray<Uncertainty> uncertainties(const Problem& problem, const LowerBounds& bounds) {
    FlatArray<Uncertainty> all(problem.jobs.count());
    for (const Index job : problem.coupling.order) {
        if (!bounds.jobs[job].placeable) continue;
        const double variability = mean_variability(problem, job);
        Uncertainty& own = all[job] = {.variability = variability};
        for (const Link& link : problem.coupling.predecessors[job]) {
            own.variance = std::max(own.variance, all[link.job].variance);
            own.variability = std::max(own.variability, all[link.job].variability);
        }
        const double deviation = variability * static_cast<double>(bounds.jobs[job].duration);
        own.variance += deviation * deviation;
    }
    return all;
}

/// So much open time before a job's due date, on one of its lines: a night's wait makes up for no overrun.
Time before_due_date(const Problem& problem, Index job, Time margin) {
    const OpenTime& hours = problem.work_hours(job, problem.eligibility.first_line(job));
    const Time due = problem.jobs[job].due;
    const bool has_room = margin > 0 && due > problem.now && due <= hours.last_open() &&
                          hours.worked(hours.at(due)) - hours.worked(hours.at(problem.now)) > margin;
    return has_room ? hours.latest_before(due, margin, false).from : due - margin;
}

void hedge_due_date(Job& job, Time safe_end) {
    const Tardiness within{safe_end, kMarginShare * job.tardiness_rate};
    const Tardiness beyond{job.due, job.tardiness_rate - within.rate};
    // The search orders jobs by `due`, so that becomes the safe end, unless earliness counts from it.
    const bool keeps_due = job.early_rate > 0;
    job.hedge = keeps_due ? within : beyond;
    job.due = keeps_due ? beyond.date : within.date;
    job.tardiness_rate = keeps_due ? beyond.rate : within.rate;
}

void hedge_due_dates(Problem& problem, const LowerBounds& bounds) {
    const FlatArray<Uncertainty> all = uncertainties(problem, bounds);
    for (const Index index : bounds.placeable) {
        Job& job = problem.jobs[index];
        const auto [variance, variability] = all[index];
        if (job.due == kNever || variability == 0) continue;
        const double ahead = std::clamp(static_cast<double>(job.due - bounds.jobs[index].end), 0.0,
                                        kUncertainDays * day_of(problem, bounds));
        const double deviation = std::sqrt(variance + variability * variability * bounds.job_time * ahead);
        double margin = kMarginDeviations * deviation;
        // A charge that comes in one step moves with `due`, and a job that misses that is given up.
        if (job.late_charge > 0) margin /= 2;
        hedge_due_date(job, before_due_date(problem, index, static_cast<Time>(margin)));
    }
}

bool could_stay(const Problem& problem, Index job) {
    const Job& details = problem.jobs[job];
    return details.state == JobState::waiting && details.planned_line != kNone &&
           problem.eligibility.duration(job, details.planned_line) != kCannotMake;
}

bool wants_steadiness(const Problem& problem) {
    const auto is_line_change = [](const auto& term) { return term.first == "line_change"; };
    if (problem.spec.objective && std::ranges::any_of(*problem.spec.objective, is_line_change)) return false;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (could_stay(problem, job) && problem.eligibility.lines_of(job).count() > 1) return true;
    }
    return false;
}

/// What a job of the last plan costs on average, where and when it was planned.
Cost planned_cost_per_job(const Problem& problem) {
    const Sequences planned = planned_seed(problem).sequences;
    Cost sum = 0;
    Index jobs = 0;
    for (Index line = 0; line < planned.count(); ++line) {
        const LineRules rules(problem, line);
        Index product = rules.first_product();
        for (const Index index : planned[line]) {
            if (!could_stay(problem, index)) continue;
            const Job& job = problem.jobs[index];
            sum += job.cost_of_ending(job.planned_end) +
                   rules.fixed_cost(rules.changeover(product, job.product), job, rules.duration(index));
            product = job.product;
            ++jobs;
        }
    }
    return sum / jobs;
}

/// A gain is real if it is large beside the plant's costs: where nothing was late, a little lateness is a
/// loss.
void price_line_changes(Problem& problem, const LowerBounds& bounds) {
    const double steady = kSteadyDays * day_of(problem, bounds);
    problem.weights[Term::line_change] = std::min(kLineChangePrice * typical_cost(problem, bounds),
                                                  kShareOfJob * planned_cost_per_job(problem));
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        Job& job = problem.jobs[index];
        const double wait = std::max(0.0, static_cast<double>(job.planned_start - problem.now)) / steady;
        job.line_change_weight = could_stay(problem, index) ? 1 / (1 + wait * wait * wait * wait) : 0;
    }
}

}  // namespace

std::shared_ptr<const Problem> hedged(std::shared_ptr<const Problem> problem) {
    const bool is_steady = wants_steadiness(*problem);
    if (!is_steady && !problem->varies()) return problem;
    const LowerBounds bounds(*problem);
    if (bounds.placeable.empty()) return problem;
    const auto result = std::make_shared<Problem>(*problem);
    hedge_due_dates(*result, bounds);
    if (is_steady) price_line_changes(*result, bounds);
    result->rules = find_rules(*result);
    return result;
}

}  // namespace swo::schedule
