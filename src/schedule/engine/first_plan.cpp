#include "schedule/engine/first_plan.hpp"

#include <algorithm>
#include <tuple>

#include "schedule/engine/inserter.hpp"
#include "schedule/engine/knob.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {
namespace {

// A careful repair looks at every position for every job that needs one. Beyond this many looks, about a
// tenth of a second, it looks only at the ends of the lines.
constexpr double kMostLooks = 1e7;

/// Jobs by the time at which they are wanted. Those with a pinned start come last, and so find their gap.
FlatArray<Index> by_urgency(const Problem& problem) {
    FlatArray<double> keys;
    for (const Job& job : problem.jobs) {
        const Time wanted = std::min(job.due, job.deadline);
        const Time key = job.has_pinned_start() ? job.release + 8 * kLargestNumber
                         : wanted == kNever     ? job.release + 4 * kLargestNumber
                                                : std::max(wanted, job.release);
        keys.push_back(static_cast<double>(key));
    }
    return search::Priorities::by_key(keys).order();
}

/// The seed's priorities, with each job that they lack at the place that its urgency gives it.
FlatArray<Index> merged_priorities(const FlatArray<Index>& urgent, const FlatArray<Index>& known) {
    FlatArray<double> keys(urgent.count());
    for (Index place = 0; place < urgent.count(); ++place) keys[urgent[place]] = place;
    for (Index place = 0; place < known.count(); ++place) {
        keys[known[place]] = place * static_cast<double>(urgent.count()) / known.count();
    }
    return search::Priorities::by_key(keys).order();
}

Sequences planned_sequences(const Problem& problem) {
    Sequences sequences(problem.lines.count());
    bool any = false;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].planned_line == kNone) continue;
        sequences[problem.jobs[job].planned_line].push_back(job);
        any = true;
    }
    for (FlatArray<Index>& jobs : sequences) {
        std::stable_sort(jobs.begin(), jobs.end(), [&](Index a, Index b) {
            return std::tie(problem.jobs[a].planned_start, problem.jobs[a].planned_end) <
                   std::tie(problem.jobs[b].planned_start, problem.jobs[b].planned_end);
        });
    }
    return any ? sequences : Sequences();
}

class FirstPlanner {
public:
    FirstPlanner(const Problem& problem, const Floors& floors)
        : plan_(problem, floors), inserter_(plan_, random_), urgent_(by_urgency(problem)) {}

    [[nodiscard]] const FlatArray<Index>& urgent() const { return urgent_; }
    [[nodiscard]] const BestPlan& best() const { return best_; }

    void build(const FlatArray<Index>& order, bool carefully) {
        plan_.clear();
        inserter_.append_frozen();
        complete(order, carefully);
    }

    /// Keeps as much of the old order as still holds. If that breaks a freeze or misses a pin, it tries again
    /// with the frozen jobs in front and the pinned ones placed afresh.
    void repair(const Sequences& old) {
        plan_.clear();
        for (Index line = 0; line < old.count(); ++line) inserter_.append_unbroken(line, old[line]);
        complete(urgent_, true);
        const Score score = plan_.score();
        if (score.faults == plan_.floors().plan.faults && score.missed == plan_.floors().plan.missed) return;

        plan_.clear();
        inserter_.append_frozen();
        for (Index line = 0; line < old.count(); ++line) {
            FlatArray<Index> jobs = old[line];
            std::erase_if(jobs, [&](Index job) { return plan_.problem().jobs[job].has_pinned_start(); });
            inserter_.append_unbroken(line, jobs);
        }
        complete(urgent_, true);
    }

private:
    [[nodiscard]] bool can_afford_care() const {
        double lines = 0;
        for (const Index job : plan_.left_out()) lines += plan_.problem().eligibility.lines_of(job).count();
        return lines * plan_.floors().placeable.count() <= kMostLooks * plan_.line_count();
    }

    void complete(const FlatArray<Index>& order, bool carefully) {
        plan_.guide(building_guidance(plan_));
        inserter_.place_all(order, carefully && can_afford_care() ? Reach::everywhere() : Reach::line_ends(KNOB(ENDS, 4)), {});
        best_.offer(plan_);
    }

    search::Random random_{0};  // for ties; the first plan is there before any seed is set
    Plan plan_;
    Inserter inserter_;
    FlatArray<Index> urgent_;
    BestPlan best_;
};

}  // namespace

Guidance building_guidance(const Plan& plan) {
    const Cost makespan_rate = plan.problem().weights[Term::makespan];
    return {KNOB(BUILD_BUSY, 0) + makespan_rate, makespan_rate, std::max(plan.makespan(), plan.floors().makespan)};
}

std::shared_ptr<const PlanAnswer> first_plan(const Problem& problem, const Floors& floors, const Seed& seed) {
    FirstPlanner planner(problem, floors);
    const FlatArray<Index> priorities = merged_priorities(planner.urgent(), seed.priorities);
    const Sequences planned = planned_sequences(problem);
    if (!seed.sequences.empty()) planner.repair(seed.sequences);
    if (!planned.empty()) planner.repair(planned);
    const bool warm = planner.best().score().has_value();
    if (!warm) {
        planner.build(planner.urgent(), false);
        if (!seed.priorities.empty()) planner.build(priorities, true);
    }
    return planner.best().answer(priorities, warm);
}

}  // namespace swo::schedule
