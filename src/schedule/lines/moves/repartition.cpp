#include "schedule/lines/moves/repartition.hpp"

#include <algorithm>
#include <limits>

#include "schedule/lines/moves/line_choice.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {
namespace {

constexpr Cost kUnreached = std::numeric_limits<Cost>::infinity();

bool has_changeovers(const Problem& problem, Index line) {
    return problem.changeovers.longest(line) > 0;
}

/// Those of the positions that follow the anchor and each other without idle time, and are not frozen.
Positions within_run(const LinePlan& line, Index anchor, Positions positions) {
    const Index run = line.slots[anchor].run;
    const Index first = run == 0 ? 1 : line.run_ends[run - 1] + 2;
    return {std::max({positions.from, first, line.frozen_head + 1}),
            std::min(positions.to, line.run_ends[run] + 1)};
}

}  // namespace

bool Repartition::suits(const Problem& problem, const LowerBounds& bounds) {
    const auto movable = std::ranges::count_if(bounds.placeable, [&](Index job) {
        const Time duration = bounds.jobs[job].duration;
        Index lines = 0;
        for (const Index line : problem.eligibility.lines_of(job)) {
            if (!has_changeovers(problem, line) && problem.eligibility.duration(job, line) == duration &&
                ++lines == 2)
                break;
        }
        return lines == 2 && duration <= tuning::kLongestJob && problem.jobs[job].minds_time();
    });
    return static_cast<double>(movable) > tuning::kLeastShareToRepartition * bounds.placeable.count();
}

std::optional<Score> Repartition::move(const Window& window) {
    states_priced_ = 0;
    const Problem& problem = plan_.problem();
    const Spot spot = draw_spot(plan_, window, random_);
    const Index other = draw_any_line(plan_, spot.job, random_);
    if (spot.line == kNone || other == spot.line || has_changeovers(problem, spot.line) ||
        has_changeovers(problem, other))
        return std::nullopt;
    const Score limit = window.draw_limit(spot.back, random_);
    sides_[0].line = spot.line;
    sides_[1].line = other;
    choose_stretches(spot, window.depth());
    if (!merge()) return std::nullopt;
    for (Side& side : sides_) tabulate_times(side);
    price_states();
    trace_back();
    plan_.begin_trial();
    rewrite_lines();
    return plan_.keep_trial_within(limit);
}

void Repartition::choose_stretches(const Spot& spot, Index depth) {
    const Index half = std::min(depth, tuning::kMostJobsRepartitioned) / 2;
    const Time time = plan_.line(spot.line).slots[spot.position].end.time;
    for (Side& side : sides_) {
        const LinePlan& line = plan_.line(side.line);
        const Index anchor =
            std::min(line.last(), side.line == spot.line ? spot.position : line.position_at(time) + 1);
        side.stretch = within_run(line, anchor, {anchor - half, anchor + half + 1});
    }
}

// A job's key is a moment drawn from its run, so that the merged order differs from one split to the next.
// False if there is nothing to split.
bool Repartition::merge() {
    entries_.clear();
    reach_ = 0;
    for (std::size_t side = 0; side < 2; ++side) {
        const Positions stretch = sides_[side].stretch;
        if (stretch.from >= stretch.to) return false;
        for (Index position = stretch.from; position < stretch.to; ++position) {
            const Slot& slot = plan_.line(sides_[side].line).slots[position];
            if (slot.duration > 4 * Time{tuning::kLongestJob}) return false;
            const auto duration = static_cast<Index>(slot.duration);
            const bool can_move =
                duration <= tuning::kLongestJob &&
                plan_.problem().eligibility.duration(slot.job, sides_[1 - side].line) == duration;
            const double key = static_cast<double>(slot.end.time) - random_.fraction() * duration;
            entries_.push_back({key, slot.job, duration, side, can_move});
            if (can_move) reach_ = std::max(reach_, duration);
        }
    }
    std::ranges::sort(entries_, {}, [](const Entry& entry) { return std::pair(entry.key, entry.job); });
    std::array<Index, 2> work{};
    for (Entry& entry : entries_) {
        work[entry.side] += entry.duration;
        entry.work = work;
    }
    return reach_ > 0;
}

void Repartition::tabulate_times(Side& side) const {
    const LinePlan& line = plan_.line(side.line);
    const Slot& before = line.slots[side.stretch.from - 1];
    const Line& details = plan_.problem().lines[side.line];
    side.times.set_count(static_cast<Index>(line.slots[side.stretch.to - 1].busy - before.busy) + width());
    std::fill_n(side.times.begin(), reach_, static_cast<double>(before.end.time));
    Moment moment = before.end;
    for (Index work = reach_; work < side.times.count(); ++work) {
        side.times[work] = static_cast<double>(moment.time);
        moment = details.ever_closes() ? details.hours.finish(moment, 1) : Moment{moment.time + 1, 0};
    }
}

// c1 and c2 of the formula. A job that would have to wait for its release cannot go there.
Cost Repartition::cost_on(const Entry& entry, std::size_t side, Index state) const {
    if (side != entry.side && !entry.can_move) return kUnreached;
    const Job& job = plan_.problem().jobs[entry.job];
    const FlatArray<double>& times = sides_[side].times;
    const Index work = entry.work[side] + (side == 0 ? state : width() - 1 - state);
    const auto end = static_cast<Time>(times[work]);
    const auto start = static_cast<Time>(times[std::clamp(work - entry.duration + 1, 0, work)]) - 1;
    if (start < job.release && entry.duration > 0) return kUnreached;
    return job.cost_of_ending(end) +
           charge(scale_.missed_rate, job.past_deadline(end) + job.past_pin(start)) +
           LineRules(plan_.problem(), sides_[side].line).running_cost(job, entry.duration);
}

void Repartition::price_states() {
    const Index states = width();
    costs_.assign(
        (entries_.size() + 1) * static_cast<std::size_t>(states + reach_) + static_cast<std::size_t>(reach_),
        kUnreached);
    row(0)[reach_] = 0;
    const double first_start = std::min(sides_[0].times[0], sides_[1].times[0]);
    const auto& lines = plan_.problem().lines;
    const bool are_free = lines[sides_[0].line].cost_per_unit == 0 &&
                          lines[sides_[1].line].cost_per_unit == 0 &&
                          plan_.problem().weights[Term::line_change] == 0;
    for (Index index = 0; index < entries_.count(); ++index) {
        const Entry& entry = entries_[index];
        const Job& job = plan_.problem().jobs[entry.job];
        Cost* const to = row(index + 1);
        const Cost* const from = row(index);
        if (!entry.can_move) {
            for (Index state = 0; state < states; ++state)
                to[state] = from[state] + cost_on(entry, entry.side, state);
            continue;
        }
        const Cost* const if_second = from + (entry.side == 0 ? entry.duration : 0);
        const Cost* const if_first = if_second - entry.duration;
        if (!are_free || !job.has_only_tardiness() || static_cast<double>(job.release) > first_start) {
            for (Index state = 0; state < states; ++state) {
                to[state] = std::min(if_first[state] + cost_on(entry, 0, state),
                                     if_second[state] + cost_on(entry, 1, state));
            }
            states_priced_ += 3 * states;
            continue;
        }
        const double* const first_ends = &sides_[0].times[entry.work[0]];
        const double* const second_ends = &sides_[1].times[entry.work[1] + states - 1];
        const auto due = static_cast<double>(job.due);
        const Cost rate = job.tardiness_rate;
        for (Index state = 0; state < states; ++state) {
            to[state] = std::min(if_first[state] + rate * (std::max(first_ends[state], due) - due),
                                 if_second[state] + rate * (std::max(second_ends[-state], due) - due));
        }
    }
    states_priced_ += entries_.count() * states;
}

// Ties are broken at random, which keeps the search moving over the plateaus of jobs that are in time.
void Repartition::trace_back() {
    const auto ends_line = [&](const Side& side) { return side.stretch.to > plan_.line(side.line).last(); };
    const Cost* const last = row(entries_.count());
    Index state = std::ranges::all_of(sides_, ends_line)
                      ? static_cast<Index>(std::min_element(last, last + width()) - last)
                      : reach_;
    const bool is_found = last[state] < kUnreached;
    for (Side& side : sides_) side.jobs.clear();
    for (Index index = entries_.count() - 1; index >= 0; --index) {
        const Entry& entry = entries_[index];
        std::size_t side = entry.side;
        if (is_found && entry.can_move) {
            const Index if_second = state + (entry.side == 0 ? entry.duration : 0);
            const Index if_first = if_second - entry.duration;
            const Cost on_first = row(index)[if_first] + cost_on(entry, 0, state);
            const Cost on_second = row(index)[if_second] + cost_on(entry, 1, state);
            side = (on_first == on_second ? random_.one_in(2) : on_first < on_second) ? 0 : 1;
            state = side == 0 ? if_first : if_second;
        }
        sides_[side].jobs.push_back(entry.job);
    }
}

void Repartition::rewrite_lines() {
    for (Side& side : sides_) {
        const LinePlan& line = plan_.line(side.line);
        std::ranges::reverse(side.jobs);
        for (Index position = side.stretch.to; position <= line.last(); ++position)
            side.jobs.push_back(line.slots[position].job);
        plan_.remove(side.line, side.stretch.from, line.slots.count() - side.stretch.from);
    }
    for (const Side& side : sides_) plan_.append(side.jobs, side.line);
}

}  // namespace swo::schedule::independent
