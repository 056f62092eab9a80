#pragma once

#include "schedule/network/plan/coupled_planner.hpp"
#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// A plan's problem as the next solve will see it: with `planned` from this plan, wherever the host gave
/// none.
ProblemSpec next_spec(const Solution& plan);

/// A plan inside a problem that has some more jobs, and what it has promised to its own.
///
/// It is held as a coupled plan whatever the problem, since that can time every rule.
class PresentPlan {
public:
    /// Borrows the problem, whose first jobs are those of the plan.
    PresentPlan(const Solution& plan, const Problem& problem);

    /// The new jobs are left out of it.
    [[nodiscard]] const coupled::CoupledPlan& plan() const { return planner_.plan; }

    /// For trials, and to choose the routes of the new jobs.
    [[nodiscard]] coupled::CoupledPlanner& planner() { return planner_; }

    [[nodiscard]] Index old_count() const { return promises_.count(); }

    /// Without the new jobs.
    [[nodiscard]] Cost cost() const { return cost_; }

    /// kNever for a job that is left out.
    [[nodiscard]] Time old_end(Index job) const { return promises_[job].old_end; }

    /// The latest that an old job may end: its dates, or where it misses them, its present end.
    [[nodiscard]] Time allowed_end(Index job) const { return promises_[job].end; }

    /// If a job starts later, it or one that it holds up ends later than allowed. Resources and stock may
    /// leave less room than that.
    [[nodiscard]] Time latest_start(Index job) const { return latest_[job].from; }

    /// When a job would end if none were held back to save earliness or waiting.
    [[nodiscard]] Time unheld_end(Index job) const {
        return job < unheld_ends_.count() ? unheld_ends_[job] : kNever;
    }

    /// The first position on a line that is behind its frozen jobs.
    [[nodiscard]] Index first_open_position(const coupled::CoupledPlan& changed, Index line) const {
        return last_frozen_[line] == kNone ? 0 : changed.position(last_frozen_[line]) + 1;
    }

    /// Whether these jobs, which are placed, all stand behind the frozen ones, or have a pinned start.
    [[nodiscard]] bool keeps_frozen_heads(const coupled::CoupledPlan& changed,
                                          const FlatArray<Index>& jobs) const {
        return std::ranges::all_of(jobs, [&](Index job) {
            return problem_.jobs[job].has_pinned_start() ||
                   changed.position(job) >= first_open_position(changed, changed.node(job).line);
        });
    }

    /// Whether no old job ends later than allowed, or misses its pin or its longest lags by more than it did.
    [[nodiscard]] bool is_unharmed_in(const coupled::CoupledPlan& changed) const;

    /// The jobs that do.
    [[nodiscard]] FlatArray<Index> harmed_in(const coupled::CoupledPlan& changed) const;

    /// What the old jobs save in a changed plan, against this one.
    [[nodiscard]] Score savings_in(const coupled::CoupledPlan& changed) const;

private:
    struct Promise {
        Time old_end = kNever;
        Time start = kNever;
        Time end = kNever;
        Time missed_lags = 0;
    };

    [[nodiscard]] bool is_harmed(Index job, const coupled::CoupledPlan& changed) const;
    void load(const Solution& plan);
    void find_last_frozen();
    void find_latest_times();

    const Problem& problem_;
    LowerBounds bounds_;
    search::Random random_{0};
    coupled::CoupledPlanner planner_;
    Cost cost_ = 0;
    FlatArray<Promise> promises_;
    FlatArray<Index> placed_;  // each after all that it waits for
    FlatArray<Span> latest_;
    FlatArray<Time> unheld_ends_;
    FlatArray<Index> last_frozen_;  // by line
};

}  // namespace swo::schedule
