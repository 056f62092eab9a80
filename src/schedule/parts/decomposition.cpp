#include "schedule/parts/decomposition.hpp"

#include <algorithm>

#include "schedule/network/plan/coupled_planner.hpp"
#include "schedule/parts/relaxation.hpp"
#include "schedule/result/timetable.hpp"

namespace swo::schedule {
namespace {

// Each part costs memory and a warm-up, so the smaller groups beyond this many share one.
constexpr Index kMostCoupledParts = 16;

// A problem this small is searched through in no time as it is.
constexpr Index kLeastJobs = 8;

/// By group: the number of its part, or kNone if it has no job to place. Independent lines are part 0.
FlatArray<Index> parts_of_groups(const Problem& problem, const LowerBounds& bounds,
                                 const Relaxation& relaxed) {
    FlatArray<double> less_jobs(problem.lines.count());
    for (const Index job : bounds.placeable) {
        if (relaxed.steps[job].is_kept) --less_jobs[relaxed.groups[problem.eligibility.first_line(job)]];
    }
    // The makespan belongs to no one part.
    const bool is_one = problem.weights[Term::makespan] > 0;
    FlatArray<Index> parts(problem.lines.count(), kNone);
    Index coupled = 0;
    for (const Index group : search::order_by_key(less_jobs)) {
        if (less_jobs[group] == 0) break;
        parts[group] = is_one || relaxed.is_coupled[group] == 0 ? 0 : std::min(++coupled, kMostCoupledParts);
    }
    return parts;
}

}  // namespace

std::unique_ptr<const Decomposition> Decomposition::find(const Problem& problem, const LowerBounds& bounds,
                                                         const PlanAnswer& plan) {
    if (bounds.placeable.count() < kLeastJobs || !problem.allows(Technique::parts)) return nullptr;
    search::Random random(0);
    coupled::CoupledPlanner planner(problem, bounds, Planner::Style::guided, random);
    planner.load(plan, {});
    const Relaxation relaxed(planner.plan);
    const FlatArray<Index> part_of = parts_of_groups(problem, bounds, relaxed);

    auto result = std::make_unique<Decomposition>();
    result->drops_ties = relaxed.drops_ties;
    FlatArray<FlatArray<Index>> lines(kMostCoupledParts + 1);
    FlatArray<FlatArray<Index>> jobs(lines.count());
    for (Index line = 0; line < problem.lines.count(); ++line) {
        if (const Index part = part_of[relaxed.groups[line]]; part != kNone) lines[part].push_back(line);
    }
    if (!relaxed.drops_ties && std::ranges::count(lines, false, &FlatArray<Index>::empty) < 2) return nullptr;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (!relaxed.steps[job].is_kept) {
            if (bounds.jobs[job].placeable) result->folded.push_back(job);
        } else if (const Index part = part_of[relaxed.groups[problem.eligibility.first_line(job)]];
                   part != kNone) {
            jobs[part].push_back(job);
        }
    }
    const Problem relaxed_problem = relaxed.applied_to(problem);
    for (Index part = 0; part < lines.count(); ++part) {
        if (!lines[part].empty())
            result->parts.push_back(std::make_unique<Part>(relaxed_problem, lines[part], jobs[part]));
    }
    return result;
}

std::shared_ptr<PlanAnswer> Part::share_of(const PlanAnswer& whole) const {
    auto own = std::make_shared<PlanAnswer>();
    FlatArray<Index> numbers(whole.times.count(), kNone);
    for (const Index job : jobs) {
        numbers[job] = own->times.count();
        own->times.push_back(whole.times[job]);
    }
    const auto renumbered = [&](const FlatArray<Index>& some) {
        FlatArray<Index> here;
        for (const Index job : some) {
            if (numbers[job] != kNone) here.push_back(numbers[job]);
        }
        return here;
    };
    for (const Index line : lines) own->sequences.push_back(renumbered(whole.sequences[line]));
    own->priorities = renumbered(whole.priorities);

    own->warm = whole.warm;
    own->added = renumbered(whole.added);
    return own;
}

void Part::write(const PlanAnswer& own, PlanAnswer& whole) const {
    const bool is_timed = problem.ties_lines();
    const FlatArray<JobTimes> times = is_timed ? own.times : times_of(problem, own);
    for (Index line = 0; line < lines.count(); ++line) {
        FlatArray<Index>& sequence = whole.sequences[lines[line]];
        sequence.clear();
        for (const Index job : own.sequences[line]) {
            sequence.push_back(jobs[job]);
            whole.times[jobs[job]] = times[job];
            // A changeover that is put off to the last moment could lose a resource that this part ignores.
            if (!is_timed) whole.times[jobs[job]].setup.from = -kNever;
        }
    }
}

}  // namespace swo::schedule
