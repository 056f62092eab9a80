#include "schedule/model/working_time.hpp"

#include <utility>

namespace swo::schedule {
namespace {

/// The search's stand-ins for no time at all, and for never.
bool is_unreal(Time time) {
    return time < -kNever / 2 || time > kNever / 2;
}

}  // namespace

WorkingTime::WorkingTime(Calendar calendar, Clock clock, Time now)
    : calendar_(std::move(calendar)), clock_(std::move(clock)), now_(now), horizon_(now) {
    lay_out_until(now);
}

void WorkingTime::lay_out_until(Time horizon) {
    horizon_ = calendar_.repeats() ? horizon : kNever;
    hours_ = OpenTime(calendar_.open_spans(clock_, now_, horizon), now_);
}

// The search's inner loops inline all that they call, and with these that would be the whole calendar.
[[gnu::noinline]] std::optional<Time> WorkingTime::runs_out_at(Time origin, Time lag) const {
    if (is_unreal(origin) || lag == 0) return origin + lag;
    const auto end_in = [&](const OpenTime& hours, Time horizon) {
        const Time end = hours.finish(hours.at(origin), lag).time;
        return end <= std::min(horizon, hours.last_open()) ? std::optional(end) : std::nullopt;
    };
    if (origin >= now_) {
        if (const std::optional<Time> end = end_in(hours_, horizon_); end || !calendar_.repeats()) return end;
    }
    if (!calendar_.repeats()) return end_in({calendar_.open_spans(clock_, origin, origin), origin}, kNever);
    if (!clock_.can_write(origin)) return origin < now_ ? std::optional(origin + lag) : std::nullopt;
    const Time day = clock_.units_per_day();
    const Time furthest = std::min(origin + Time{kCalendarYears} * 366 * day, clock_.last_writable());
    for (Time days = 32;; days *= 4) {
        const Time horizon = std::min(origin + days * day, furthest);
        const std::optional<Time> end =
            end_in({calendar_.open_spans(clock_, origin, horizon), origin}, horizon);
        if (end || horizon == furthest) return end;
    }
}

[[gnu::noinline]] Time WorkingTime::after(Time origin, Time lag) const {
    if (const std::optional<Time> end = runs_out_at(origin, lag)) return *end;
    return hours_.finish(hours_.at(origin), lag).time;
}

[[gnu::noinline]] Time WorkingTime::before(Time start, Time lag) const {
    if (is_unreal(start) || start > std::min(horizon_, hours_.last_open())) return start - lag;
    if (hours_.worked(hours_.at(start)) - hours_.worked(hours_.at(now_)) < lag)
        return std::min(start - lag, now_ - 1);
    return hours_.latest_before(start, lag, false).from;
}

}  // namespace swo::schedule
