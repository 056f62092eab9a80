#pragma once

#include "base/min_heap.hpp"
#include "schedule/coupled/anneal/parallel_local_search.hpp"
#include "schedule/coupled/anneal/step_dates.hpp"
#include "schedule/coupled/anneal/time_prices.hpp"
#include "schedule/engine/admission_order.hpp"
#include "schedule/engine/horizon_schedule.hpp"
#include "search/options.hpp"
#include "search/running_median.hpp"

namespace swo::schedule::coupled {

/// Builds a long coupled plan anew from its start to its end, annealing only the ends of the lines as they
/// grow.
///
/// Steps are admitted by their dates, and pass from the hot ends of the lines to the cold as others join
/// behind them. All that is admitted is timed exactly, crews included, and a change near the end of a line
/// reaches few jobs, so a move costs the same however long the plan is. What is still to come is felt in two
/// ways: a step's later steps as its soft date, and other orders as a price on time. Both are read from the
/// last plan, so successive horizons are the paper's cycle: build, blame, move the dates.
class RollingHorizon {
public:
    RollingHorizon(CoupledPlanner& planner, LocalSearch& search, ParallelLocalSearch& parallel_search,
                   search::Random& random, const search::Method& method);

    /// Whether the plan's lines are too long to cool as a whole, and its cost
    /// is a matter of when orders end.
    [[nodiscard]] bool suits() const;

    /// Learns from the whole plan, and empties it. `price_factor` scales the price on time. False if the
    /// budget ran out, as for advance().
    bool begin(const PassRequest& request, double price_factor, const search::Budget& budget);

    /// Admits jobs up to this share of them all, and does the rest of an iteration's work. At 1 the plan is
    /// whole again, and has been offered.
    bool advance(double share, const search::Budget& budget);

private:
    [[nodiscard]] Index used_lines() const;
    [[nodiscard]] FlatArray<double> lagged_ends() const;
    Index take_next();
    void admit(Index job);
    void put_in(Index job);
    void set_soft_date(Index job);
    void follow_regret();
    bool finish(const search::Budget& budget);
    [[nodiscard]] Window window() const;

    void set_prices(double drained);

    CoupledPlanner& planner_;
    CoupledPlan& plan_;
    const Network& network_;
    LocalSearch& search_;
    ParallelLocalSearch& parallel_search_;
    search::Random& random_;
    bool heeds_blame_;
    bool prices_time_;
    search::RunningMedian regret_;

    // Of the present pass.
    std::optional<StepDates> dates_;
    std::optional<AdmissionOrder> order_;
    std::optional<HorizonSchedule> schedule_;
    FlatArray<TimePrice> price_factors_;  // by line
    MinHeap<double> waiting_;             // by turn: the jobs whose predecessors are admitted
    FlatArray<Index> admitted_;
    FlatArray<char> is_admitted_;
    FlatArray<Index> old_lines_;
    double price_factor_ = 1;
    Cost price_ = 0;
    double drained_ = 0;
};

}  // namespace swo::schedule::coupled
