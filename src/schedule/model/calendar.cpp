#include "schedule/model/calendar.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "base/text.hpp"
#include "schedule/model/iso8601.hpp"

namespace swo::schedule {
namespace {

constexpr int kSecondsPerDay = 24 * 3600;

std::size_t weekday_of(Day day) {
    constexpr Day kThursday = 3;  // 1970-01-01
    return static_cast<std::size_t>(((day + kThursday) % 7 + 7) % 7);
}

/// Sorted, with periods that touch or overlap made one.
std::vector<Period> joined(std::vector<Period> periods) {
    const auto is_earlier = [](const Period& a, const Period& b) { return a.from < b.from; };
    if (!std::ranges::is_sorted(periods, is_earlier)) std::ranges::sort(periods, is_earlier);
    std::vector<Period> result;
    for (const Period& period : periods) {
        // A short shift can vanish in the hour that the clocks skip.
        if (period.to <= period.from) continue;
        if (!result.empty() && period.from <= result.back().to) {
            result.back().to = std::max(result.back().to, period.to);
        } else {
            result.push_back(period);
        }
    }
    return result;
}

}  // namespace

std::vector<Period> read_periods(const std::vector<PeriodSpec>& specs, const Clock& clock,
                                 const Place& place) {
    std::vector<Period> periods;
    for (const PeriodSpec& spec : specs) {
        const Place entry = place.item(periods.size());
        const Instant from = clock.read(spec.from, DayEdge::start, entry.field("from"));
        const Instant to = spec.to ? clock.read(*spec.to, DayEdge::end, entry.field("to")) : Instant{kNever};
        if (to <= from) entry.field("to").fail("a period must end after it begins");
        periods.push_back({from, to});
    }
    return periods;
}

Time last_edge(const std::vector<Period>& periods) {
    Time last = -kNever;
    for (const Period& period : periods) {
        last = std::max(last, period.to.units == kNever ? period.from.up() : period.to.up());
    }
    return last;
}

Calendar::Calendar(const CalendarSpec& spec, const Clock& clock, const Place& place)
    : repeats_(spec.weekly.has_value()), closed_(read_periods(spec.closed, clock, place.field("closed"))) {
    if (spec.open) {
        open_ = read_periods(*spec.open, clock, place.field("open"));
    } else if (spec.weekly) {
        open_.clear();
    }
    if (!spec.weekly) return;
    const Place weekly = place.field("weekly");
    if (!clock.has_dates()) weekly.fail("weekly shifts need the problem's \"time\" field with an origin");
    if (spec.weekly->empty()) weekly.fail("must not be empty; give a shift, or leave the field out");
    for (std::size_t i = 0; i < spec.weekly->size(); ++i) add_shift((*spec.weekly)[i], weekly.item(i));
}

void Calendar::add_shift(const ShiftSpec& spec, const Place& place) {
    Shift shift{parse_time_of_day(spec.from, place.field("from")),
                parse_time_of_day(spec.to, place.field("to"))};
    if (shift.to <= shift.from) shift.to += kSecondsPerDay;
    if (spec.days.empty()) place.field("days").fail("must name at least one day");
    for (std::size_t i = 0; i < spec.days.size(); ++i) {
        const std::string& name = spec.days[i];
        const auto* const day = std::find(kDayNames.begin(), kDayNames.end(), name);
        if (day == kDayNames.end()) {
            place.field("days").item(i).fail("unknown day " + quote(name) +
                                             suggestion_or_choices(name, kDayNames));
        }
        shifts_.at(static_cast<std::size_t>(day - kDayNames.begin())).push_back(shift);
    }
}

std::vector<Period> Calendar::lay_out_shifts(const Clock& clock, Time now, Time horizon) const {
    std::vector<Period> periods;
    const Day last = clock.day_of(horizon);
    // A century of shifts may be laid out at each edit, and to look every one up in the zone is slow. Until
    // the clocks change, a day's shifts are those of the week before.
    std::array<std::size_t, 7> last_firsts{};  // by weekday: where in `periods` its shifts are
    const Time week = 7 * clock.units_per_day();
    // A shift that is going on now began yesterday at the earliest.
    for (Day first = clock.day_of(now) - 1, day = first, steady = first - 1; day <= last; ++day) {
        // A shift may end on the next day.
        if (day >= steady) {
            first = day;
            steady = clock.last_steady_day(day);
        }
        std::size_t old = std::exchange(last_firsts[weekday_of(day)], periods.size());
        for (const Shift& shift : shifts_[weekday_of(day)]) {
            if (day < first + 7) {
                periods.push_back({clock.wall_time(day, shift.from), clock.wall_time(day, shift.to)});
            } else {
                const auto [from, to] = periods[old++];
                periods.push_back({{from.units + week, from.nanoseconds}, {to.units + week, to.nanoseconds}});
            }
        }
    }
    return periods;
}

std::vector<Span> Calendar::open_spans(const Clock& clock, Time now, Time horizon) const {
    std::vector<Period> periods = repeats_ ? lay_out_shifts(clock, now, horizon) : std::vector<Period>();
    periods.insert(periods.end(), open_.begin(), open_.end());
    const Time last = clock.has_dates() ? clock.last_writable() : kNever;
    std::vector<Span> spans;
    for (const Period& period : joined(std::move(periods))) {
        const Span span{std::max(period.from.up(), now), std::min(period.to.down(), last)};
        if (span.from < span.to) spans.push_back(span);
    }
    return without(spans, closed_);
}

std::vector<Span> without(const std::vector<Span>& open, const std::vector<Period>& closed) {
    const std::vector<Period> gaps = joined(closed);
    std::vector<Span> result;
    auto gap = gaps.begin();
    for (Span rest : open) {
        for (; gap != gaps.end() && gap->from.down() < rest.to; ++gap) {
            if (rest.from < gap->from.down()) result.push_back({rest.from, gap->from.down()});
            rest.from = std::max(rest.from, gap->to.up());
            if (rest.from >= rest.to) break;  // the gap may cover later spans too
        }
        if (rest.from < rest.to) result.push_back(rest);
    }
    return result;
}

}  // namespace swo::schedule
