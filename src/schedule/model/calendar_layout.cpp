#include "schedule/model/calendar_layout.hpp"

#include <algorithm>
#include <set>

namespace swo::schedule {
namespace {

constexpr Index kMostStretches = 4'000'000;

/// Whether the spans have room for all the work, and after it for each piece that may not pause.
bool has_room(const std::vector<Span>& spans, const Demand& demand, Time whole_setup) {
    Time longest = 0;
    for (const Span& span : spans) longest = std::max(longest, span.to - std::max(span.from, demand.from));
    // What no span can hold will be left out or go elsewhere, and is no reason to look further.
    Time piece = std::max<Time>(1, std::min(whole_setup, longest));
    Time pieces = whole_setup > 0 ? demand.jobs : 0;
    for (const Time duration : demand.whole_jobs) {
        if (duration > longest) continue;
        piece = std::max(piece, duration);
        ++pieces;
    }
    Time work = demand.work + 1;
    for (const Span& span : spans) {
        const Time room = std::max<Time>(0, span.to - std::max(span.from, demand.from));
        const Time used = std::min(room, work);
        work -= used;
        pieces -= (room - used) / piece;
    }
    return work == 0 && pieces <= 0;
}

[[noreturn]] void refuse_stretches(const Place& place) {
    place.fail("the problem is too large: the limit is " + std::to_string(kMostStretches) +
               " stretches of open time, over all lines and the span that the jobs could take");
}

}  // namespace

CalendarLayout::CalendarLayout(const Problem& problem) : problem_(problem) {
    std::map<std::vector<std::pair<Index, Amount>>, Index> resources;
    for (const FlatArray<ResourceShift>& shifts : problem.coupling.staffing.shifts) {
        std::vector<std::pair<Index, Amount>> key;
        for (const ResourceShift& shift : shifts) key.emplace_back(shift.calendar, shift.capacity);
        resource_twins_.push_back(resources.try_emplace(key, resource_twins_.count()).first->second);
    }
    std::map<std::set<Need>, Index> crews;
    for (const Needs& crew : problem.coupling.staffing.crews) {
        std::set<Need> key;
        for (const Need& need : crew) key.insert({resource_twins_[need.resource], need.amount});
        crew_twins_.push_back(crews.try_emplace(key, crew_twins_.count()).first->second);
    }
}

CalendarLayout::Hours CalendarLayout::hours_of(Index line, Index crew) const {
    const Line& rules = problem_.lines[line];
    return {rules.calendar, rules.stoppages.empty() ? kNone : line, twin_of(crew)};
}

FlatArray<Index> CalendarLayout::calendars_of(Index line, Index crew) const {
    FlatArray<Index> calendars;
    if (problem_.lines[line].calendar != kNone) calendars.push_back(problem_.lines[line].calendar);
    if (crew == kNone) return calendars;
    const Staffing& staffing = problem_.coupling.staffing;
    for (const Need& need : staffing.crews[crew]) {
        for (const ResourceShift& shift : staffing.shifts[need.resource]) calendars.push_back(shift.calendar);
    }
    return calendars;
}

bool CalendarLayout::repeats(Index line, Index crew) const {
    return std::ranges::any_of(calendars_of(line, crew),
                               [&](Index calendar) { return problem_.calendars[calendar].repeats(); });
}

Time CalendarLayout::last_exception(Index line, Index crew) const {
    Time last = last_edge(problem_.lines[line].stoppages);
    for (const Index calendar : calendars_of(line, crew))
        last = std::max(last, problem_.calendars[calendar].last_exception());
    return last;
}

Time CalendarLayout::after_days(Time days) const {
    return std::min(problem_.now + days * problem_.clock.units_per_day(), problem_.clock.last_writable());
}

Time CalendarLayout::furthest() const {
    return after_days(Time{kCalendarYears} * 366);
}

const CapacitySteps& CalendarLayout::capacities(Index resource, Time horizon) {
    const auto [entry, is_new] = capacities_.try_emplace({resource_twins_[resource], horizon});
    if (is_new) {
        entry->second = capacity_steps(problem_, resource, horizon);
        looked_at_ += entry->second.size() * problem_.coupling.staffing.shifts[resource].size();
    }
    return entry->second;
}

std::vector<Span> CalendarLayout::spans(Index line, Index crew, Time horizon) {
    const Line& rules = problem_.lines[line];
    const auto [entry, is_new] = laid_out_.try_emplace({rules.calendar, horizon});
    if (is_new) {
        const Calendar& calendar =
            rules.calendar == kNone ? always_open_ : problem_.calendars[rules.calendar];
        entry->second = calendar.open_spans(problem_.clock, problem_.now, horizon);
    }
    const auto count = [&](std::size_t stretches) {
        // Finding how far to look goes over a line's stretches a few times.
        looked_at_ += stretches;
        if (looked_at_ > std::size_t{4} * kMostStretches) refuse_stretches(Place().field("calendars"));
    };
    count(entry->second.size());
    std::vector<Span> open = without(entry->second, rules.stoppages);
    if (crew == kNone) return open;
    for (const Need& need : problem_.coupling.staffing.crews[crew]) {
        const CapacitySteps& steps = capacities(need.resource, horizon);
        count(steps.size());
        open = staffed_parts(open, steps, need.amount);
    }
    // Past the horizon one calendar may go on after another has stopped, which would look like a pause.
    return repeats(line, crew) ? without(open, {{{horizon}, {kNever}}}) : open;
}

OpenTime CalendarLayout::open_time(Index line, Index crew, Time horizon) {
    const auto [entry, is_new] = open_times_.try_emplace({hours_of(line, crew), horizon});
    if (!is_new) return entry->second;
    const std::vector<Span> open = spans(line, crew, horizon);
    entry->second = OpenTime(open, problem_.now);
    stretches_ += entry->second.stretch_count();
    const Place place = problem_.line_ids.place_of(line);
    if (stretches_ > kMostStretches) refuse_stretches(place);
    const Time last_opening = open.empty() ? 0 : open.back().from;
    if (problem_.jobs.count() * static_cast<double>(last_opening - problem_.now) > kLargestSum) {
        place.fail("its open times lie so far ahead that sums of times could overflow; use a coarser unit");
    }
    return entry->second;
}

Time CalendarLayout::horizon_for(Index line, Index crew, const Demand& demand) {
    if (!repeats(line, crew)) return problem_.now;
    if (!demand.whole_jobs.empty() || problem_.lines[line].uninterrupted_setups)
        return look_for_room(line, crew, demand);
    // Coupled lines all face the same demand, so those that differ in nothing else look equally far.
    const auto [entry, is_new] =
        plain_horizons_.try_emplace({hours_of(line, crew), demand.from, demand.work});
    if (is_new) entry->second = look_for_room(line, crew, demand);
    return entry->second;
}

Time CalendarLayout::look_for_room(Index line, Index crew, const Demand& demand) {
    const bool has_whole_setups = problem_.lines[line].uninterrupted_setups;
    const Time whole_setup = has_whole_setups ? problem_.changeovers.longest(line) : 0;
    // Work is judged to fit nowhere only with an undisturbed year in view.
    const Time settled = std::max(demand.from, last_exception(line, crew));
    const Time in_view = settled + kFirstLookInDays * problem_.clock.units_per_day();
    const Time least = demand.whole_jobs.empty() && !has_whole_setups ? problem_.now : in_view;
    for (Time days = kFirstLookInDays;; days *= 2) {
        const Time horizon = std::min(after_days(days), furthest());
        if (horizon == furthest()) return horizon;
        if (horizon < least) continue;
        const std::vector<Span> open = spans(line, crew, horizon);
        const bool is_never_staffed =
            crew != kNone && horizon >= in_view && (open.empty() || open.back().to <= settled);
        if (is_never_staffed || has_room(open, demand, whole_setup)) return horizon;
    }
}

}  // namespace swo::schedule
