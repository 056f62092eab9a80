#pragma once

// Prices an edited line, first by a bound and then exactly.
//
// A native piece keeps its changeovers, so only its times change, and they change by a shift that fades
// out at the next idle gap. Lateness is convex in that shift, so the tangent never overestimates: old cost
// plus shift times slope is a lower bound in constant time. Shifts are measured on the line's own clock,
// on which a calendar is invisible. A delay is at least as long in real time, so its bound stands; an
// advance can jump a weekend or save a late job's fixed charge, and `jump_saving` allows for that.

#include <algorithm>
#include <array>
#include <limits>

#include "schedule/lines/plan/move.hpp"
#include "schedule/model/frozen_head.hpp"
#include "schedule/model/timing.hpp"

namespace swo::schedule::independent {

inline constexpr Cost kNoCeiling = std::numeric_limits<Cost>::infinity();

template <class F>
class LinePricer {
public:
    /// The state of a line after some jobs.
    struct Tally {
        Moment end;
        Time busy;
        Time missed;
        Cost cost;
        Index product;
        Index broken;
    };

    /// `reach` is the largest advance that the slots' `jump_saving` allows for; kNever where there are no
    /// cliffs.
    LinePricer(const Problem& problem, Index index, const LinePlan& line, Time reach)
        : timing_(problem, index), index_(index), line_(line), reach_(reach) {}

    /// Totals that the edited line cannot beat. False if it cannot make one of the jobs.
    bool bound(const Edit& edit, LineTotal& total) const {
        Tally tally = after(edit.keep());
        for (const Piece& piece : edit.pieces()) {
            if (piece.native) {
                bound_piece(tally, piece.begin, piece.end - 1);
            } else if (!walk_foreign(tally, piece)) {
                return false;
            }
        }
        total = close(tally, edit.keep() > 0 || !edit.pieces().empty(), released_after(edit));
        return true;
    }

    /// The exact totals, or false as soon as the cost is certain to pass `ceiling`.
    bool exact(const Edit& edit, Cost ceiling, LineTotal& total) const {
        Tally tally = after(edit.keep());
        for (const Piece& piece : edit.pieces()) {
            if (!piece.native) {
                walk_foreign(tally, piece);
            } else if (!walk_piece(tally, piece.begin, piece.end - 1, ceiling)) {
                return false;
            }
        }
        total = close(tally, edit.keep() > 0 || !edit.pieces().empty(), released_after(edit));
        return true;
    }

    /// bound() for the commonest edit of all: one job put in after `position`.
    [[nodiscard]] LineTotal bound_insertion(Index job, Time duration, Index position) const {
        Tally tally = after(position);
        step(tally, job, duration);
        if (position < line_.last()) bound_piece(tally, &line_.slots[position + 1], &line_.slots.back());
        // Letting no frozen job go is the least that an edit of the head can do.
        return close(tally, true, position > line_.frozen_head ? line_.released : 0);
    }

    /// A cruder bound on what that edit adds to the line's penalised cost, with hardly a branch to
    /// mispredict. It is infinity for a forbidden changeover, and minus infinity for the rare insertion that
    /// could mend a fault or let a later job end sooner.
    [[nodiscard]] Cost quick_insertion_bound(const Job& job, Time duration, Index position,
                                             Cost busy_rate) const {
        const Slot& before = line_.slots[position];
        const Changeover in = timing_.changeover(before.product, job.product);
        const Time end = std::max(before.end.time + in.time, job.release) + duration;
        Time busy = in.time + duration;
        Cost change = timing_.timed_cost(job, end) + timing_.fixed_cost(in, job, duration);
        if (position == line_.last()) return in.forbidden ? kNoCeiling : change + charge(busy_rate, busy);

        const Slot& next = line_.slots[position + 1];
        const Changeover out = timing_.changeover(job.product, next.product);
        const Time work_end = F::kCalendars ? timing_.worked(before.end) + busy : end;
        const Time shift = work_end + out.time + next.duration - timing_.worked(next.end);
        const Cost slope = line_.slots[line_.run_ends[next.run]].slope - before.slope;
        busy += out.time - next.setup;
        change += timing_.fixed_cost(out, timing_.job(next.job), next.duration) - (next.fixed - before.fixed);
        change += charge(slope, std::max<Time>(0, shift)) + charge(busy_rate, busy);
        // An unbroken changeover that waited for a long enough stretch may be replaced by two that need not.
        const bool jumps =
            F::kCalendars && timing_.line().uninterrupted_setups && next.jumpers != before.jumpers;
        if (next.broken != before.broken || ((busy <= 0 || jumps) && !in.forbidden && !out.forbidden)) {
            return -kNoCeiling;
        }
        constexpr std::array<Cost, 2> kToll{0, kNoCeiling};
        return change +
               kToll[static_cast<std::size_t>(in.forbidden) | static_cast<std::size_t>(out.forbidden)];
    }

    [[nodiscard]] Tally after(Index position) const {
        const Slot& slot = line_.slots[position];
        return {slot.end,     slot.busy,  F::kRich ? slot.missed : 0, slot.fixed + slot.timed,
                slot.product, slot.broken};
    }

    [[nodiscard]] LineTotal close(const Tally& tally, bool has_jobs, Index released) const {
        const Line& line = timing_.line();
        const Time end = has_jobs ? tally.end.time : (line.running == kNone ? -kNever : line.running_span.to);
        const Index broken = tally.broken + (timing_.overruns(end) ? 1 : 0);
        return {{broken * Score::kBroken + released * Score::kReleased, tally.missed, tally.cost},
                tally.busy,
                end,
                line_.total.price_factor};
    }

private:
    void step(Tally& tally, Index index, Time duration) const {
        const Job& job = timing_.job(index);
        const Changeover changeover = timing_.changeover(tally.product, job.product);
        tally.broken += changeover.forbidden ? 1 : 0;
        tally.busy += changeover.time + duration;
        tally.cost += timing_.fixed_cost(changeover, job, duration);
        tally.product = job.product;
        retime(tally, job, changeover.time, duration);
    }

    void retime(Tally& tally, const Job& job, Time setup, Time duration) const {
        const Moment ready = timing_.ready(tally.end, setup, job);
        tally.end = timing_.end(ready, job, duration);
        tally.cost += timing_.timed_cost(job, tally.end.time);
        tally.missed += timing_.missed(ready, tally.end, job, duration);
    }

    bool walk_foreign(Tally& tally, const Piece& piece) const {
        for (const Slot* slot = piece.begin; slot != piece.end; ++slot) {
            const Time duration = timing_.duration(slot->job);
            if (duration == kCannotMake) return false;
            step(tally, slot->job, duration);
        }
        return true;
    }

    /// Adds what the jobs after `first`, up to `last`, cost at any time.
    static void add_fixed(Tally& tally, const Slot& first, const Slot& last) {
        tally.busy += last.busy - first.busy;
        tally.cost += last.fixed - first.fixed;
        tally.broken += last.broken - first.broken;
        tally.product = last.product;
    }

    /// Adds what those jobs' times cost now.
    static void add_timed(Tally& tally, const Slot& first, const Slot& last) {
        tally.cost += last.timed - first.timed;
        if constexpr (F::kRich) tally.missed += last.missed - first.missed;
    }

    bool walk_piece(Tally& tally, const Slot* slot, const Slot* last, Cost ceiling) const {
        step(tally, slot->job, slot->duration);
        add_fixed(tally, *slot, *last);
        // Delayed jobs cost at least what they did; others at least nothing.
        const Cost owed = tally.end.time > slot->end.time ? 1 : 0;
        while (slot != last && tally.end.time != slot->end.time) {
            if (tally.cost + owed * (last->timed - slot->timed) > ceiling) return false;
            ++slot;
            retime(tally, timing_.job(slot->job), slot->setup, slot->duration);
        }
        if (slot != last) {
            add_timed(tally, *slot, *last);
            tally.end = last->end;
        }
        return true;
    }

    void bound_piece(Tally& tally, const Slot* first, const Slot* last) const {
        step(tally, first->job, first->duration);
        if (first == last) return;
        add_fixed(tally, *first, *last);
        const Slot& run_end = first->run == last->run ? *last : line_.slots[line_.run_ends[first->run]];
        const Time shift = timing_.worked(tally.end) - timing_.worked(first->end);
        const Cost tangent = charge(run_end.slope - first->slope, shift);
        const Moment packed_end = timing_.after_work(tally.end, last->busy - first->busy);

        if (tally.end.time >= first->end.time) {
            add_timed(tally, *first, *last);
            tally.cost += tangent;
            if (F::kRich && last == &line_.slots.back()) {
                tally.missed += std::max<Time>(0, shift - first->slack);
            }
            tally.end = packed_end.time > last->end.time ? packed_end : last->end;
        } else if (F::kCalendars && last->jumpers != first->jumpers) {
            tally.end = packed_end;
        } else {
            add_timed(tally, run_end, *last);
            tally.cost += std::max<Cost>(
                0, run_end.timed - first->timed + tangent - jump_saving(*first, run_end, shift));
            tally.end = &run_end == last ? packed_end : last->end;
        }
    }

    [[nodiscard]] Cost jump_saving(const Slot& first, const Slot& last, Time shift) const {
        if constexpr (!F::kRich && !F::kCalendars) return 0;
        return -shift <= reach_ ? last.jump_saving - first.jump_saving : kNoCeiling;
    }

    [[nodiscard]] Index released_after(const Edit& edit) const {
        if (!F::kRich || edit.keep() > line_.frozen_head || timing_.line().frozen.empty()) {
            return line_.released;
        }
        FrozenHead head(index_);
        for (Index position = 1; position <= edit.keep(); ++position) {
            head.take(timing_.job(line_.slots[position].job));
        }
        const auto takes = [&](const Slot& slot) { return head.take(timing_.job(slot.job)); };
        for (const Piece& piece : edit.pieces()) {
            if (!std::all_of(piece.begin, piece.end, takes)) break;
        }
        return timing_.line().frozen.count() - head.kept();
    }

    LineTiming<F> timing_;
    Index index_;
    const LinePlan& line_;
    Time reach_;
};

}  // namespace swo::schedule::independent
