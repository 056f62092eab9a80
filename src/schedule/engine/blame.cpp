#include "schedule/engine/blame.hpp"

#include <algorithm>

namespace swo::schedule {

// Violations outrank any cost, but blame is one number. A missed unit weighs ten times the dearest unit of
// anything else, and an unplaced job as much as missing by the length of an average line's work.
Blame::Blame(const Plan& plan) : plan_(plan), makespan_rate_(plan.problem().weights[Term::makespan]) {
    const Problem& problem = plan.problem();
    Cost dearest = std::max({1.0, makespan_rate_, problem.weights[Term::setup_time]});
    double work = 1;
    for (const Index index : plan.floors().placeable) {
        const Job& job = problem.jobs[index];
        const auto duration = static_cast<double>(plan.floors().jobs[index].duration);
        dearest = std::max(dearest, job.slope_at(kNever) + job.late_charge / (1 + duration));
        work += duration;
    }
    missed_rate_ = 10 * dearest;
    unplaced_blame_ = missed_rate_ * work / std::max(1, problem.lines.count());
}

Cost Blame::excess_changeover(const LineTiming<AllFeatures>& timing, const Slot& before, const Slot& slot) const {
    const JobFloor& floor = plan_.floors().jobs[slot.job];
    const Cost cost = timing.changeover_cost(timing.changeover(before.product, slot.product));
    return std::max(0.0, cost - floor.changeover + charge(makespan_rate_, slot.setup - floor.setup));
}

double Blame::at(Index line, Index position) const {
    const LineTiming<AllFeatures> timing(plan_.problem(), line);
    const FlatArray<Slot>& slots = plan_.line(line).slots;
    const Slot& before = slots[position - 1];
    const Slot& slot = slots[position];
    const Job& job = timing.job(slot.job);
    const JobFloor& floor = plan_.floors().jobs[slot.job];

    double blame = job.cost_of_ending(slot.end.time) + timing.running_cost(job, slot.duration) - floor.own;
    blame += excess_changeover(timing, before, slot) * (position == 1 ? 1 : 0.5);
    if (position + 1 < slots.count()) blame += excess_changeover(timing, slot, slots[position + 1]) * 0.5;
    blame += charge(makespan_rate_, slot.duration - floor.duration +
                                        std::clamp<Time>(slot.end.time - plan_.floors().makespan, 0, slot.duration));
    blame += charge(missed_rate_, slot.missed - before.missed - floor.missed);
    if (job.is_frozen() && (line != job.planned_line || position > plan_.line(line).frozen_head)) {
        blame += unplaced_blame_ / 2;
    }
    return std::max(0.0, blame);
}

double Blame::of_left_out(Index job) const {
    const Job& details = plan_.problem().jobs[job];
    if (!details.optional || details.is_frozen()) return unplaced_blame_;
    return std::max(0.0, details.skip_cost - plan_.floors().jobs[job].total);
}

double Blame::of_placing(Index job, const Score& change) const {
    if (change.faults > 0) return unplaced_blame_;
    const JobFloor& floor = plan_.floors().jobs[job];
    const double excess = change.cost - floor.total + charge(missed_rate_, change.missed - floor.missed);
    return std::clamp(excess, 0.0, unplaced_blame_);
}

void Blame::record(Index line, Index first, Index last, FlatArray<double>& blame) const {
    for (Index position = first; position <= last; ++position) {
        blame[plan_.line(line).slots[position].job] = at(line, position);
    }
}

void Blame::record_all(FlatArray<double>& blame) const {
    for (Index line = 0; line < plan_.line_count(); ++line) record(line, 1, plan_.line(line).last(), blame);
    for (const Index job : plan_.left_out()) blame[job] = of_left_out(job);
}

}  // namespace swo::schedule
