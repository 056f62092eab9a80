#include "schedule/network/moves/block_moves.hpp"

#include <algorithm>
#include <bit>

#include "schedule/engine/draws.hpp"

namespace swo::schedule::coupled {

std::span<const Index> BlockMoves::jobs_of(const Block& block) const {
    const Index* const jobs = plan_.jobs_on(block.line).data();
    return {jobs + block.from, jobs + block.to};
}

bool BlockMoves::can_stand(const Block& block, Index before, Index after) const {
    return std::ranges::all_of(jobs_of(block),
                               [&](Index job) { return estimator_.is_acyclic(job, before, after); });
}

std::optional<Score> BlockMoves::move(Index job, const Window& window) {
    window_ = &window;
    limit_ = window.draw_limit(plan_.jobs_behind(job), random_);
    highest_estimate_ = highest_estimate(plan_, limit_, random_);
    const Block block = block_at(job);
    const Index other =
        plan_.own_lines().draw(plan_.problem().eligibility.lines_of(job), block.line, random_);
    if (other != block.line) return try_between(block, other);
    return plan_.rules(other).line().unlimited ? std::nullopt : try_within(block);
}

[[gnu::flatten]] std::optional<Score> BlockMoves::scan(Index job, const Window& window) {
    const auto is_usual = [&](Index line) { return plan_.rules(line).line().makes_one_at_a_time(); };
    if (!is_usual(plan_.node(job).line)) return move(job, window);
    window_ = &window;
    limit_ = window.draw_limit(plan_.jobs_behind(job), random_);
    highest_estimate_ = penalised_limit(plan_, limit_);
    const Block block = block_at(job);
    const QuickBounds::Gap gap = quick_bounds_.gap(block.line, block.from, block.to);
    const Cost removal = quick_bounds_.bound(gap, {});
    const FlatArray<Index>& lines = plan_.problem().eligibility.lines_of(job);
    Index at = random_.below(lines.count());
    for (Index left = std::min(lines.count(), tuning::kLinesScanned); left > 0;
         --left, at = at + 1 == lines.count() ? 0 : at + 1) {
        if (!plan_.own_lines().contain(lines[at]) || !is_usual(lines[at])) continue;
        const std::optional<Score> change = lines[at] == block.line
                                                ? scan_own_line(block, gap, removal)
                                                : scan_other_line(block, gap, removal, lines[at]);
        if (change) return change;
    }
    return std::nullopt;
}

std::optional<Score> BlockMoves::scan_own_line(const Block& block, const QuickBounds::Gap& gap,
                                               Cost removal) {
    if (removal == Estimator::kImpossible) return std::nullopt;
    const Index line = block.line;
    const Index reach = tuning::kOwnLineReach;
    for (Index to = block.from - 1; to >= std::max(0, block.from - reach); --to) {
        if (removal + quick_bounds_.bound_within_line(quick_bounds_.gap(line, to, to), jobs_of(block), 0) >
            highest_estimate_)
            continue;
        if (const auto change = exchange_within({line, to, to}, block)) return change;
    }
    for (Index to = block.to + 1; to <= std::min(plan_.jobs_on(line).count(), block.to + reach); ++to) {
        if (removal +
                quick_bounds_.bound_within_line(quick_bounds_.gap(line, to, to), jobs_of(block), gap.length) >
            highest_estimate_)
            continue;
        if (const auto change = exchange_within(block, {line, to, to})) return change;
    }
    return std::nullopt;
}

std::optional<Score> BlockMoves::scan_other_line(const Block& block, const QuickBounds::Gap& gap,
                                                 Cost removal, Index line) {
    const Index count = plan_.jobs_on(line).count();
    const Index middle = plan_.position_at(line, plan_.node(jobs_of(block).front()).start);
    const Index reach = tuning::kOtherLineReach;
    const Index length = random_.one_in(tuning::kLongPartnerOneIn) ? 1 + block_length() : 1;
    const Index first = std::max(0, middle - reach);
    const Index last = std::min(count, middle + reach);
    unsigned promising = 0;  // a bit for each position
    const auto note = [&](Index position, Cost bound) {
        promising |= static_cast<unsigned>(removal + bound <= highest_estimate_) << (position - first);
    };
    if (block.to - block.from == 1) {
        const Index job = jobs_of(block).front();
        quick_bounds_.for_each_place(
            {job, line, plan_.rules(line).duration(job), plan_.node(job).ready, sensitivity_.own_cost(job)},
            first, last, note);
    } else {
        for (Index position = first; position <= last; ++position)
            note(position, quick_bounds_.bound(quick_bounds_.gap(line, position, position), jobs_of(block)));
    }
    for (; promising != 0; promising &= promising - 1) {
        const Index position = first + std::countr_zero(promising);
        if (const auto change = exchange_between(block, {line, position, position})) return change;
    }
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    for (Index position = first; position <= std::min(last, count - 1); ++position) {
        promising |= static_cast<unsigned>(plan_.network().step(jobs[position]).may_go_on(block.line))
                     << (position - first);
    }
    for (; promising != 0; promising &= promising - 1) {
        const Index from = first + std::countr_zero(promising);
        const Block partner{line, from, std::min(count, from + length)};
        const Cost here = quick_bounds_.bound(gap, jobs_of(partner));
        if (here == Estimator::kImpossible ||
            here + quick_bounds_.bound(quick_bounds_.gap(line, from, partner.to), jobs_of(block)) >
                highest_estimate_)
            continue;
        if (const auto change = exchange_between(block, partner)) return change;
    }
    return std::nullopt;
}

Index BlockMoves::block_length() {
    return draw_block_length({tuning::kUsualBlock, tuning::kLongestBlock, tuning::kAnyLengthOneIn}, random_);
}

Index BlockMoves::distance(Index room) {
    return draw_distance(std::min({room, window_->depth(), tuning::kFurthestMove}), random_);
}

BlockMoves::Block BlockMoves::in_whole_loads(const Block& block) const {
    if (!plan_.rules(block.line).line().makes_loads()) return block;
    const Index from = plan_.load_begin(block.line, block.from);
    return {block.line, from, block.from == block.to ? from : plan_.load_end(block.line, block.to)};
}

/// The position so many jobs or loads on from this one, or back. It stops at the ends of the line.
Index BlockMoves::pass(Index line, Index position, Index steps) const {
    const Index count = plan_.jobs_on(line).count();
    if (!plan_.rules(line).line().makes_loads()) return std::clamp(position + steps, 0, count);
    for (; steps > 0 && position < count; --steps) position = plan_.load_end(line, position + 1);
    for (; steps < 0 && position > 0; ++steps) position = plan_.load_begin(line, position - 1);
    return position;
}

BlockMoves::Block BlockMoves::block_at(Index job) {
    const Index line = plan_.node(job).line;
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    Block block{line, plan_.position(job), plan_.position(job) + 1};
    if (plan_.rules(line).line().unlimited) return block;
    if (random_.one_in(tuning::kAnyBlockOneIn))
        return in_whole_loads({line, block.from, std::min(block.from + block_length(), jobs.count())});
    if (plan_.problem().changeovers.longest(line) == 0 || plan_.rules(line).line().makes_loads())
        return in_whole_loads(block);
    const auto is_alike = [&](Index position) {
        return plan_.network().step(jobs[position]).product == plan_.network().step(job).product &&
               block.to - block.from < tuning::kLongestCampaign;
    };
    while (block.from > 0 && is_alike(block.from - 1)) --block.from;
    while (block.to < jobs.count() && is_alike(block.to)) ++block.to;
    return block;
}

// Blocks of like length can trade places without moving the jobs behind them.
BlockMoves::Block BlockMoves::block_of_work(Index line, Index from, Time work) const {
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    Index to = from;
    for (; to < jobs.count() && (to == from || plan_.node(jobs[to]).duration / 2 < work); ++to) {
        work -= plan_.node(jobs[to]).duration + plan_.node(jobs[to]).setup;
    }
    return {line, from, to};
}

std::optional<Score> BlockMoves::try_within(const Block& block) {
    const Index room_before = block.from;
    const Index room_after = plan_.jobs_on(block.line).count() - block.to;
    if (room_before + room_after == 0) return std::nullopt;
    const bool forward = room_before == 0 || (room_after > 0 && random_.one_in(2));
    const Index length = random_.one_in(2) ? 0 : block_length();
    const Index furthest = distance(forward ? room_after : room_before);
    for (Index passed = furthest; passed > std::max(0, furthest - tuning::kPlacesInARow); --passed) {
        const Index swapped = std::min(length, passed);
        const Index line = block.line;
        const Index border = forward ? block.to : block.from;
        const Index far = pass(line, border, forward ? passed : -passed);
        const Index near = pass(line, border, forward ? passed - swapped : swapped - passed);
        const std::optional<Score> change =
            forward ? exchange_within(block, {line, near, far}) : exchange_within({line, far, near}, block);
        if (change) return change;
    }
    return std::nullopt;
}

std::optional<Score> BlockMoves::try_between(Block block, Index other) {
    const std::span<const Index> jobs = jobs_of(block);
    const auto is_made = [&](Index job) { return plan_.rules(other).duration(job) != kCannotMake; };
    block.to =
        block.from + static_cast<Index>(std::find_if_not(jobs.begin(), jobs.end(), is_made) - jobs.begin());
    if (block.to == block.from) return std::nullopt;

    const Node& first = plan_.node(jobs.front());
    const Index count = plan_.jobs_on(other).count();
    const Index middle = plan_.load_begin(other, plan_.position_at(other, first.start));
    if (plan_.rules(other).line().unlimited) return exchange_between(block, {other, middle, middle});
    const Index length = random_.one_in(2) ? 0 : block_length();
    const Time work = random_.one_in(2) ? plan_.node(jobs_of(block).back()).end - first.start : 0;
    for (Index away = middle > 0 ? -1 : 0; away <= (middle < count ? 1 : 0); ++away) {
        const Index from = pass(other, middle, away);
        const Block partner = work > 0 ? in_whole_loads(block_of_work(other, from, work))
                                       : Block{other, from, pass(other, from, length)};
        if (const std::optional<Score> change = exchange_between(block, partner)) return change;
    }
    return std::nullopt;
}

[[gnu::noinline]] std::optional<Score> BlockMoves::exchange_within(const Block& early, const Block& late) {
    const Index line = early.line;
    if (!can_stand(early, plan_.job_at(line, late.to - 1), kNone) ||
        !can_stand(late, kNone, plan_.job_at(line, early.from))) {
        return std::nullopt;
    }
    const LineEdit edit{
        line, early.from, late.to, {jobs_of(late), jobs_of({line, early.to, late.from}), jobs_of(early)}};
    if (!(estimator_.estimate(edit) <= highest_estimate_)) return std::nullopt;
    jobs_.clear();
    for (const std::span<const Index> piece : edit.pieces)
        jobs_.insert(jobs_.end(), piece.begin(), piece.end());
    plan_.splice(line, edit.from, edit.to, jobs_);
    draw_turns(plan_, random_);
    const std::optional<Score> change = keep_within(plan_, limit_, random_);
    if (change) sensitivity_.analyze_from(line, edit.from);
    return change;
}

[[gnu::noinline]] std::optional<Score> BlockMoves::exchange_between(const Block& one, const Block& other) {
    const auto edit_of = [&](const Block& leaving, const Block& coming) {
        return LineEdit{leaving.line, leaving.from, leaving.to, {jobs_of(coming)}};
    };
    const auto is_made = [&](Index job) { return plan_.network().step(job).may_go_on(one.line); };
    const auto can_replace = [&](const Block& coming, const Block& leaving) {
        return plan_.rules(leaving.line).line().unlimited ||
               can_stand(coming, plan_.job_at(leaving.line, leaving.from - 1),
                         plan_.job_at(leaving.line, leaving.to));
    };
    if (!std::ranges::all_of(jobs_of(other), is_made) || !can_replace(one, other) ||
        !can_replace(other, one)) {
        return std::nullopt;
    }
    const Cost there = estimator_.estimate(edit_of(other, one));
    if (there == Estimator::kImpossible ||
        !(there + estimator_.estimate(edit_of(one, other)) <= highest_estimate_)) {
        return std::nullopt;
    }
    jobs_.assign(jobs_of(one).begin(), jobs_of(one).end());
    other_jobs_.assign(jobs_of(other).begin(), jobs_of(other).end());
    plan_.splice(one.line, one.from, one.to, {});
    plan_.splice(other.line, other.from, other.to, jobs_);
    plan_.splice(one.line, one.from, one.from, other_jobs_);
    draw_turns(plan_, random_);
    const std::optional<Score> change = keep_within(plan_, limit_, random_);
    if (!change) return change;
    sensitivity_.analyze_from(one.line, one.from);
    sensitivity_.analyze_from(other.line, other.from);
    return change;
}

}  // namespace swo::schedule::coupled
