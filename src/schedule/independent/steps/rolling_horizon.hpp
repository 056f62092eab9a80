#pragma once

#include "schedule/engine/admission_order.hpp"
#include "schedule/engine/horizon_schedule.hpp"
#include "schedule/independent/plan/inserter.hpp"
#include "schedule/independent/steps/line_balance.hpp"
#include "schedule/independent/steps/window.hpp"
#include "search/running_median.hpp"

namespace swo::schedule::independent {

/// A rolling horizon: builds a long plan anew from its start to its end, annealing only the ends of the lines
/// as they grow.
///
/// Cooling a long plan as a whole fails for two reasons. A minute saved early helps hundreds of jobs and one
/// saved late helps few, so no one temperature fits. And each change retimes all that follows it. Here jobs
/// are admitted by their due dates, and pass from the hot ends of the lines to the cold as others join behind
/// them. The jobs still to come count only as a shadow price on line time, read from the last plan. A move
/// costs the same however long the plan is.
class RollingHorizon {
public:
    RollingHorizon(Plan& plan, search::Random& random)
        : plan_(plan), random_(random), inserter_(plan, random) {}

    /// Whether the plan's lines are too long to cool as a whole in so many iterations, and its cost is a
    /// matter of when each job ends.
    [[nodiscard]] bool suits(double iterations) const;

    /// Learns from the whole plan, and empties it for a pass of about so many iterations. `regret` is its
    /// median regret.
    void begin(const PassRequest& request, double iterations, bool prices_time, Cost regret);

    /// Admits jobs up to this share of the pass. False if the budget ran out first.
    bool advance(double share, const search::Budget& budget);

    /// Makes the plan an ordinary one again. Jobs not yet admitted are left out.
    void end();

    [[nodiscard]] bool is_under_way() const { return order_.has_value(); }
    [[nodiscard]] Window window() const;

private:
    [[nodiscard]] Index used_lines() const;
    [[nodiscard]] Sequences sequences() const;
    [[nodiscard]] AdmissionOrder learn_order(const PassRequest& request) const;
    [[nodiscard]] FlatArray<Cost> learn_prices(const FlatArray<Index>& order, double share_kept) const;
    void admit(Index job);
    void follow_regret();

    Plan& plan_;
    search::Random& random_;
    Inserter inserter_;

    // Of the present pass.
    std::optional<AdmissionOrder> order_;
    std::optional<HorizonSchedule> schedule_;
    std::optional<LineBalance> balance_;
    Index admitted_ = 0;
    FlatArray<Index> old_lines_;
    search::RunningMedian regret_;
};

}  // namespace swo::schedule::independent
