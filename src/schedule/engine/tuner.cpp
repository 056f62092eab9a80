#include "schedule/engine/tuner.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include "schedule/engine/knob.hpp"

namespace swo::schedule {
namespace {

constexpr Index kLongestBlock = 13;

}  // namespace

Cost Tuner::tune(Index moves, const Acceptance& acceptance) {
    Cost moved = 0;
    for (; moves > 0; --moves) {
        const Move* move = propose();
        if (move == nullptr) continue;
        const std::optional<Score> change = plan_.price(*move, acceptance.draw_limit(random_));
        if (!change) continue;
        plan_.apply(*move, *change);
        best_.offer(plan_);
        moved += std::abs(change->cost);
    }
    return moved;
}

const Move* Tuner::propose() {
    move_.two_lines = false;
    move_.leaving = {};
    move_.left_out = {};
    // Drawing a job and then any position on its line favours no job, and needs no index of positions.
    const Index drawn = random_.among(plan_.floors().placeable);
    const Index index = plan_.line_of(drawn);
    if (index == kNone) {
        propose_taking_in(drawn);
        return &move_;
    }
    const LinePlan& line = plan_.line(index);
    const Index position = random_.between(1, line.last());
    const Index job = line.slots[position].job;
    const Block block = block_from(line, position);
    if (plan_.problem().jobs[job].optional && random_.one_in(16)) {
        propose_exchange_with_left_out(kNone, index, block);
        return &move_;
    }
    const Index other = random_.among(plan_.problem().eligibility.lines_of(job));
    if (other == index || random_.one_in(KNOB(WITHIN, 8))) return propose_within(index, block) ? &move_ : nullptr;
    propose_between(index, block, other);
    return &move_;
}

// Mostly one job, and each further one half as often; now and then any length.
Index Tuner::block_length() {
    const std::uint64_t bits = random_.bits();
    if (bits >> 60U < KNOB(LONG, 2)) return random_.between(2, kLongestBlock);
    return 1 + std::countr_zero(bits | 16U);
}

// From 1 to `most`, with each doubling of the distance about equally likely.
Index Tuner::distance(Index most) {
    const auto widths = static_cast<Index>(std::bit_width(static_cast<unsigned>(most)));
    return random_.between(1, std::min(most, 2 << random_.below(widths)));
}

Tuner::Block Tuner::block_from(const LinePlan& line, Index position) {
    return {position, std::min(position + block_length(), line.slots.count())};
}

// An empty partner makes the move a shift.
Tuner::Block Tuner::partner_at(const LinePlan& line, Index position) {
    return random_.one_in(2) ? Block{position, position} : block_from(line, position);
}

bool Tuner::propose_within(Index index, Block block) {
    const LinePlan& line = plan_.line(index);
    const Index room_before = block.from - 1;
    const Index room_after = line.slots.count() - block.to;
    if (room_before + room_after == 0) return false;
    const bool forward = room_before == 0 || (room_after > 0 && random_.one_in(2));
    const Index passed = distance(forward ? room_after : room_before);
    const Index swapped = random_.one_in(2) ? 0 : std::min(block_length(), passed);
    const Block early = forward ? block : Block{block.from - passed, block.from - passed + swapped};
    const Block late = forward ? Block{block.to + passed - swapped, block.to + passed} : block;

    Edit& edit = move_.edits[0];
    edit.reset(index, early.from - 1);
    edit.then_own(line, late.from, late.to);
    edit.then_own(line, early.to, late.from);
    edit.then_own(line, early.from, early.to);
    edit.then_rest(line, late.to);
    return true;
}

void Tuner::propose_between(Index index, Block block, Index other_index) {
    const LinePlan& line = plan_.line(index);
    const LinePlan& other = plan_.line(other_index);
    Index after = other.position_at(line.slots[block.from].end.time - line.slots[block.from].duration / 2);
    if (other.last() > 0 && random_.one_in(KNOB(FAR, 3))) {
        after += random_.one_in(2) ? distance(other.last()) : -distance(other.last());
    } else {
        after += random_.between(-1, 1);
    }
    const Block partner = partner_at(other, 1 + std::clamp(after, 0, other.last()));

    const auto exchange = [](Edit& edit, const LinePlan& own, Block out, const LinePlan& foreign, Block in) {
        edit.then_foreign(foreign, in.from, in.to);
        edit.then_rest(own, out.to);
    };
    move_.two_lines = true;
    move_.edits[0].reset(index, block.from - 1);
    exchange(move_.edits[0], line, block, other, partner);
    move_.edits[1].reset(other_index, partner.from - 1);
    exchange(move_.edits[1], other, partner, line, block);
}

void Tuner::propose_taking_in(Index job) {
    const Job& details = plan_.problem().jobs[job];
    const Index index = random_.among(plan_.problem().eligibility.lines_of(job));
    const LinePlan& line = plan_.line(index);
    const Index latest = line.position_at(details.deadline);
    const Index earliest = std::min(latest, line.position_at(details.release));
    const Index position = 1 + random_.between(std::max(0, earliest - 1), latest);
    propose_exchange_with_left_out(job, index, {position, std::min(position + random_.below(3), line.slots.count())});
}

void Tuner::propose_exchange_with_left_out(Index job, Index index, Block leaving) {
    const FlatArray<Job>& jobs = plan_.problem().jobs;
    const LinePlan& line = plan_.line(index);
    Edit& edit = move_.edits[0];
    edit.reset(index, leaving.from - 1);
    if (job != kNone) {
        loose_.job = job;
        edit.then_loose(loose_);
        move_.left_out -= score_of_leaving_out(jobs[job]);
    }
    edit.then_rest(line, leaving.to);
    move_.leaving = {line.slots.data() + leaving.from, line.slots.data() + leaving.to};
    for (const Slot& slot : move_.leaving) move_.left_out += score_of_leaving_out(jobs[slot.job]);
}

}  // namespace swo::schedule
