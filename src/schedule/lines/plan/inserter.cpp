#include "schedule/lines/plan/inserter.hpp"

#include <algorithm>

#include "schedule/engine/pin_queue.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

void Inserter::find_ranges(Index job, Reach reach) {
    const Job& details = plan_.problem().jobs[job];
    ranges_.clear();
    for (const Index index : plan_.problem().eligibility.lines_of(job)) {
        if (!plan_.own_lines().contain(index) ||
            plan_.problem().eligibility.duration(job, index) > reach.slowest)
            continue;
        const LinePlan& line = plan_.line(index);
        // A pinned or frozen job has its one right place, wherever the caller was looking.
        if (reach.positions == kMostJobs || details.is_frozen()) {
            ranges_.push_back({index, 0, line.last()});
        } else if (details.has_pinned_start()) {
            const Index middle = line.position_at(details.pinned_start);
            ranges_.push_back({index, std::max(0, middle - tuning::kPinReach),
                               std::min(line.last(), middle + tuning::kPinReach)});
        } else {
            const Index middle = std::max(line.position_at(reach.time), line.frozen_head);
            PositionRange range{index, std::max(0, middle - reach.positions),
                                std::min(line.last(), middle + reach.positions)};
            // Long before its release a job would only leave the line idle.
            while (range.first + 2 <= range.last && line.slots[range.first + 2].end.time <= details.release) {
                ++range.first;
            }
            ranges_.push_back(range);
        }
    }
}

std::optional<Insertion> Inserter::find(Index job, Reach reach, const Score& limit, Index blink) {
    find_ranges(job, reach);
    return plan_.cheapest({job, ranges_, limit, blink}, random_);
}

std::optional<Insertion> Inserter::find_elsewhere(Index job, Reach reach, Index line, Index after) {
    find_ranges(job, reach);
    PositionRange& own = *std::find_if(ranges_.begin(), ranges_.end(),
                                       [&](const PositionRange& range) { return range.line == line; });
    const PositionRange rest{line, after + 1, std::max(after, own.last)};
    own = {line, std::min(after, own.first), after - 1};
    ranges_.push_back(rest);
    return plan_.cheapest({job, ranges_, Score::unbroken()}, random_);
}

std::optional<Cost> Inserter::regret_at(Index line, Index position) {
    const Slot slot = plan_.line(line).slots[position];
    const Score before = plan_.penalised();
    plan_.begin_trial();
    plan_.remove(line, position, 1);
    Score regret = plan_.penalised() - before;
    const Score if_left_out = score_if_left_out(slot.job);
    const auto other =
        find_elsewhere(slot.job, Reach::near(slot.end.time, tuning::kRegretReach), line, position - 1);
    if (other && other->change < if_left_out) regret += other->change - if_left_out;
    plan_.undo_trial();
    return regret.has_violations_of({}) ? std::optional(regret.cost) : std::nullopt;
}

std::optional<Insertion> Inserter::find_on(Index job, Index line) {
    ranges_.assign(1, {line, 0, plan_.line(line).last()});
    return plan_.cheapest({job, ranges_, Score::unbroken()}, random_);
}

bool Inserter::place(Index job, Reach reach, double& far_looks) {
    std::optional<Insertion> insertion = find(job, reach, score_if_left_out(job));
    const bool in_trouble = insertion ? insertion->change.faults > 0 : !plan_.problem().jobs[job].optional;
    // Where lines close before the work is done, every job that is left would look at the whole plan.
    if (in_trouble && reach.positions < kMostJobs && far_looks > 0) {
        insertion = find(job, Reach::everywhere(), score_if_left_out(job));
        for (const PositionRange& range : ranges_) far_looks -= range.last;
    }
    if (!insertion) return false;
    plan_.insert(job, *insertion);
    // With the target at the present makespan, a line's overrun is exactly what an insertion adds to it.
    const Time end = plan_.line(insertion->line).total.end;
    if (plan_.guidance().overrun_rate > 0 && end > plan_.guidance().target) plan_.retarget(end);
    return true;
}

bool Inserter::append_unbroken(Index line, Index job) {
    if (!plan_.bounds().jobs[job].placeable || plan_.line_of(job) != kNone ||
        plan_.problem().eligibility.duration(job, line) == kCannotMake) {
        return false;
    }
    plan_.append(job, line);
    if (!plan_.line(line).total.score.is_broken()) return true;
    plan_.remove(line, plan_.line(line).last(), 1);
    return false;
}

void Inserter::append_frozen() {
    for (Index line = 0; line < plan_.line_count(); ++line) {
        for (const Index job : plan_.problem().lines[line].frozen) append_unbroken(line, job);
    }
}

bool Inserter::place_all(const FlatArray<Index>& order, Reach reach, const search::Budget& budget) {
    double far_looks = tuning::kMostFarLooks;
    PinQueue pins(plan_.problem(), plan_.bounds());
    const auto free_of = [&](Index line) { return plan_.line(line).slots.back().end.time; };
    waiting_.clear();
    for (const Index job : order) {
        if (plan_.bounds().jobs[job].placeable && plan_.line_of(job) == kNone) waiting_.push_back(job);
    }
    for (int round = 0; round <= tuning::kMostRetries && !waiting_.empty(); ++round) {
        Index still_waiting = 0;
        bool placed_any = false;
        for (const Index job : waiting_) {
            if (budget.spent()) return false;
            for (Index pin = kNone;
                 reach.positions < kMostJobs && (pin = pins.next_before(job, free_of)) != kNone;) {
                if (plan_.line_of(pin) == kNone) place(pin, reach, far_looks);
            }
            if (plan_.line_of(job) != kNone || place(job, reach, far_looks)) {
                placed_any = true;
            } else if (round == 0 || !plan_.problem().jobs[job].optional) {
                waiting_[still_waiting++] = job;
            }
        }
        waiting_.set_count(placed_any ? still_waiting : 0);
    }
    return true;
}

}  // namespace swo::schedule::independent
