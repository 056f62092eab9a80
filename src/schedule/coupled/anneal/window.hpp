#pragma once

#include <algorithm>
#include <span>

#include "schedule/coupled/plan/coupled_planner.hpp"
#include "schedule/coupled/tuning.hpp"
#include "schedule/engine/acceptance.hpp"

namespace swo::schedule::coupled {

/// The part of a coupled plan that the moves work on, and how hot it is there: all of it alike, or the ends
/// of the lines.
class Window {
public:
    Window(const CoupledPlanner& planner, const Acceptance& acceptance)
        : planner_(planner), jobs_(planner.network.bounds().placeable), acceptance_(acceptance) {}

    /// The ends of these jobs' lines. Jobs that `admitted` does not mark stay out of the plan.
    Window(const CoupledPlanner& planner, const WindowAcceptance& acceptance, std::span<const Index> jobs,
           const FlatArray<char>* admitted)
        : planner_(planner), jobs_(jobs), acceptance_(acceptance), admitted_(admitted) {}

    /// The same window on a replica of the plan, for some of its jobs.
    [[nodiscard]] Window narrowed(const CoupledPlanner& replica, std::span<const Index> jobs) const {
        return {replica, acceptance_, jobs, admitted_};
    }

    [[nodiscard]] std::span<const Index> jobs() const { return jobs_; }
    [[nodiscard]] bool is_whole_plan() const { return admitted_ == nullptr; }
    [[nodiscard]] bool admits(Index job) const { return is_whole_plan() || (*admitted_)[job] != 0; }

    [[nodiscard]] Index depth() const { return acceptance_.depth(); }

    /// A job to start from. It may be one that is left out.
    Index draw(search::Random& random) const {
        const CoupledPlan& plan = planner_.plan;
        const Index job = jobs_[static_cast<std::size_t>(random.below(static_cast<Index>(jobs_.size())))];
        if (is_whole_plan() || !plan.is_placed(job)) return job;
        const FlatArray<Index>& jobs = plan.jobs_on(plan.node(job).line);
        return jobs[jobs.count() - 1 - acceptance_.draw_back(jobs.count(), random)];
    }

    [[nodiscard]] Cost temperature_at(Index job) const { return acceptance_.temperature_at(back_of(job)); }

    /// The worsening that a move from this job may bring.
    Score draw_limit(Index job, search::Random& random) const {
        return acceptance_.draw_limit(back_of(job), random);
    }

private:
    [[nodiscard]] Index back_of(Index job) const {
        const CoupledPlan& plan = planner_.plan;
        return plan.is_placed(job) ? plan.jobs_on(plan.node(job).line).count() - 1 - plan.position(job)
                                   : kNone;
    }

    const CoupledPlanner& planner_;
    std::span<const Index> jobs_;
    WindowAcceptance acceptance_;
    const FlatArray<char>* admitted_ = nullptr;
};

/// Ends a trial: keeps it if it settles within the limit, and then returns the change in the penalised cost.
///
/// Where a crew is always busy, a job that yields to all bookings finds no gap, and no move would pay. So in
/// a short plan some trials hand out the resources anew.
inline std::optional<Score> keep_within(CoupledPlan& plan, const Score& limit, const Window& window,
                                        search::Random& random) {
    if (window.is_whole_plan() && plan.problem().coupling.has_resources &&
        random.fraction() < tuning::kReopeningShare) {
        plan.reopen_resources(tuning::kMostJobsReopened);
    }
    if (plan.counts_idle_time() && random.one_in(tuning::kKeepsHoldsOneIn)) plan.keep_holds();
    if (plan.problem().coupling.has_max_lags && (plan.misses_dates() || plan.has_faults()) &&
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
