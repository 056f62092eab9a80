#pragma once

#include <algorithm>
#include <span>

#include "schedule/engine/window.hpp"
#include "schedule/network/plan/coupled_planner.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

/// A job to start a move from. It may be one that is left out.
inline Index draw_job(const CoupledPlan& plan, const Window& window, search::Random& random) {
    const Index job = window.draw_job(random);
    if (window.is_whole_plan() || !plan.is_placed(job)) return job;
    const FlatArray<Index>& jobs = plan.jobs_on(plan.node(job).line);
    return jobs[jobs.count() - 1 - window.draw_back(jobs.count(), random)];
}

/// Call it as a trial begins. Where a crew is always busy, a job that yields to all bookings finds no gap,
/// and no move would pay. So some trials keep turns.
inline void draw_turns(CoupledPlan& plan, search::Random& random) {
    if (!plan.problem().has_bookings() || random.fraction() >= tuning::kTurnKeepingShare) return;
    plan.keep_turns();
    // A job that is left out may have a place only in a pinned job's turn.
    if (plan.has_faults() && random.one_in(tuning::kNoPullsOneIn)) plan.stop_pulling();
}

/// One of a job's modes on a line. The short ones are likelier.
inline Index draw_mode(std::span<const ModeChoice> modes, search::Random& random) {
    const auto count = static_cast<Index>(modes.size());
    return modes[static_cast<std::size_t>(random.below(1 + random.below(count)))].mode;
}

/// Ends a trial: keeps it if it settles within the limit, and then returns the change in the penalised cost.
inline std::optional<Score> keep_within(CoupledPlan& plan, const Score& limit, search::Random& random) {
    if (plan.counts_idle_time() && random.one_in(tuning::kHoldsNoneBackOneIn)) plan.hold_none_back();
    if (plan.problem().uses(Rule::max_lags) && (plan.misses_dates() || plan.has_faults()) &&
        random.one_in(tuning::kNoPullsOneIn))
        plan.stop_pulling();
    const std::optional<Score> change = plan.settle();
    if (!change || limit < *change) {
        plan.undo();
        return std::nullopt;
    }
    plan.keep();
    return change;
}

/// A limit as one number, as the estimates have it.
inline Cost penalised_limit(const CoupledPlan& plan, const Score& limit) {
    return limit.cost + charge(plan.network().scale().missed_rate, limit.missed);
}

/// The highest estimate that is worth a trial. Estimates can be wrong, so now and then any is.
inline Cost highest_estimate(const CoupledPlan& plan, const Score& limit, search::Random& random) {
    return random.one_in(tuning::kBlindOneIn) ? std::numeric_limits<Cost>::max()
                                              : penalised_limit(plan, limit);
}

}  // namespace swo::schedule::coupled
