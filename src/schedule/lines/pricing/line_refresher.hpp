#pragma once

#include <algorithm>

#include "schedule/lines/plan/line_plan.hpp"
#include "schedule/model/frozen_head.hpp"
#include "schedule/model/timing.hpp"

namespace swo::schedule::independent {

/// Brings a line's times and sums up to date after its jobs have changed.
template <class F>
class LineRefresher {
public:
    LineRefresher(const Problem& problem, Index index, LinePlan& line, Time reach)
        : timing_(problem, index), index_(index), line_(line), reach_(reach) {}

    /// Slots up to `keep` are right. The others have their `job` and `duration`.
    void refresh(Index keep) {
        line_.run_ends.set_count(line_.slots[keep].run);
        for (Index position = keep + 1; position <= line_.last(); ++position) {
            fill(line_.slots[position], line_.slots[position - 1]);
            if (line_.slots[position].run != line_.slots[position - 1].run) {
                line_.run_ends.push_back(position - 1);
            }
        }
        line_.run_ends.push_back(line_.last());
        if constexpr (F::kRich) {
            spread_slack(keep);
            if (keep <= line_.frozen_head && !timing_.line().frozen.empty()) measure_frozen_head();
        }
    }

    /// The slot at position 0, which carries the job that is running.
    [[nodiscard]] Slot first_slot() const {
        const Line& line = timing_.line();
        Slot slot{.product = timing_.first_product(), .end = timing_.first_free()};
        if (line.running == kNone) return slot;
        const Job& job = timing_.job(line.running);
        slot.fixed = timing_.running_cost(job, timing_.duration(line.running));
        slot.timed = job.cost_of_ending(line.running_span.to);
        slot.missed = job.past_deadline(line.running_span.to);
        return slot;
    }

private:
    [[nodiscard]] Time idle_before(const Slot& slot, const Slot& before) const {
        return timing_.worked(slot.end) - timing_.worked(before.end) - slot.setup - slot.duration;
    }

    void fill(Slot& slot, const Slot& before) const {
        const Job& job = timing_.job(slot.job);
        const auto [changeover, ready, end] = timing_.pass(before.end, before.product, job, slot.duration);
        slot.product = job.product;
        slot.setup = changeover.time;
        slot.end = end;
        slot.busy = before.busy + slot.setup + slot.duration;
        slot.fixed = before.fixed + timing_.fixed_cost(changeover, job, slot.duration);
        slot.timed = before.timed + timing_.timed_cost(job, slot.end.time);
        slot.slope = before.slope + timing_.slope(job, slot.end.time);
        slot.broken = before.broken + (changeover.forbidden ? 1 : 0);
        const bool waited = idle_before(slot, before) > 0;
        slot.run = before.run + (waited ? 1 : 0);
        if constexpr (F::kRich) {
            slot.missed = before.missed + timing_.missed(ready, slot.end, job, slot.duration);
        }
        if constexpr (F::kRich || F::kCalendars)
            slot.jump_saving = before.jump_saving + jump_saving(job, slot.end);
        if constexpr (F::kCalendars) {
            // A job of no length may stand in closed time, where the line's own clock cannot see it move.
            const bool unbroken = job.uninterrupted || timing_.line().uninterrupted_setups;
            slot.jumpers = before.jumpers + ((waited && unbroken) || slot.duration == 0 ? 1 : 0);
        }
    }

    [[nodiscard]] Cost jump_saving(const Job& job, Moment end) const {
        const Cost slope = timing_.slope(job, end.time);
        const Cost step = F::kRich && end.time > job.due ? job.late_charge : 0;
        if (slope == 0 && step == 0) return 0;
        const Time closed = F::kCalendars ? timing_.line().hours.closed_within(end, reach_) : 0;
        const bool could_be_in_time = end.time - closed - reach_ <= job.due;
        return std::min(timing_.timed_cost(job, end.time),
                        charge(slope, closed) + (could_be_in_time ? step : 0));
    }

    void spread_slack(Index keep) {
        line_.slots.back().slack = kNever;
        for (Index position = line_.last(); position > 0; --position) {
            const Slot& slot = line_.slots[position];
            Slot& before = line_.slots[position - 1];
            const Job& job = timing_.job(slot.job);
            Time slack = slot.slack;
            if (job.deadline != kNever) slack = std::clamp<Time>(job.deadline - slot.end.time, 0, slack);
            if (job.has_pinned_start()) slack = 0;
            if (slack != kNever) slack += idle_before(slot, before);
            if (position <= keep && before.slack == slack) return;
            before.slack = slack;
        }
    }

    void measure_frozen_head() {
        FrozenHead head(index_);
        Index length = 0;
        while (length < line_.last() && head.take(timing_.job(line_.slots[length + 1].job))) ++length;
        line_.frozen_head = length;
        line_.released = timing_.line().frozen.count() - head.kept();
    }

    LineTiming<F> timing_;
    Index index_;
    LinePlan& line_;
    Time reach_;
};

}  // namespace swo::schedule::independent
