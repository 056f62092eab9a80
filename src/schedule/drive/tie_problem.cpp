#include "schedule/drive/tie_problem.hpp"

#include <utility>

namespace swo::schedule {
namespace {

// A move changes the lines of a few jobs, and their ends by a few spans at most. Wider margins would lose the
// ties in the rounding of the cost.
constexpr double kMargin = 16;

/// The least amount by which one term can change, and at most 1.
Cost least_cost_step(const Problem& problem) {
    Cost least = 1;
    const auto note = [&](Cost step) { least = step > 0 ? std::min(least, step) : least; };
    for (const Cost weight : problem.weights.values) note(weight);
    for (const Line& line : problem.lines) note(line.cost_per_unit);
    for (const Line& line : problem.lines) note(line.cleaning.cost);
    for (const Job& job : problem.jobs) {
        for (const Cost step : {job.tardiness_rate, job.early_rate, job.late_charge, job.skip_cost})
            note(step);
        for (const Tardiness& term : job.other_rates()) note(term.rate);
    }
    return least;
}

}  // namespace

TieProblem::TieProblem(const Problem& original, double span, Cost line_change_price)
    : problem(original),
      line_change_rate(least_cost_step(original) / kMargin),
      end_rate(line_change_rate / kMargin / std::max(1.0, span)) {
    line_change_rate =
        std::ranges::any_of(problem.jobs, &Job::has_planned) ? line_change_rate + line_change_price : 0;
    problem.weights[Term::line_change] += line_change_rate;
    for (Job& job : problem.jobs) job.flow_rate += end_rate;
    problem.rules.add_if(true, Rule::other_terms);
}

search::Rank exact_rank(const Problem& problem, const LowerBounds& bounds, const PlanAnswer& plan) {
    search::Rank rank = plan.rank;
    rank.cost = bounds.settled.cost;
    rank.ties = {};
    Time makespan = 0;
    FlatArray<char> is_placed(problem.jobs.count());
    for (Index line = 0; line < problem.lines.count(); ++line) {
        const LineRules timing(problem, line);
        if (timing.line().running != kNone) makespan = std::max(makespan, timing.line().running_span.to);
        const auto add = [&](const Making& making, Time end) {
            const Job& job = timing.job(making.job);
            rank.cost += timing.fixed_cost(making) + job.cost_of_ending(end) + job.cost_of_earliness(end);
            rank.ties[0] += job.changes_line(line) ? 1 : 0;
            rank.ties[1] += static_cast<double>(end);
            makespan = std::max(makespan, end);
            is_placed[making.job] = 1;
        };
        if (plan.times.empty()) {
            timing.walk(plan.sequences[line], [&](Index job, const Passage& passage) {
                add({job, kNone, passage.changeover, timing.duration(job), true}, passage.end.time);
            });
        } else {
            walk_plan(problem, plan, line,
                      [&](const Making& making) { add(making, plan.times[making.job].work.to); });
        }
    }
    const auto is_chosen = [&](Index job) { return !std::ranges::binary_search(plan.not_chosen, job); };
    for (const Index job : bounds.avoidable)
        rank.cost += is_chosen(job) ? score_of_leaving_out(problem.jobs[job]).cost : 0;
    for (const Index job : bounds.placeable) {
        if (is_placed[job] == 0) {
            rank.cost += is_chosen(job) ? score_of_leaving_out(problem.jobs[job]).cost : 0;
        } else if (problem.uses(Rule::idle_time)) {
            const auto work_of = [&](Index other) {
                return is_placed[other] != 0 ? plan.times[other].work : Span{-kNever, -kNever};
            };
            rank.cost += charge(problem.weights[Term::waiting],
                                problem.coupling.link_totals(job, work_of(job).from, work_of).waiting);
        }
    }
    rank.cost += charge(problem.weights[Term::makespan], makespan);
    return rank;
}

}  // namespace swo::schedule
