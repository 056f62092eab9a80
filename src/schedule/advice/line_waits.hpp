#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "schedule/advice/line_timeline.hpp"

namespace swo::schedule {

/// Intervals that rise and do not overlap, with their running total.
class IntervalSums {
public:
    void add(const Interval& interval);

    /// Those that have a part in the span.
    [[nodiscard]] std::span<const Interval> touching(Span span) const;

    /// How much of them lies in the span.
    [[nodiscard]] Time within(Span span) const { return before(span.to) - before(span.from); }

    /// The latest time from which `amount` of them lies before `until`, or -kNever if they are too short.
    [[nodiscard]] Time back_from(Time until, Time amount) const;

private:
    [[nodiscard]] Time before(Time time) const;

    std::vector<Interval> intervals_;
    std::vector<Time> totals_{0};  // before each, and after the last
};

/// A line's timeline, summed by cause. On an overloaded line each late job waits for most of the jobs ahead,
/// so going through them one by one would take time in the square of their number.
struct LineWaits {
    explicit LineWaits(const std::vector<Interval>& timeline);

    IntervalSums closed;  // by its calendar
    IntervalSums waits;   // all the rest
    /// The same waits, by cause and by resource or material.
    std::map<std::pair<DelayCause, Index>, IntervalSums> by_cause;
};

}  // namespace swo::schedule
