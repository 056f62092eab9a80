#pragma once

#include <algorithm>
#include <cstdint>

#include "schedule/model/working_time.hpp"

namespace swo::schedule {

/// Until which moment of the later job the earlier one keeps its line.
enum class Hold : std::uint8_t { none, start, end };

/// That moment, or -kNever.
constexpr Time held_until(Hold hold, Span later) {
    if (hold == Hold::none) return -kNever;
    return hold == Hold::start ? later.from : later.to;
}

/// `held` keeps its line until `job` starts or ends, if that job is in the plan.
struct Holder {
    Index job;
    Hold until;
    Index held;  // kNone for a done job that a part of a problem lacks
};

/// A precedence between two jobs, as one of them holds it: `job` is the other. What its lags mean is stated
/// here alone.
struct Link {
    Index job;
    bool from_start;  // the two may overlap, but the later one does not end first
    Hold hold = Hold::none;
    Time lag;
    Time max_lag;
    const WorkingTime* hours = nullptr;  // if `lag` counts only open time; it then takes `lag` or longer

    Link() : Link(kNone, 0) {}
    Link(Index other, Time least, Time most = kNever, bool overlaps = false)
        : job(other), from_start(overlaps), lag(least), max_lag(most) {}

    [[nodiscard]] bool has_max_lag() const { return max_lag != kNever; }

    /// Whether it only keeps the later job from starting until a fixed time after the earlier one ends.
    [[nodiscard]] bool is_plain() const {
        return !from_start && !has_max_lag() && hold == Hold::none && hours == nullptr;
    }

    /// How long the later job may wait at most. It is near kNever without a `max_lag`.
    [[nodiscard]] Time longest_wait() const { return max_lag - lag; }
    [[nodiscard]] bool lets_both_start_together() const { return from_start && lag == 0; }

    /// The moment of the earlier job from which the lags count. An end of -kNever stands for no times at all.
    [[nodiscard]] Time origin(Span earlier) const {
        return from_start ? std::min(earlier.from, earlier.to) : earlier.to;
    }

    /// The earliest start of the later job.
    [[nodiscard]] Time ready_after(Time origin) const {
        return hours == nullptr ? origin + lag : hours->after(origin, lag);
    }
    [[nodiscard]] Time ready_after(Span earlier) const { return ready_after(origin(earlier)); }

    /// Whether the lag's calendar closes for good before the lag has run out. The later job then has no
    /// place, whatever ready_after() says.
    [[nodiscard]] bool never_runs_out(Span earlier) const {
        return hours != nullptr && !hours->runs_out_at(origin(earlier), lag);
    }

    /// Its latest start that keeps to `max_lag`.
    [[nodiscard]] Time latest_start_after(Time origin) const { return origin + max_lag; }

    /// The earliest end of the later job, apart from that.
    [[nodiscard]] Time least_end_after(Span earlier) const { return from_start ? earlier.to : -kNever; }

    /// The earliest start of a later job that takes `length` without a pause, by both rules.
    [[nodiscard]] Time ready_after(Span earlier, Time length) const {
        return from_start ? std::max(ready_after(earlier), earlier.to - length) : ready_after(earlier.to);
    }

    /// The latest origin that lets the later job start at `start`, and the earliest that keeps to `max_lag`.
    [[nodiscard]] Time latest_origin_for(Time start) const {
        return hours == nullptr ? start - lag : hours->before(start, lag);
    }
    [[nodiscard]] Time earliest_origin_for(Time start) const { return start - max_lag; }

    /// The least time after the origin, if `rest` is needed from the later job's start.
    [[nodiscard]] Time tail_before(Time rest) const { return lag + rest; }

    /// The least time between the two jobs' ends, if the earlier takes at most `earlier` and the later at
    /// least `later`.
    [[nodiscard]] Time lead(Time earlier, Time later) const {
        return from_start ? std::max<Time>(0, lag + later - earlier) : lag + later;
    }

    /// How long after its lag the later job starts, and how long after its `max_lag`.
    [[nodiscard]] Time waiting(Span earlier, Time start) const { return start - ready_after(earlier); }
    [[nodiscard]] Time missed(Span earlier, Time start) const {
        return std::max<Time>(0, start - latest_start_after(origin(earlier)));
    }

    /// The nearest link without an overlap, if the earlier job takes `length`.
    [[nodiscard]] Link from_end(Time length) const {
        if (!from_start) return *this;
        Link link{job, std::max<Time>(0, lag - length),
                  has_max_lag() ? std::max<Time>(0, max_lag - length) : kNever};
        link.hold = hold;
        return link;
    }

    /// The same link from its other end, or under other numbers.
    [[nodiscard]] Link to(Index other) const {
        Link link = *this;
        link.job = other;
        return link;
    }
};

/// What is left of a link from a job that is running or done, once its lag has become a release.
struct SettledLink {
    Link link;
    Time end;
    bool counts_waiting;  // the earlier job is running, and so is in the plan
};

/// The raw values of the term `waiting` and of the violation `max_lag`, over some links.
struct LinkTotals {
    Time waiting = 0;
    Time missed = 0;
};

}  // namespace swo::schedule
