#include "schedule/drive/first_plan.hpp"

#include <algorithm>
#include <tuple>

#include "schedule/drive/engines.hpp"
#include "schedule/drive/tie_problem.hpp"
#include "schedule/engine/priority_order.hpp"
#include "schedule/engine/tuning.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {
namespace {

/// Jobs by the time at which they or their later steps are wanted. Those with a pinned start come last, and
/// so find their gap.
FlatArray<Index> by_urgency(const Problem& problem, const LowerBounds& bounds) {
    // A step after a pin would bring the pinned job in with it, long before its time.
    FlatArray<Time> releases;
    for (const Job& job : problem.jobs) releases.push_back(job.release);
    FlatArray<char> follows_pin(problem.jobs.count());
    for (const Index job : problem.coupling.order) {
        if (follows_pin[job] == 0 && !problem.jobs[job].has_pinned_start()) continue;
        for (const Link& link : problem.coupling.successors[job]) {
            follows_pin[link.job] = 1;
            releases[link.job] = std::max(releases[link.job], releases[job]);
        }
    }
    FlatArray<double> keys;
    for (const Job& job : problem.jobs) {
        const JobBounds& bound = bounds.jobs[keys.count()];
        const Time release = releases[keys.count()];
        const Time key = job.has_pinned_start()       ? release + 8 * kLargestNumber
                         : bound.wanted_end == kNever ? release - bound.tail + 4 * kLargestNumber
                                                      : std::max(bound.wanted_end, release);
        keys.push_back(static_cast<double>(key));
    }
    return search::order_by_key(keys);
}

/// Until the last job could end, and then all the work shared evenly among the lines.
double likely_span(const Problem& problem, const LowerBounds& bounds) {
    Time last = problem.now;
    for (const Index job : bounds.placeable) last = std::max(last, bounds.jobs[job].end);
    return static_cast<double>(last - problem.now) +
           bounds.job_time * bounds.placeable.count() / std::max(1, problem.lines.count());
}

FlatArray<Index> jobs_not_in(const Seed& seed, const Problem& problem, const LowerBounds& bounds) {
    const FlatArray<Index> lines = lines_by_job(seed.sequences, problem.jobs.count());
    FlatArray<Index> jobs = bounds.placeable;
    std::erase_if(jobs, [&](Index job) { return lines[job] != kNone; });
    return jobs;
}

}  // namespace

Seed planned_seed(const Problem& problem) {
    Seed seed;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const Job& details = problem.jobs[job];
        if (details.planned_line == kNone) continue;
        seed.sequences.set_count(problem.lines.count());
        seed.starts.set_count(problem.jobs.count());
        seed.sequences[details.planned_line].push_back(job);
        seed.starts[job].work = details.has_planned ? details.planned_start : -kNever;
        if (const std::optional<PlannedSpec>& planned = problem.job_spec(job).planned;
            planned && planned->mode) {
            seed.modes.resize(problem.jobs.size(), kNone);
            seed.modes[job] = problem.find_mode(job, *planned->mode);
        }
    }
    for (FlatArray<Index>& jobs : seed.sequences) {
        std::stable_sort(jobs.begin(), jobs.end(), [&](Index a, Index b) {
            return std::tie(seed.starts[a].work, problem.jobs[a].planned_end) <
                   std::tie(seed.starts[b].work, problem.jobs[b].planned_end);
        });
    }
    return seed;
}

std::shared_ptr<const PlanAnswer> first_plan(const Problem& problem, const LowerBounds& bounds,
                                             const Seed& seed, const search::Budget& budget) {
    search::Random random(0);  // for ties; the first plan is there before any seed is set
    const TieProblem ties(problem, likely_span(problem, bounds));
    const std::unique_ptr<Planner> planner =
        make_planner(ties.problem, bounds, Planner::Style::guided, random);
    planner->guide(building_guidance(problem));
    const FlatArray<Index> urgent = by_urgency(problem, bounds);
    const FlatArray<Index> priorities = search::merged_order(urgent, seed.priorities);
    const Seed planned = seed.is_binding || seed.knows_planned ? Seed() : planned_seed(problem);
    if (!seed.sequences.empty()) planner->repair(seed, urgent, budget);
    if (!planned.sequences.empty() && planned.sequences != seed.sequences)
        planner->repair(planned, urgent, budget);
    Seed listed;
    bool warm = planner->record().has_value();
    if (!warm) {
        planner->build_quickly(urgent, {});
        if (!seed.priorities.empty()) {
            // An order that has been searched already holds its campaigns, and bears a higher price on time.
            planner->guide(
                building_guidance(problem, planner->shadow_price() * shared_tuning::kSearchedOrderFactor));
            planner->build_quickly(priorities, {});
            const search::Rank greedy = planner->best_rank().value();
            listed.sequences = plan_of_order(problem, bounds, seed.priorities);
            planner->guide(building_guidance(problem));
            planner->repair(listed, urgent, budget);
            warm = planner->best_rank().value().beats(greedy);
        }
    }
    const std::shared_ptr<PlanAnswer> answer = planner->answer(priorities, warm);
    const Seed& repaired = !seed.sequences.empty() ? seed : !planned.sequences.empty() ? planned : listed;
    if (warm) answer->added = jobs_not_in(repaired, problem, bounds);
    answer->rank = exact_rank(problem, bounds, *answer);
    return answer;
}

}  // namespace swo::schedule
