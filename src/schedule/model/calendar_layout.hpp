#pragma once

#include <map>
#include <tuple>

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// A year and a little: the night on which the clocks go back is longer than any other, and may be the only
/// stretch that some job fits.
inline constexpr Time kFirstLookInDays = 380;

/// The most that could be asked of one line.
struct Demand {
    Time from = 0;  // when everything that it can make is released
    Time work = 0;
    Time jobs = 0;
    std::vector<Time> whole_jobs{};  // the durations of those that may not pause
};

/// Lays calendars out, once for all the lines that look equally far. A `crew` is one of Staffing::crews, or
/// kNone for work that needs no people.
class CalendarLayout {
public:
    explicit CalendarLayout(const Problem& problem);

    /// The first crew that can work at the same times.
    [[nodiscard]] Index twin_of(Index crew) const { return crew == kNone ? kNone : crew_twins_[crew]; }

    /// Whether a weekly calendar has a part in when this work can go on.
    [[nodiscard]] bool repeats(Index line, Index crew) const;

    /// The end of the last year that is followed.
    [[nodiscard]] Time furthest() const;

    /// When the work can go on, up to `horizon` at least.
    std::vector<Span> spans(Index line, Index crew, Time horizon);

    /// The same for plans to use. It fails if all of those together get too large.
    OpenTime open_time(Index line, Index crew, Time horizon);

    const CapacitySteps& capacities(Index resource, Time horizon);

    /// How far the calendars must be laid out to have room for the demand.
    Time horizon_for(Index line, Index crew, const Demand& demand);

    /// The last time at which something that is not weekly changes the work's hours.
    [[nodiscard]] Time last_exception(Index line, Index crew) const;

private:
    /// Lines without stoppages of their own differ only by their calendars, and crews by their shifts.
    using Hours = std::tuple<Index, Index, Index>;

    [[nodiscard]] Hours hours_of(Index line, Index crew) const;
    [[nodiscard]] FlatArray<Index> calendars_of(Index line, Index crew) const;
    [[nodiscard]] Time after_days(Time days) const;
    Time look_for_room(Index line, Index crew, const Demand& demand);

    const Problem& problem_;
    const Calendar always_open_;
    FlatArray<Index> resource_twins_;  // the first that has the same shifts, as most operators do
    FlatArray<Index> crew_twins_;
    std::map<std::pair<Index, Time>, std::vector<Span>> laid_out_;
    std::map<std::pair<Index, Time>, CapacitySteps> capacities_;
    std::map<std::tuple<Hours, Time, Time>, Time> plain_horizons_;
    std::map<std::pair<Hours, Time>, OpenTime> open_times_;
    std::size_t looked_at_ = 0;
    Index stretches_ = 0;
};

}  // namespace swo::schedule
