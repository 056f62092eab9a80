#include "schedule/lines/moves/block_moves.hpp"

#include <algorithm>
#include <bit>

#include "schedule/lines/moves/line_choice.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

BlockMoves::BlockMoves(Plan& plan, search::Random& random)
    : plan_(plan),
      random_(random),
      has_campaigns_(plan.problem().changeovers.product_count() > 1 &&
                     2 * plan.problem().changeovers.product_count() <= plan.problem().jobs.count()) {}

bool BlockMoves::attempt() {
    change_ = plan_.try_move(move_, limit_);
    return change_.has_value();
}

std::optional<Score> BlockMoves::move(const Window& window) {
    const Spot spot = draw_spot(plan_, window, random_);
    const auto [job, index, position, back] = spot;
    limit_ = window.draw_limit(back, random_);
    depth_ = window.depth();
    change_.reset();
    move_.two_lines = false;
    move_.leaving = {};
    move_.left_out = {};
    if (index == kNone) {
        try_taking_in(job);
        return change_;
    }
    const Block block = block_at(plan_.line(index), position);
    const Index other = draw_line(plan_, job, draw_slowdown(plan_.bounds(), random_), random_);
    if (other == index && has_campaigns_ && random_.one_in(tuning::kJoinOneIn)) {
        try_joining(index, plan_.line(index).campaign_at(position));
    } else if (other == index) {
        try_within(index, block);
    } else if (random_.one_in(tuning::kTailsOneIn) && plan_.problem().jobs[job].minds_time() &&
               plan_.line(index).last() - position < tuning::kLongestTail) {
        try_tails(index, block.from, other);
    } else {
        try_between(index, block, other);
    }
    return change_;
}

Index BlockMoves::block_length() {
    return draw_block_length({tuning::kUsualBlock, tuning::kLongestBlock, tuning::kAnyLengthOneIn}, random_);
}

Index BlockMoves::distance(Index room) {
    return draw_distance(std::min(room, depth_), random_);
}

// Mostly the whole campaign of one product, which a move then keeps together.
BlockMoves::Block BlockMoves::block_at(const LinePlan& line, Index position) {
    if (!random_.one_in(tuning::kAnyBlockOneIn)) return line.campaign_at(position);
    return {position, std::min(position + block_length(), line.slots.count())};
}

void BlockMoves::try_within(Index index, Block block) {
    const LinePlan& line = plan_.line(index);
    const Index room_before = block.from - 1;
    const Index room_after = line.slots.count() - block.to;
    if (room_before + room_after == 0) return;
    const bool forward = room_before == 0 || (room_after > 0 && random_.one_in(2));
    const Index length = partner_length();
    const Index furthest = distance(forward ? room_after : room_before);
    for (Index passed = furthest; passed > std::max(0, furthest - tuning::kPlacesInARow); --passed) {
        const Index swapped = std::min(length, passed);
        const Block early = forward ? block : Block{block.from - passed, block.from - passed + swapped};
        const Block late = forward ? Block{block.to + passed - swapped, block.to + passed} : block;
        move_.exchange_within(index, line, early, late);
        if (attempt()) return;
    }
}

// Moves a campaign to the nearest one of its product on one side. On a long line a random distance would
// seldom hit that place, and where other changeovers are forbidden no nearer place leads to it.
void BlockMoves::try_joining(Index index, Block campaign) {
    const LinePlan& line = plan_.line(index);
    const bool forward = random_.one_in(2);
    const Index room = forward ? line.slots.count() - campaign.to : campaign.from - 1;
    const Index reach = std::min({room, depth_, tuning::kLongestJoin});
    for (Index passed = 1; passed < reach; ++passed) {
        const Index mate = forward ? campaign.to + passed : campaign.from - 1 - passed;
        if (line.slots[mate].product != line.slots[campaign.from].product) continue;
        if (forward) {
            move_.exchange_within(index, line, campaign, {mate, mate});
        } else {
            move_.exchange_within(index, line, {mate + 1, mate + 1}, campaign);
        }
        attempt();
        return;
    }
}

// Mostly at the same time, where that matters to the job.
Index BlockMoves::aim(const Slot& slot, const LinePlan& other) {
    if (!plan_.problem().jobs[slot.job].minds_time()) return random_.between(1, other.slots.count());
    const Index beside = 1 + other.position_at(slot.end.time - slot.duration / 2);
    if (other.last() == 0 || !random_.one_in(tuning::kAwayOneIn)) return beside;
    const Index away = distance(other.last());
    return std::clamp(random_.one_in(2) ? beside + away : beside - away, 1, other.slots.count());
}

// Blocks of like length can trade places without moving the jobs behind them.
BlockMoves::Block BlockMoves::block_of_work(const LinePlan& line, Index from, Time work) {
    const Time limit = line.slots[from - 1].busy + work;
    Index to = std::min(from + 1, line.slots.count());
    while (to <= line.last() && line.slots[to].busy - line.slots[to].duration / 2 < limit) ++to;
    return {from, to};
}

void BlockMoves::try_between(Index index, Block block, Index other_index) {
    const LinePlan& line = plan_.line(index);
    const LinePlan& other = plan_.line(other_index);
    const auto is_made = [&](const Slot& slot) {
        return plan_.problem().eligibility.duration(slot.job, other_index) != kCannotMake;
    };
    block.to = static_cast<Index>(
        std::find_if_not(line.slots.begin() + block.from + 1, line.slots.begin() + block.to, is_made) -
        line.slots.begin());

    const Index middle = aim(line.slots[block.from], other);
    const Index length = partner_length();
    const Time work = random_.one_in(2) ? line.slots[block.to - 1].busy - line.slots[block.from - 1].busy : 0;

    for (Index from = std::max(1, middle - 1); from <= std::min(other.slots.count(), middle + 1); ++from) {
        const Block partner = work > 0 ? block_of_work(other, from, work)
                                       : Block{from, std::min(from + length, other.slots.count())};
        move_.exchange_between(index, line, block, other_index, other, partner);
        if (attempt()) return;
    }
}

// Where lines are alike, this costs nothing at a moment when both are between jobs, and opens other moves.
void BlockMoves::try_tails(Index index, Index from, Index other_index) {
    const LinePlan& line = plan_.line(index);
    const LinePlan& other = plan_.line(other_index);
    const Index keep = other.position_at(line.slots[from - 1].end.time);

    for (Index kept = keep; kept <= std::min(keep + 1, other.last()); ++kept) {
        move_.exchange_between(index, line, {from, line.slots.count()}, other_index, other,
                               {kept + 1, other.slots.count()});
        if (attempt()) return;
    }
}

// An empty partner makes the move a shift.
Index BlockMoves::partner_length() {
    return random_.one_in(2) ? 0 : block_length();
}

void BlockMoves::try_taking_in(Index job) {
    const Job& details = plan_.problem().jobs[job];
    const Index index = draw_any_line(plan_, job, random_);
    const LinePlan& line = plan_.line(index);
    const Index latest = line.position_at(details.deadline);
    const Index earliest = std::min(latest, line.position_at(details.release));
    const Index position = 1 + random_.between(std::max(0, earliest - 1), latest);
    for (Index end = position; end <= std::min(position + 2, line.slots.count()); ++end) {
        if (try_exchange_with_left_out(job, index, {position, end})) return;
    }
}

bool BlockMoves::try_exchange_with_left_out(Index job, Index index, Block leaving) {
    const FlatArray<Job>& jobs = plan_.problem().jobs;
    move_.left_out = Score{} - score_of_leaving_out(jobs[job]);
    const LinePlan& line = plan_.line(index);
    Edit& edit = move_.edits[0];
    edit.reset(index, leaving.from - 1);
    loose_.job = job;
    edit.then_loose(loose_);
    edit.then_rest(line, leaving.to);
    move_.leaving = {line.slots.data() + leaving.from, line.slots.data() + leaving.to};
    for (const Slot& slot : move_.leaving) move_.left_out += score_of_leaving_out(jobs[slot.job]);
    return attempt();
}

}  // namespace swo::schedule::independent
