#pragma once

#include <optional>

#include "schedule/network/plan/deadlocks.hpp"
#include "schedule/network/plan/quick_bounds.hpp"
#include "search/random.hpp"

namespace swo::schedule::coupled {

/// A place for a job, and about what putting it there adds to the penalised cost.
struct Opening {
    Slot slot;
    Cost estimate;
    Cost for_later_steps;  // the part of it that stands in for steps which have no place yet
};

struct OpeningQuery {
    Index job;
    Time around = kNever;         // where to look, unless the job is not ready by then
    Index positions = kMostJobs;  // to either side of that, on each line
    Cost noise = 0;               // the mean of a random amount that is added to each estimate
    Slot passed_over{kNone, kNone};
    bool spares_links = false;  // it may not push back a pinned job, or one whose successor is placed
    bool joins_loads = true;
    bool keeps_freeze = true;  // a frozen job looks for its place along the whole line
};

/// Best insertion for coupled lines, by estimate.
class Placer {
public:
    Placer(const CoupledPlan& plan, const QuickBounds& quick_bounds, const Estimator& estimator,
           search::Random& random);

    /// The job must be left out, and its predecessors placed. Nothing if every place is forbidden.
    std::optional<Opening> find(const OpeningQuery& query);

    /// The estimate for one place, which may be Estimator::kImpossible.
    [[nodiscard]] Cost estimate(Index job, const Slot& slot) const;

    /// What the steps after a job are expected to cost by its end, while they have no places to judge by.
    [[nodiscard]] const SoftDate& step_date(Index job) const { return step_dates_[job]; }
    void set_step_date(Index job, const SoftDate& date) { step_dates_[job] = date; }

    /// Sets them all from the least time that the later steps take. They should end by `target`, at this
    /// rate.
    void set_least_step_dates(Time target, Cost rate);

    /// How many places it has considered so far.
    [[nodiscard]] std::int64_t places_seen() const { return places_seen_; }

private:
    [[nodiscard]] SoftDate rough_cost_of_end(Index job) const;
    [[nodiscard]] bool fits_before(Index job, Time ready, Index other) const;
    [[nodiscard]] bool follows_frozen_head(const Job& job, Index line, Index middle, Index positions) const;
    void collect_candidates(const OpeningQuery& query);
    void collect_loads(Index job, Index line, Index middle, Index loads, Index to_join);
    [[nodiscard]] bool can_stand(Index job, const Slot& slot);
    [[nodiscard]] bool has_placed_successor(Index job) const;
    [[nodiscard]] bool awaits_steps(Index job) const;
    [[nodiscard]] Cost cost_to_later_steps(Index job, Time end) const;
    [[nodiscard]] Cost cost_to_freeze(const Job& job, const Slot& slot) const;
    [[nodiscard]] Cost cost_to_locks(Index job, const Slot& slot) const;

    const CoupledPlan& plan_;
    const QuickBounds& quick_bounds_;
    const Estimator& estimator_;
    search::Random& random_;
    Deadlocks deadlocks_{plan_};
    FlatArray<SoftDate> step_dates_;
    FlatArray<Opening> candidates_;
    std::int64_t places_seen_ = 0;
};

}  // namespace swo::schedule::coupled
