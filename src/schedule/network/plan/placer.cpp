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
    const auto is_left_out = [&](const Link& link) { return !plan_.is_placed(link.job); };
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

[[gnu::flatten]] void Placer::collect_candidates(const OpeningQuery& query) {
    const bool has_one_place = plan_.network().step(query.job).has_one_place;
    const Index positions = has_one_place ? kMostJobs : query.positions;
    const Time ready = plan_.ready_time(query.job);
    const SoftDate cost_of_end = rough_cost_of_end(query.job);
    const bool has_successors = has_placed_successor(query.job);
    candidates_.clear();
    if (ready >= kNever) return;
    for (const Index line : plan_.problem().eligibility.lines_of(query.job)) {
        if (!plan_.own_lines().contain(line)) continue;
        const FlatArray<Index>& jobs = plan_.jobs_on(line);
        const Time duration = plan_.rules(line).duration(query.job);
        const Index middle =
            query.around == kNever ? jobs.count() : plan_.position_at(line, std::max(query.around, ready));
        const Index last = std::min(jobs.count(), std::max(middle, plan_.frozen_head(line)) + positions);
        Index first = std::max(0, middle - positions);
        for (Index position = last; query.spares_links && !has_one_place && position > first; --position) {
            const Time start = std::max(plan_.free_after(line, plan_.job_at(line, position - 2)).time, ready);
            const Index after = jobs[position - 1];
            if (has_placed_successor(after) && start + duration > plan_.node(after).start) first = position;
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
                candidates_.push_back({line, position, bound, 0});
            });
    }
}

// The candidates are estimated in the order of their bounds, until a bound exceeds the best estimate.
std::optional<Opening> Placer::find(const OpeningQuery& query) {
    collect_candidates(query);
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
        const auto [line, position, bound, unused] = candidates_.back();
        candidates_.pop_back();
        if (bound >= least) break;
        if (line == query.not_line && position == query.not_position) continue;
        if (!estimator_.is_acyclic(query.job, plan_.job_at(line, position - 1), plan_.job_at(line, position)))
            continue;
        const Cost cost = estimate(query.job, line, position);
        const Cost blurred = query.noise > 0 ? cost + query.noise * random_.exponential() : cost;
        if (blurred >= least) continue;
        least = blurred;
        best = {line, position, cost, awaits ? cost_to_later_steps(query.job, estimator_.last_end()) : 0};
    }
    return best;
}

Cost Placer::estimate(Index job, Index line, Index position) const {
    Cost cost = estimator_.estimate({line, position, position, {std::span(&job, 1)}});
    if (cost == Estimator::kImpossible) return cost;
    if (awaits_steps(job)) cost += cost_to_later_steps(job, estimator_.last_end());
    // The job may bridge a forbidden changeover that a removal has left.
    const Index after = plan_.job_at(line, position);
    if (after != kNone && plan_.node(after).is_forbidden) cost -= plan_.network().scale().unplaced;
    if (!plan_.network().step(job).has_one_place && plan_.problem().lines[line].frozen.empty()) return cost;
    return cost + cost_to_freeze(plan_.problem().jobs[job], line, position);
}

Cost Placer::cost_to_freeze(const Job& job, Index line, Index position) const {
    if (job.has_pinned_start() || (!job.is_frozen() && plan_.problem().lines[line].frozen.empty())) return 0;
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    const auto rank_at = [&](Index at) {
        const Job& other = plan_.problem().jobs[jobs[at]];
        return other.planned_line == line ? other.frozen_rank : kNone;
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
