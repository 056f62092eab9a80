#include "schedule/model/clock.hpp"

#include <absl/time/civil_time.h>
#include <absl/time/time.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "base/text.hpp"
#include "schedule/model/checks.hpp"
#include "schedule/model/fields.hpp"
#include "schedule/model/iso8601.hpp"
#include "schedule/model/zone_names.hpp"

namespace swo::schedule {
namespace {

constexpr std::array<Time, kTimeUnits.size()> kUnitSeconds{1, 60, 3600};
constexpr absl::CivilDay kFirstDay(1970, 1, 1);

std::size_t unit_index(const std::string& name, const Place& place) {
    const auto* const unit = std::find(kTimeUnits.begin(), kTimeUnits.end(), name);
    if (unit == kTimeUnits.end()) {
        place.fail("unknown unit " + quote(name) + suggestion_or_choices(name, kTimeUnits));
    }
    return static_cast<std::size_t>(unit - kTimeUnits.begin());
}

// Abseil also takes paths, "localtime" and its own fixed-offset names. With those a problem would mean
// different things on different machines, or could make the host open any file.
bool looks_like_iana_name(std::string_view name) {
    const auto capital = [](char c) { return c >= 'A' && c <= 'Z'; };
    const auto allowed = [&](char c) {
        return capital(c) || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ||
               std::string_view("/_-+").find(c) != std::string_view::npos;
    };
    return !name.empty() && name.size() <= 64 && capital(name.front()) &&
           std::all_of(name.begin(), name.end(), allowed);
}

absl::TimeZone load_zone(const std::string& name, const Place& place) {
    if (const std::optional<int> offset = fixed_offset_of(name)) return absl::FixedTimeZone(*offset);
    absl::TimeZone zone;
    if (const std::string iana(iana_name_of(name)); looks_like_iana_name(iana)) {
        if (absl::LoadTimeZone(iana, &zone)) return zone;
        if (!absl::LoadTimeZone("Europe/London", &zone)) {
            place.fail("cannot load the zone " + quote(name) +
                           " because this machine has no time-zone data; install the package tzdata, or "
                           "set TZDIR to a folder of zone files",
                       ErrorKind::system);
        }
    }
    place.fail("unknown time zone " + quote(name) +
               "; give an IANA name, such as \"Europe/Berlin\", a Windows id, or an offset");
}

// The offset from before a change of the clocks gives the first of a time that occurs twice, and moves one
// that is skipped forward by the gap.
absl::Time from_wall(absl::CivilSecond wall, const absl::TimeZone& zone) {
    return zone.At(wall).pre;
}

/// An offset decides the instant. Without one the text's own zone does, and without that the problem's.
absl::Time from_text(std::string_view text, DayEdge edge, absl::TimeZone zone, const Place& place) {
    const DateText date = parse_date(text, place);
    if (!date.offset_seconds && !date.zone.empty()) zone = load_zone(date.zone, place);
    const int second = date.second_of_day.value_or(edge == DayEdge::end ? 24 * 3600 : 0);
    const absl::CivilSecond wall = absl::CivilSecond(date.year, date.month, date.day) + second;
    const absl::Time whole = date.offset_seconds ? from_wall(wall - *date.offset_seconds, absl::UTCTimeZone())
                                                 : from_wall(wall, zone);
    return whole + absl::Nanoseconds(date.nanosecond);
}

}  // namespace

struct Clock::Zoned {
    std::string zone_name;
    absl::TimeZone zone;
    std::size_t unit = 0;
    absl::Time origin;
    Time first_writable = 0;
    Time last_writable = 0;

    [[nodiscard]] absl::Time at(Time time) const { return origin + absl::Seconds(time * kUnitSeconds[unit]); }

    [[nodiscard]] Instant since_origin(absl::Time time) const {
        const absl::Duration length = absl::Seconds(kUnitSeconds[unit]);
        absl::Duration over;
        const Time units = absl::IDivDuration(time - origin, length, &over);
        if (over < absl::ZeroDuration()) return {units - 1, absl::ToInt64Nanoseconds(over + length)};
        return {units, absl::ToInt64Nanoseconds(over)};
    }
};

Clock::Clock(const ClockSpec& spec) {
    const Place place = Place().field("time");
    Zoned zoned;
    zoned.unit = unit_index(spec.unit.value_or("minute"), place.field("unit"));
    zoned.zone_name = spec.zone.value_or("UTC");
    zoned.zone = load_zone(zoned.zone_name, place.field("zone"));
    zoned.origin = from_text(spec.origin, DayEdge::start, zoned.zone, place.field("origin"));
    zoned.first_writable = zoned.since_origin(from_wall(absl::CivilSecond(1), zoned.zone)).up();
    zoned.last_writable = zoned.since_origin(from_wall(absl::CivilSecond(10000) - 1, zoned.zone)).down();
    zoned_ = std::make_shared<const Zoned>(std::move(zoned));
}

Instant Clock::read(const TimeSpec& time, DayEdge edge, const Place& place) const {
    if (const Time* units = std::get_if<Time>(&time)) return {checked_time(*units, place), 0};
    const auto& text = std::get<std::string>(time);
    if (!has_dates()) {
        place.fail(quote(text) + " is text, but dates need the problem's \"time\" field with an origin; " +
                   "add it, or give a whole number of units");
    }
    return zoned_->since_origin(from_text(text, edge, zoned_->zone, place));
}

Time seconds_in(const std::optional<std::string>& unit) {
    return kUnitSeconds[unit_index(unit.value_or("minute"), Place().field("time").field("unit"))];
}

Time Clock::seconds_per_unit() const {
    return has_dates() ? kUnitSeconds[zoned_->unit] : 0;
}

bool Clock::can_write(Time time) const {
    return time >= zoned_->first_writable && time <= zoned_->last_writable;
}

Time Clock::last_writable() const {
    return zoned_->last_writable;
}

std::string Clock::write(Time time) const {
    const absl::Time instant = zoned_->at(time);
    const absl::TimeZone::CivilInfo wall = zoned_->zone.At(instant);
    if (wall.offset % 60 != 0 || wall.subsecond != absl::ZeroDuration() || !can_write(time)) {
        return absl::FormatTime(
            wall.offset % 60 == 0 ? "%E4Y-%m-%dT%H:%M:%E*S%Ez" : "%E4Y-%m-%dT%H:%M:%E*S%E*z", instant,
            zoned_->zone);
    }
    // A plan has several dates for each job, and interpreting a format took most of the time to hand it out.
    std::string text = wall.offset < 0 ? "0000-00-00T00:00:00-00:00" : "0000-00-00T00:00:00+00:00";
    const auto year = static_cast<int>(wall.cs.year());
    const int minutes = std::abs(wall.offset) / 60;
    const std::array<std::pair<std::size_t, int>, 9> pairs{{{0, year / 100},
                                                            {2, year % 100},
                                                            {5, wall.cs.month()},
                                                            {8, wall.cs.day()},
                                                            {11, wall.cs.hour()},
                                                            {14, wall.cs.minute()},
                                                            {17, wall.cs.second()},
                                                            {20, minutes / 60},
                                                            {23, minutes % 60}}};
    for (const auto& [at, number] : pairs) {
        text[at] = static_cast<char>('0' + number / 10);
        text[at + 1] = static_cast<char>('0' + number % 10);
    }
    return text;
}

Time Clock::convert(Time time, const Clock& from) const {
    return zoned_->since_origin(from.zoned_->at(time)).up();
}

std::int64_t Clock::wall_seconds(Time time) const {
    return absl::ToCivilSecond(zoned_->at(time), zoned_->zone) - absl::CivilSecond(kFirstDay);
}

Day Clock::day_of(Time time) const {
    return absl::ToCivilDay(zoned_->at(time), zoned_->zone) - kFirstDay;
}

Instant Clock::wall_time(Day day, int second) const {
    return zoned_->since_origin(from_wall(absl::CivilSecond(kFirstDay + day) + second, zoned_->zone));
}

Day Clock::last_steady_day(Day day) const {
    // Abseil lists changes for 400 years, and then goes round.
    constexpr absl::CivilDay kLastListed(2300, 1, 1);
    // The times that a change skips or repeats may reach into the day after it.
    absl::TimeZone::CivilTransition change;
    const bool changes =
        zoned_->zone.NextTransition(from_wall(absl::CivilSecond(kFirstDay + day - 2), zoned_->zone), &change);
    const absl::CivilDay unsteady = changes ? absl::CivilDay(std::min(change.from, change.to)) : kLastListed;
    return std::min(unsteady, kLastListed) - kFirstDay - 1;
}

Time Clock::units_per_day() const {
    return Time{24} * 3600 / kUnitSeconds[zoned_->unit];
}

const char* Clock::unit_name() const {
    return kTimeUnits[zoned_->unit].data();
}

const std::string& Clock::zone_name() const {
    return zoned_->zone_name;
}

}  // namespace swo::schedule
