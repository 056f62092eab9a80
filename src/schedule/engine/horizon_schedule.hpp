#pragma once

#include "schedule/engine/acceptance.hpp"

namespace swo::schedule {

/// The course of one pass of a rolling horizon, for either engine: how many jobs are admitted, how hot the
/// ends of the lines are, and what time costs.
///
/// Jobs are admitted at an even pace. The last ones have none behind them to push them into the cold, so the
/// pass ends with a *drain*, in which they cool in place and the price on time falls to 0.
///
/// Jobs that are reannealed may get less heat the nearer they are to the start of the plan.
/// Each night moves a job that way, so for it the nights together are one slow cooling.
class HorizonSchedule {
public:
    /// The window that suits lines of some mean length.
    struct WindowSize {
        double line_length;  // in jobs
        Index depth;         // how many of each line's last jobs are under work
        double hottest;      // the temperature at the end of a line, in median regrets

        /// On a long line many jobs wait behind each changeover, so campaigns are long. Only a deep and hot
        /// window can regroup those. Beyond the two lengths given, the window changes no further.
        static WindowSize between(const WindowSize& shortest, const WindowSize& longest, double line_length);
    };

    struct Shape {
        WindowSize window;
        double coldest;      // the temperature at the window's other end
        double drain;        // it lasts as long as it takes to admit this share of a window
        double price_reach;  // over how many windows to either side the price is averaged

        // For jobs that are reannealed.
        Index lookahead = 0;    // so many at the end of each line only show what comes next
        double first_heat = 1;  // the share of `hottest` that the first gets,
        double last_heat = 1;   // and the last
    };

    /// `prices` has, for each job in the order of admission, what a unit of its time cost in the last plan.
    /// `reannealed` says how many of the first ones go back to their places in that plan.
    HorizonSchedule(const Shape& shape, Index lines, const FlatArray<Cost>& prices, Index reannealed);

    [[nodiscard]] Index depth() const { return shape_.window.depth; }

    /// About how many jobs are under work.
    [[nodiscard]] Index width() const { return width_; }

    /// How many jobs are admitted by this share of the pass.
    [[nodiscard]] Index admitted_by(double share) const;

    /// How far the drain has come by then, from 0 to 1.
    [[nodiscard]] double drained_by(double share) const;

    /// The shadow price of a unit of line time, once so many jobs are admitted.
    [[nodiscard]] Cost price(Index admitted, double drained) const;

    void set_temperatures(Index admitted, double drained);
    [[nodiscard]] WindowAcceptance acceptance(Cost regret) const {
        return WindowAcceptance({regret, 0}, temperatures_, lookahead_);
    }

private:
    [[nodiscard]] Index job_count() const { return price_sums_.count() - 1; }
    [[nodiscard]] double reached_by(double share) const;

    Shape shape_;
    Index width_;
    Index first_;  // so many jobs are admitted at once
    Index reannealed_;
    FlatArray<Cost> price_sums_;  // by place in the order: of the jobs before

    // The temperatures, and what they were made for.
    double hottest_ = 0;
    double drained_ = 0;
    Index lookahead_ = 0;
    FlatArray<double> temperatures_;  // they multiply the median regret, from a line's last position back
};

}  // namespace swo::schedule
