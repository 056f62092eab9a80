#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "base/place.hpp"
#include "schedule/model/clock.hpp"
#include "schedule/model/open_time.hpp"
#include "schedule/model/spec.hpp"

namespace swo::schedule {

inline constexpr std::array<std::string_view, 7> kDayNames{"mon", "tue", "wed", "thu", "fri", "sat", "sun"};

/// Weekly shifts are followed this far past `now`, and no further.
inline constexpr int kCalendarYears = 100;

/// A span before it is rounded to units.
struct Period {
    Instant from;
    Instant to;
};

std::vector<Period> read_periods(const std::vector<PeriodSpec>& specs, const Clock& clock,
                                 const Place& place);

/// The last time at which one of the periods begins or ends, or -kNever.
Time last_edge(const std::vector<Period>& periods);

/// The rules of one calendar, from which open spans can be laid out to any horizon.
class Calendar {
public:
    /// Always open.
    Calendar() = default;
    Calendar(const CalendarSpec& spec, const Clock& clock, const Place& place);

    [[nodiscard]] bool repeats() const { return repeats_; }

    /// The last time at which one of its `open` or `closed` periods begins or ends.
    [[nodiscard]] Time last_exception() const { return std::max(last_edge(open_), last_edge(closed_)); }

    /// The open spans from `now` on, in whole units. Weekly shifts are laid out to `horizon` at least.
    [[nodiscard]] std::vector<Span> open_spans(const Clock& clock, Time now, Time horizon) const;

private:
    struct Shift {
        int from;  // seconds on the wall clock since the start of its day
        int to;
    };

    void add_shift(const ShiftSpec& spec, const Place& place);
    [[nodiscard]] std::vector<Period> lay_out_shifts(const Clock& clock, Time now, Time horizon) const;

    bool repeats_ = false;
    std::array<std::vector<Shift>, 7> shifts_;  // by weekday, from Monday
    std::vector<Period> open_{{{-kNever}, {kNever}}};
    std::vector<Period> closed_;
};

/// `open` less every unit that one of `closed` touches.
std::vector<Span> without(const std::vector<Span>& open, const std::vector<Period>& closed);

}  // namespace swo::schedule
