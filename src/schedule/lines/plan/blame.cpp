#include "schedule/lines/plan/blame.hpp"

#include <algorithm>

namespace swo::schedule::independent {

Blame::Blame(const Plan& plan)
    : plan_(plan),
      makespan_rate_(plan.problem().weights[Term::makespan]),
      scale_(plan.problem(), plan.bounds()) {}

Cost Blame::excess_changeover(const LineRules& timing, const Slot& before, const Slot& slot) const {
    const JobBounds& bound = plan_.bounds().jobs[slot.job];
    const Cost cost = timing.changeover_cost(timing.changeover(before.product, slot.product));
    return std::max(0.0, cost - bound.changeover + charge(makespan_rate_, slot.setup - bound.setup));
}

double Blame::at(Index line, Index position) const {
    const LineRules timing(plan_.problem(), line);
    const FlatArray<Slot>& slots = plan_.line(line).slots;
    const Slot& before = slots[position - 1];
    const Slot& slot = slots[position];
    const Job& job = timing.job(slot.job);
    const JobBounds& bound = plan_.bounds().jobs[slot.job];

    double blame = job.cost_of_ending(slot.end.time) + timing.running_cost(job, slot.duration) - bound.own;
    blame += excess_changeover(timing, before, slot) * (position == 1 ? 1 : 0.5);
    if (position + 1 < slots.count()) blame += excess_changeover(timing, slot, slots[position + 1]) * 0.5;
    blame += charge(makespan_rate_,
                    slot.duration - bound.duration +
                        std::clamp<Time>(slot.end.time - plan_.bounds().makespan, 0, slot.duration));
    blame += charge(scale_.missed_rate, slot.missed - before.missed - bound.missed);
    if (job.is_frozen() && (line != job.planned_line || position > plan_.line(line).frozen_head)) {
        blame += scale_.unplaced / 2;
    }
    return std::max(0.0, blame);
}

void Blame::record(Index line, Index first, Index last, FlatArray<double>& blame) const {
    for (Index position = first; position <= last; ++position) {
        blame[plan_.line(line).slots[position].job] = at(line, position);
    }
}

void Blame::record_all(FlatArray<double>& blame) const {
    for (Index line = 0; line < plan_.line_count(); ++line) record(line, 1, plan_.line(line).last(), blame);
    for (const Index job : plan_.left_out()) blame[job] = scale_.of_left_out(job);
}

}  // namespace swo::schedule::independent
