#pragma once

#include <cstdint>

#include "base/flat_array.hpp"
#include "schedule/engine/draws.hpp"
#include "schedule/engine/score.hpp"

namespace swo::schedule::independent {

/// A job in its place, with running sums from the start of the line, so that any piece of the line can be
/// summed up in constant time.
struct Slot {
    Index job = kNone;
    Index product = 0;
    Moment end{};
    Time setup = 0;
    Time duration = 0;

    // Sums up to and including this job.
    Time busy = 0;
    Cost fixed = 0;
    Cost timed = 0;
    Cost slope = 0;
    Index broken = 0;
    Index run = 0;  // how often the line has stood idle in open time; a *run* of jobs has no such gap
    Time missed = 0;
    Cost jump_saving = 0;  // beyond the slope, by ending before a weekend or in time
    Index jumpers = 0;     // jobs that an advance could pull across closed time

    Time slack = kNever;  // the delay that the jobs after this one absorb before one misses by more
};

/// One line's sequence. Position 0 is the state in which the line starts; jobs stand at 1 and after.
struct LinePlan {
    FlatArray<Slot> slots;
    FlatArray<Index> run_ends;  // the last position of each run
    Index frozen_head = 0;      // the positions from 1 that FrozenHead takes
    Index released = 0;
    LineTotal total;
    Score penalised;
    std::uint64_t version = 0;  // equal versions of one plan's line hold the same jobs
    Index unchanged = 0;        // no position up to this has changed since Plan::mark_unchanged()

    [[nodiscard]] Index last() const { return slots.count() - 1; }

    /// What it would cost for each unit by which the jobs from this position on were delayed.
    [[nodiscard]] Cost shadow_price_from(Index position) const {
        return slots[run_ends[slots[position].run]].slope - slots[position - 1].slope;
    }

    /// The jobs of one product in a row, around this position.
    [[nodiscard]] Positions campaign_at(Index position) const {
        const Index product = slots[position].product;
        Positions campaign{position, position + 1};
        while (campaign.from > 1 && slots[campaign.from - 1].product == product) --campaign.from;
        while (campaign.to <= last() && slots[campaign.to].product == product) ++campaign.to;
        return campaign;
    }

    /// The last position that ends by `time`, or 0.
    [[nodiscard]] Index position_at(Time time) const {
        Index position = 0;
        for (Index width = slots.count(); width > 1;) {
            const Index half = width / 2;
            position += slots[position + half].end.time <= time ? half : 0;
            width -= half;
        }
        return position;
    }
};

}  // namespace swo::schedule::independent
