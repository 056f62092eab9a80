#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>

#include "base/place.hpp"
#include "schedule/model/spec.hpp"

namespace swo::schedule {

/// An instant before it is rounded: whole units since the origin, and what is over.
struct Instant {
    Time units = 0;
    std::int64_t nanoseconds = 0;

    [[nodiscard]] Time down() const { return units; }
    [[nodiscard]] Time up() const { return units + (nanoseconds > 0 ? 1 : 0); }
    auto operator<=>(const Instant&) const = default;
};

/// Which end of its day a date without a time means.
enum class DayEdge { start, end };

/// Days since 1970-01-01 in the problem's zone.
using Day = std::int64_t;

/// Of the field `unit`. Fails if it is unknown.
Time seconds_in(const std::optional<std::string>& unit);

/// Translates between units since the origin and the time on the plant's walls.
class Clock {
public:
    /// A problem in plain units, where dates are errors.
    Clock() = default;
    explicit Clock(const ClockSpec& spec);

    [[nodiscard]] bool has_dates() const { return zoned_ != nullptr; }
    [[nodiscard]] Instant read(const TimeSpec& time, DayEdge edge, const Place& place) const;

    /// Rounded to the safe side for a time before which nothing may happen, such as a release.
    [[nodiscard]] Time not_before(const TimeSpec& time, const Place& place) const {
        return read(time, DayEdge::start, place).up();
    }

    /// Rounded to the safe side for a time by which something should be done, such as a due date.
    [[nodiscard]] Time not_after(const TimeSpec& time, const Place& place) const {
        return read(time, DayEdge::end, place).down();
    }

    /// 0 in plain units.
    [[nodiscard]] Time seconds_per_unit() const;

    // The rest need has_dates().

    /// Whether the time falls in the years that four digits can write.
    [[nodiscard]] bool can_write(Time time) const;
    [[nodiscard]] Time last_writable() const;

    /// `2026-03-02T10:30:00+01:00`
    [[nodiscard]] std::string write(Time time) const;

    /// A time of another clock in this one's units, rounded up.
    [[nodiscard]] Time convert(Time time, const Clock& from) const;

    /// What the wall clock shows then, in seconds since it showed 1970.
    [[nodiscard]] std::int64_t wall_seconds(Time time) const;

    [[nodiscard]] Day day_of(Time time) const;

    /// When the wall clock shows `second` past the start of `day`, which may run into later days.
    [[nodiscard]] Instant wall_time(Day day, int second) const;

    /// The last day up to whose end the clocks do not change, from the start of `day` on. It may be before
    /// `day`.
    [[nodiscard]] Day last_steady_day(Day day) const;

    [[nodiscard]] Time units_per_day() const;
    [[nodiscard]] const char* unit_name() const;
    [[nodiscard]] const std::string& zone_name() const;

private:
    struct Zoned;
    std::shared_ptr<const Zoned> zoned_;
};

}  // namespace swo::schedule
