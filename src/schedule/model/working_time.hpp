#pragma once

#include <optional>

#include "schedule/model/calendar.hpp"

namespace swo::schedule {

/// The calendar of lags that count only open time. Its answers are exact at any time. They are quick within
/// the span that is laid out, which covers the search's plans.
class WorkingTime {
public:
    WorkingTime(Calendar calendar, Clock clock, Time now);

    void lay_out_until(Time horizon);

    /// When so much open time has passed since `origin`. Nothing if the calendar closes for good before.
    [[nodiscard]] std::optional<Time> runs_out_at(Time origin, Time lag) const;

    /// The same, as if a calendar that closes for good were always open soon after.
    [[nodiscard]] Time after(Time origin, Time lag) const;

    /// The latest origin, from `now` on, whose lag has run out by `start`. If there is none, a time before
    /// `now`. Past what is laid out it may be too late, but is never too early.
    [[nodiscard]] Time before(Time start, Time lag) const;

    [[nodiscard]] const Calendar& calendar() const { return calendar_; }

private:
    Calendar calendar_;
    Clock clock_;
    Time now_;
    Time horizon_;
    OpenTime hours_;
};

}  // namespace swo::schedule
