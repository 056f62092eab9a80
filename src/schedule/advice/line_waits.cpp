#include "schedule/advice/line_waits.hpp"

#include <algorithm>

namespace swo::schedule {

void IntervalSums::add(const Interval& interval) {
    intervals_.push_back(interval);
    totals_.push_back(totals_.back() + interval.span.to - interval.span.from);
}

std::span<const Interval> IntervalSums::touching(Span span) const {
    if (span.from >= span.to) return {};
    const auto first = std::ranges::partition_point(
        intervals_, [&](const Interval& each) { return each.span.to <= span.from; });
    return {first, std::partition_point(first, intervals_.end(),
                                        [&](const Interval& each) { return each.span.from < span.to; })};
}

Time IntervalSums::before(Time time) const {
    const auto next =
        std::ranges::partition_point(intervals_, [&](const Interval& each) { return each.span.to <= time; });
    const Time begun = next == intervals_.end() ? 0 : std::max<Time>(0, time - next->span.from);
    return totals_[static_cast<std::size_t>(next - intervals_.begin())] + begun;
}

Time IntervalSums::back_from(Time until, Time amount) const {
    if (amount == 0) return until;
    const Time earlier = before(until) - amount;
    if (earlier < 0) return -kNever;
    const auto index =
        static_cast<std::size_t>(std::ranges::upper_bound(totals_, earlier) - totals_.begin()) - 1;
    return intervals_[index].span.from + earlier - totals_[index];
}

LineWaits::LineWaits(const std::vector<Interval>& timeline) {
    for (const Interval& interval : timeline) {
        if (interval.cause == DelayCause::closed) {
            closed.add(interval);
            continue;
        }
        waits.add(interval);
        by_cause[{interval.cause, is_about_job(interval.cause) ? kNone : interval.subject}].add(interval);
    }
}

}  // namespace swo::schedule
