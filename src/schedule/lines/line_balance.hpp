#pragma once

#include <span>

#include "schedule/lines/plan/plan.hpp"

namespace swo::schedule::independent {

/// Keeps the lines level during a pass of a rolling horizon, by feedback on the price of each line's time.
///
/// A fast line's time is worth more, but the speeds are only estimated. On a large plant the price on time is
/// many times the rate of any one job. A line whose price is 3% too low then runs hours ahead of the others,
/// and all its jobs are late. So a line's price rises with its *lead*: the open time that it has planned
/// beyond its rivals. Those are the lines that now hold jobs which it could make, so a line that is shut or
/// idle is nobody's rival.
///
///     factor = speed * exp(gain * lead), with the lead in mean jobs and smoothed over a part of a window
///
/// Without the smoothing, or with a much higher gain, work swings from line to line. A quadratic cost on the
/// lead would not swing, but it blocks the moves of whole campaigns.
class LineBalance {
public:
    /// `jobs` are those of the pass.
    LineBalance(const Plan& plan, const FlatArray<Index>& jobs);

    /// `jobs` are under work. This share of a window has been admitted since the last call.
    void update(std::span<const Index> jobs, double windows);

    /// By line, on the price of its time.
    [[nodiscard]] const FlatArray<Cost>& factors() const { return factors_; }

private:
    [[nodiscard]] Time end_of(Index line) const { return plan_.line(line).slots.back().end.time; }
    [[nodiscard]] double lead_of(Index line) const;

    const Plan& plan_;

    // By line.
    FlatArray<double> speeds_;
    FlatArray<Cost> factors_;
    FlatArray<double> leads_;
    FlatArray<double> rival_ends_;  // summed over the jobs that the line could make,
    FlatArray<Index> counts_;       // which are so many
};

}  // namespace swo::schedule::independent
