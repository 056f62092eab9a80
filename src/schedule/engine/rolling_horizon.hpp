#pragma once

#include <optional>

#include "schedule/engine/admission_order.hpp"
#include "schedule/engine/line_change_price.hpp"
#include "schedule/engine/window.hpp"
#include "search/budget.hpp"
#include "search/running_median.hpp"

namespace swo::schedule {

/// One round of annealing.
struct Round {
    Index number = 0;     // from 0
    double length = 0;    // in iterations, as far as is known
    bool varies = false;  // there is time for many, so they should differ
};

/// A rolling horizon: builds a long plan anew from its start to its end, annealing only the ends of the lines
/// as they grow.
///
/// Cooling a long plan as a whole fails for two reasons. A minute saved early helps hundreds of jobs and one
/// saved late helps few, so no one temperature fits. And each change retimes all that follows it. In a
/// *pass*, jobs are admitted by their dates and at an even pace. They go from the hot ends of the lines to
/// the cold as others join behind them. The jobs still to come count only as a shadow price on line time,
/// read from the last plan. A move costs the same however long the plan is.
///
/// The last jobs have none behind them, so the pass ends with a *drain*, in which they cool in place and the
/// price falls to 0. Jobs that are reannealed may get less heat the nearer they are to the start of the plan.
/// Each night moves a job that way, so for it the nights together are one slow cooling.
///
/// Each engine derives from it, to say how its plan is read, how a job goes in and how time is charged.
class RollingHorizon {
public:
    RollingHorizon(const Problem& problem, search::Random& random) : problem_(problem), random_(random) {}
    virtual ~RollingHorizon() = default;

    /// Whether a pass is a better way to spend this round than to cool the present plan as a whole.
    [[nodiscard]] virtual bool suits(const Round& round) const = 0;

    /// Learns from the whole plan, and empties it.
    void begin(const PassRequest& request, const Round& round);

    /// Admits jobs up to this share of the pass. Returns how much of the iteration that leaves for moves in
    /// window(), or nothing if the budget ran out.
    std::optional<double> advance(double share, const search::Budget& budget);
    [[nodiscard]] Window window() const;

    /// Makes the plan an ordinary one again, and offers it. False if the budget ran out.
    bool finish(const search::Budget& budget);

    /// Gives up the pass, if one is under way. The jobs that were not admitted are left out.
    void break_off();
    [[nodiscard]] bool is_under_way() const { return order_.has_value(); }

protected:
    /// The window that suits lines of some mean length.
    struct WindowSize {
        double line_length;  // in jobs
        Index depth;         // how many of each line's last jobs are under work
        double hottest;      // the temperature at the end of a line
    };

    /// Temperatures and the price on line changes are in median regrets.
    struct Settings {
        // On a long line many jobs wait behind each changeover, so campaigns are long. Only a deep and hot
        // window can regroup those. Beyond these two lengths, the window changes no further.
        WindowSize short_line;
        WindowSize long_line;
        double coldest;      // the temperature at the window's other end
        double price_share;  // of the last plan's prices
        double price_reach;  // over how many windows to either side the price is averaged
        Index pricings;      // how often it is set anew while one window is admitted

        // For jobs that are reannealed.
        double rebuilt_depth;  // on each line; see AdmissionOrder
        double line_change_price;
        Index lookahead = 0;    // so many at the end of each line only show what comes next
        double first_heat = 1;  // the share of `hottest` that the first gets,
        double last_heat = 1;   // and the last
    };

    /// What the last plan teaches the next. The arrays are by job.
    struct Lesson {
        Settings settings;
        Sequences sequences{};
        FlatArray<double> ends{};  // see AdmissionOrder, for both
        FlatArray<double> turns{};
        FlatArray<Cost> prices{};  // what a unit of a job's time cost
        Cost regret = 0;
    };

    [[nodiscard]] const AdmissionOrder& order() const { return order_.value(); }
    [[nodiscard]] const FlatArray<Index>& admitted() const { return admitted_; }
    [[nodiscard]] bool is_admitted(Index job) const { return is_admitted_[job] != 0; }
    [[nodiscard]] Index depth() const { return size_.depth; }

    /// About how many jobs are under work.
    [[nodiscard]] Index width() const { return width_; }

    /// The median regret as the last pass left it, or 0.
    [[nodiscard]] Cost regret() const { return regret_.value(); }

private:
    virtual Lesson learn(const PassRequest& request, const Round& round) = 0;

    /// Leaves out all but the frozen jobs. False if the budget ran out, as for complete().
    virtual bool empty_plan(const search::Budget& budget) = 0;

    virtual Index next_job() { return order().jobs[admitted_.count()]; }
    virtual void put_in(Index job) = 0;
    virtual void set_prices(Cost time_price, const LineChangePrice& line_change_price) = 0;
    virtual void drop_prices() = 0;
    virtual bool complete(const search::Budget& budget) = 0;

    /// The regret of the job that has `back` others behind it on this one's line. 0 if there is none.
    virtual Cost regret_on_line_of(Index job, Index back) = 0;

    /// The work done so far, in iterations. Admissions count against the moves.
    [[nodiscard]] virtual double work() const { return 0; }

    [[nodiscard]] Cost mean_price() const;
    void set_temperatures();
    void reprice();

    const Problem& problem_;
    search::Random& random_;
    search::RunningMedian regret_;

    // Of the present pass.
    std::optional<AdmissionOrder> order_;
    Settings settings_{};
    WindowSize size_{};
    Index width_ = 0;
    Index first_ = 0;             // so many jobs are admitted at once
    FlatArray<Cost> price_sums_;  // by place in the order: of the jobs before
    FlatArray<Index> old_lines_;
    bool is_emptied_ = false;
    FlatArray<Index> admitted_;
    FlatArray<char> is_admitted_;
    double drained_ = 0;  // from 0 to 1
    Index lookahead_ = 0;
    FlatArray<double> heat_;
};

/// How many of a plan's lines have a job, and at least 1.
Index used_lines(const Sequences& sequences);

}  // namespace swo::schedule
