#include "schedule/network/plan/placer.hpp"

#include <algorithm>

#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

Placer::Placer(const CoupledPlan& plan, const QuickBounds& quick_bounds, const Estimator& estimator,
               search::Random& random)
    : plan_(plan),
      quick_bounds_(quick_bounds),
      estimator_(estimator),
      random_(random),
      step_dates_(plan.network().job_count()) {}

void Placer::set_least_step_dates(Time target, Cost rate) {
    for (const Index job : plan_.bounds().placeable) {
        const JobBounds& bound = plan_.bounds().jobs[job];
        const Cost urgency = plan_.network().urgency(job) + rate;
        step_dates_[job] = {tuning::kHaste * urgency,
                            {std::min(bound.wanted_end, rate > 0 ? target - bound.tail : kNever), urgency}};
    }
}

// A job that has a soft date already pays for its later steps by that.
bool Placer::awaits_steps(Index job) const {
    const auto is_left_out = [&](const Link& link) { return plan_.is_missing(link.job); };
    return plan_.soft_date(job).late.rate == 0 &&
           std::ranges::any_of(plan_.network().successors(job), is_left_out);
}

bool Placer::has_placed_successor(Index job) const {
    return std::ranges::any_of(plan_.network().successors(job),
                               [&](const Link& link) { return plan_.is_placed(link.job); });
}

Cost Placer::cost_to_later_steps(Index job, Time end) const {
    const SoftDate& date = step_dates_[job];
    return date.cost_at(end) - charge(date.haste, plan_.bounds().jobs[job].end);
}

// It must not exceed the true cost by much, and may leave out any of it.
SoftDate Placer::rough_cost_of_end(Index job) const {
    const Network::Step& step = plan_.network().step(job);
    SoftDate cost = plan_.soft_date(job);
    if (awaits_steps(job)) {
        const Cost haste = cost.haste;
        cost = step_dates_[job];
        cost.haste = haste;
    }
    if (cost.late.rate == 0) return {cost.haste, step.tardiness};
    return cost;
}

/// Whether a job has room in the idle time before another.
bool Placer::fits_before(Index job, Time ready, Index other) const {
    const Node& node = plan_.node(other);
    const LineRules& line = plan_.rules(node.line);
    Job timed = line.job(job);
    timed.release = ready;
    const Passage passage = line.pass(plan_.free_after(node.line, node.before),
                                      plan_.product_after(node.line, node.before), timed, line.duration(job));
    return line.after_setup(passage.end, line.changeover(timed.product, line.job(other).product).time).time <=
           node.start;
}

/// Whether a frozen job's right place, if this line has it, is within so many positions of `middle`.
bool Placer::follows_frozen_head(const Job& job, Index line, Index middle, Index positions) const {
    if (line != job.planned_line) return true;
    const Index last = plan_.job_at(line, plan_.frozen_head(line) - 1);
    return middle - positions <= plan_.frozen_head(line) &&
           (last == kNone || (!plan_.network().step(last).is_pinned &&
                              plan_.problem().jobs[last].frozen_rank <= job.frozen_rank));
}

[[gnu::flatten]] void Placer::collect_candidates(const OpeningQuery& query) {
    const Job& details = plan_.problem().jobs[query.job];
    const bool has_one_place = plan_.network().step(query.job).has_one_place;
    const Time ready = plan_.ready_time(query.job);
    const SoftDate cost_of_end = rough_cost_of_end(query.job);
    const bool has_successors = has_placed_successor(query.job);
    candidates_.clear();
    if (ready >= kNever) return;
    for (const Index line : plan_.problem().eligibility.lines_of(query.job)) {
        if (!plan_.own_lines().contain(line)) continue;
        const FlatArray<Index>& jobs = plan_.jobs_on(line);
        const Time duration = plan_.rules(line).duration(query.job);
        Index middle =
            query.around == kNever ? jobs.count() : plan_.position_at(line, std::max(query.around, ready));
        Index positions = query.positions;
        // A pinned, frozen or locked job has its one right place, wherever the caller was looking.
        if (details.has_pinned_start()) {
            middle = plan_.position_at(line, std::max(details.pinned_start, ready));
            positions = std::max(positions, tuning::kPinReach);
        } else if (has_one_place &&
                   !(details.is_frozen() &&
                     (!query.keeps_freeze || follows_frozen_head(details, line, middle, positions)))) {
            positions = kMostJobs;
        }
        if (const Line& kind = plan_.rules(line).line(); !kind.makes_one_at_a_time()) {
            if (kind.makes_loads())
                collect_loads(query.job, line, middle, positions,
                              query.joins_loads ? tuning::kLoadsToJoin : 0);
            if (kind.unlimited)
                candidates_.push_back({{line, middle}, estimate(query.job, {line, middle}), 0});
            continue;
        }
        const Index last = std::min(jobs.count(), std::max(middle, plan_.frozen_head(line)) + positions);
        Index first = std::max(0, middle - positions);
        for (Index position = last; query.spares_links && !has_one_place && position > first; --position) {
            const Time start = std::max(plan_.free_after(line, plan_.job_at(line, position - 2)).time, ready);
            const Index after = jobs[position - 1];
            if (has_placed_successor(after) && start + duration > plan_.node(after).start) first = position;
            if (plan_.network().step(after).is_pinned && first < position)
                first = fits_before(query.job, ready, after) ? position - 1 : position;
        }
        quick_bounds_.for_each_place(
            {query.job, line, duration, ready, cost_of_end}, first, last, [&](Index position, Cost bound) {
                if (has_successors) {
                    const Time start =
                        std::max(plan_.free_after(line, plan_.job_at(line, position - 1)).time, ready);
                    bound += estimator_.cost_to_successors(query.job, {start, start + duration});
                }
                if (position < jobs.count() && plan_.node(jobs[position]).is_forbidden)
                    bound -= plan_.network().scale().unplaced;
                candidates_.push_back({{line, position}, bound, 0});
            });
    }
}

/// The places in and between so many loads to either side, and in some more that it could join.
void Placer::collect_loads(Index job, Index line, Index middle, Index loads, Index to_join) {
    const Index count = plan_.jobs_on(line).count();
    const auto add = [&](const Slot& slot) {
        if (const Cost cost = estimate(job, slot); cost != Estimator::kImpossible)
            candidates_.push_back({slot, cost, 0});
    };
    middle = plan_.load_begin(line, std::max(middle, std::min(count, plan_.frozen_head(line))));
    add({line, middle});
    Index early = middle;
    Index late = middle;
    for (Index away = 0; away < loads + to_join && (early > 0 || late < count); ++away) {
        if (early > 0) {
            add({line, early, true});
            early = plan_.load_begin(line, early - 1);
            if (away < loads) add({line, early});
        }
        if (late < count) {
            late = plan_.load_end(line, late + 1);
            add({line, late, true});
            if (away < loads) add({line, late});
        }
    }
}

bool Placer::can_stand(Index job, const Slot& slot) {
    if (!plan_.rules(slot.line).line().unlimited) {
        const Index before = plan_.job_at(slot.line, slot.position - 1);
        if (!estimator_.is_acyclic(
                job, before, slot.joins ? plan_.head_of(before) : plan_.job_at(slot.line, slot.position)))
            return false;
    }
    return !plan_.problem().uses(Rule::holds) || !deadlocks_.would_form(job, slot);
}

// The candidates are estimated in the order of their bounds, until a bound exceeds the best estimate.
std::optional<Opening> Placer::find(const OpeningQuery& query) {
    collect_candidates(query);
    places_seen_ += candidates_.count();
    // Of equal places the first is taken. Near the ends that should be the last, which pushes no job back.
    if (query.around == kNever) std::ranges::reverse(candidates_);
    const bool awaits = awaits_steps(query.job);
    std::optional<Opening> best;
    Cost least = Estimator::kImpossible;
    const auto by_bound = [](const Opening& a, const Opening& b) { return a.estimate > b.estimate; };
    for (Index round = 0; !candidates_.empty(); ++round) {
        // Mostly one or two are enough, and to sort the rest would cost more than all else.
        constexpr Index kRoundsUnsorted = 6;
        if (round == kRoundsUnsorted) std::stable_sort(candidates_.begin(), candidates_.end(), by_bound);
        if (round < kRoundsUnsorted)
            std::iter_swap(std::max_element(candidates_.begin(), candidates_.end(), by_bound),
                           candidates_.end() - 1);
        const auto [slot, bound, unused] = candidates_.back();
        candidates_.pop_back();
        if (bound >= least) break;
        if (slot == query.passed_over || !can_stand(query.job, slot)) continue;
        const Cost cost = estimate(query.job, slot);
        const Cost blurred = query.noise > 0 ? cost + query.noise * random_.exponential() : cost;
        if (blurred >= least) continue;
        least = blurred;
        best = {slot, cost, awaits ? cost_to_later_steps(query.job, estimator_.last_end()) : 0};
    }
    return best;
}

Cost Placer::estimate(Index job, const Slot& slot) const {
    const auto [line, position, joins] = slot;
    Cost cost = joins ? estimator_.estimate_joining(job, plan_.head_of(plan_.job_at(line, position - 1)))
                      : estimator_.estimate({line, position, position, {std::span(&job, 1)}});
    if (cost == Estimator::kImpossible) return cost;
    if (awaits_steps(job)) cost += cost_to_later_steps(job, estimator_.last_end());
    // The job may bridge a forbidden changeover that a removal has left.
    const Index after = plan_.job_at(line, position);
    if (after != kNone && plan_.node(after).is_forbidden && !joins) cost -= plan_.network().scale().unplaced;
    if (plan_.network().step(job).is_held && deadlocks_.shuts_out_holder(job, line))
        cost += plan_.network().scale().unplaced;
    if (plan_.network().step(job).has_locks) cost += cost_to_locks(job, slot);
    if (!plan_.network().step(job).has_one_place && plan_.problem().lines[line].frozen.empty()) return cost;
    return cost + cost_to_freeze(plan_.problem().jobs[job], slot);
}

Cost Placer::cost_to_locks(Index job, const Slot& slot) const {
    const Locks& locks = plan_.problem().locks;
    Index broken = locks.line_of(job) != kNone && locks.line_of(job) != slot.line ? 1 : 0;
    const auto counts = [&](const LockedOrder& order) {
        return locks.line_of(order.owner) == slot.line && plan_.node(order.job).line == slot.line;
    };
    const Index first = slot.joins ? plan_.load_begin(slot.line, slot.position - 1) : slot.position;
    for (const LockedOrder& order : locks.precedes[job])
        broken += counts(order) && plan_.position(order.job) < first ? 1 : 0;
    for (const LockedOrder& order : locks.follows[job])
        broken += counts(order) && plan_.position(order.job) >= slot.position ? 1 : 0;
    return broken * plan_.network().scale().unplaced;
}

Cost Placer::cost_to_freeze(const Job& job, const Slot& slot) const {
    const auto [line, position, joins] = slot;
    const Line& details = plan_.problem().lines[line];
    if (job.has_pinned_start() ||
        (!job.is_frozen() && (details.frozen.empty() || joins || details.unlimited)))
        return 0;
    if (details.unlimited) return job.planned_line == line ? 0 : plan_.network().scale().unplaced;
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    const auto rank_at = [&](Index at) {
        const Job& other = plan_.problem().jobs[jobs[at]];
        return other.planned_line == slot.line ? other.frozen_rank : kNone;
    };
    const auto is_pinned = [&](Index at) { return plan_.problem().jobs[jobs[at]].has_pinned_start(); };
    Index before = position - 1;
    Index after = position;
    while (before >= 0 && is_pinned(before)) --before;
    while (after < jobs.count() && is_pinned(after)) ++after;
    const Index next_rank = after < jobs.count() ? rank_at(after) : kNone;
    const bool follows_frozen =
        before < 0 || (rank_at(before) != kNone && rank_at(before) <= job.frozen_rank);
    const bool keeps = job.is_frozen() ? job.planned_line == line && follows_frozen &&
                                             (next_rank == kNone || next_rank >= job.frozen_rank)
                                       : next_rank == kNone;
    return keeps ? 0 : plan_.network().scale().unplaced;
}

}  // namespace swo::schedule::coupled
