#include "schedule/model/horizon.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "base/text.hpp"

namespace swo::schedule {
namespace {

constexpr Time kLongestPlan = 4 * kLargestNumber;
constexpr double kLargestSum = 1e18;
constexpr Index kMostStretches = 4'000'000;

// A year and a little: the night on which the clocks go back is longer than any other, and may be the only
// stretch that some job fits.
constexpr Time kFirstLookInDays = 380;

/// The most that could be asked of one line.
struct Demand {
    Time from = 0;  // when everything that it can make is released
    Time work = 0;
    Time jobs = 0;
    std::vector<Time> whole_jobs{};  // the durations of those that may not pause
};

/// The longest that a job can keep coupled lines waiting.
Time longest_hold_up(const Problem& problem, Index job) {
    Time longest = 0;
    for (const Index line : problem.eligibility.lines_of(job)) {
        longest =
            std::max(longest, problem.eligibility.duration(job, line) + problem.changeovers.longest(line));
    }
    Time lag = 0;
    for (const Link& link : problem.coupling.predecessors[job]) lag = std::max(lag, link.lag);
    return longest + lag;
}

FlatArray<Demand> measure_demand(const Problem& problem) {
    FlatArray<Demand> demands;
    Demand whole_plant{.from = problem.now};
    for (const Line& line : problem.lines) {
        demands.emplace_back().from = line.available;
        whole_plant.from = std::max(whole_plant.from, line.available);
    }
    const bool coupled = problem.coupling.ties_lines();
    Time earliest = std::min<Time>(0, problem.now);
    Time latest = std::max<Time>(0, problem.now);
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        const Job& job = problem.jobs[index];
        earliest = std::min({earliest, job.flow_from, job.deadline, job.pinned_start});
        for (const Index line : problem.eligibility.lines_of(index)) {
            const Time duration = problem.eligibility.duration(index, line);
            Demand& demand = demands[line];
            demand.from = std::max(demand.from, job.release);
            demand.work += duration + problem.changeovers.longest(line);
            ++demand.jobs;
            if (job.uninterrupted && problem.lines[line].ever_closes()) demand.whole_jobs.push_back(duration);
            latest = std::max(latest, demand.from + demand.work);
        }
        if (coupled) {
            whole_plant.from = std::max(whole_plant.from, job.release);
            whole_plant.work += longest_hold_up(problem, index);
            latest = std::max(latest, whole_plant.from + whole_plant.work);
        }
        if (latest > kLongestPlan ||
            problem.jobs.count() * static_cast<double>(latest - earliest) > kLargestSum) {
            problem.job_ids.place_of(index).fail(
                "the times and durations up to here are too large and could overflow; use a coarser unit or "
                "a "
                "nearer origin");
        }
    }
    for (Demand& demand : demands) {
        if (coupled) demand = {whole_plant.from, whole_plant.work, demand.jobs, std::move(demand.whole_jobs)};
    }
    return demands;
}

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

/// Lays calendars out, once for all the lines that look equally far.
class Almanac {
public:
    explicit Almanac(const Problem& problem) : problem_(problem) {}

    [[nodiscard]] bool repeats(const Line& line) const {
        return line.calendar != kNone && problem_.calendars[line.calendar].repeats();
    }

    [[nodiscard]] Time after_days(Time days) const {
        return std::min(problem_.now + days * problem_.clock.units_per_day(), problem_.clock.last_writable());
    }

    [[nodiscard]] Time furthest() const { return after_days(Time{kCalendarYears} * 366); }

    std::vector<Span> spans(const Line& line, Time horizon) {
        const auto [entry, is_new] = laid_out_.try_emplace({line.calendar, horizon});
        if (is_new) {
            const Calendar& calendar =
                line.calendar == kNone ? always_open_ : problem_.calendars[line.calendar];
            entry->second = calendar.open_spans(problem_.clock, problem_.now, horizon);
        }
        // Finding how far to look goes over a line's stretches a few times.
        looked_at_ += entry->second.size();
        if (looked_at_ > std::size_t{4} * kMostStretches) refuse_stretches(Place().field("calendars"));
        return without(entry->second, line.stoppages);
    }

    /// How far a line's calendar must be laid out to have room for the demand.
    Time horizon_for(Index index, const Demand& demand) {
        const Line& line = problem_.lines[index];
        if (!repeats(line)) return problem_.now;
        const Time whole_setup = line.uninterrupted_setups ? problem_.changeovers.longest(index) : 0;
        // Coupled lines all face the same demand, so those that differ in nothing else look equally far.
        if (!line.stoppages.empty() || !demand.whole_jobs.empty() || line.uninterrupted_setups) {
            return look_for_room(line, demand, whole_setup);
        }
        const auto [entry, is_new] = plain_horizons_.try_emplace({line.calendar, demand.from, demand.work});
        if (is_new) entry->second = look_for_room(line, demand, whole_setup);
        return entry->second;
    }

    Time look_for_room(const Line& line, const Demand& demand, Time whole_setup) {
        const Time least = least_horizon(line, demand);
        for (Time days = kFirstLookInDays;; days *= 2) {
            const Time horizon = std::min(after_days(days), furthest());
            if (horizon == furthest()) return horizon;
            if (horizon >= least && has_room(spans(line, horizon), demand, whole_setup)) return horizon;
        }
    }

    /// Where lines are coupled, any of them may have to wait for the one that opens last, and work after
    /// that.
    void allow_for_waiting(FlatArray<Time>& horizons) const {
        Time last = problem_.now;
        for (Index index = 0; index < horizons.count(); ++index) {
            const Line& line = problem_.lines[index];
            last = std::max({last, horizons[index], last_exception(line)});
        }
        for (Index index = 0; index < horizons.count(); ++index) {
            if (repeats(problem_.lines[index])) {
                horizons[index] = std::min(furthest(), last + (horizons[index] - problem_.now));
            }
        }
    }

private:
    [[nodiscard]] Time last_exception(const Line& line) const {
        return std::max(last_edge(line.stoppages), line.calendar == kNone
                                                       ? -kNever
                                                       : problem_.calendars[line.calendar].last_exception());
    }

    /// Work that may not pause needs an undisturbed year in view before it is judged to fit nowhere.
    [[nodiscard]] Time least_horizon(const Line& line, const Demand& demand) const {
        if (demand.whole_jobs.empty() && !line.uninterrupted_setups) return problem_.now;
        return std::max(demand.from, last_exception(line)) +
               kFirstLookInDays * problem_.clock.units_per_day();
    }

    const Problem& problem_;
    const Calendar always_open_;
    std::map<std::pair<Index, Time>, std::vector<Span>> laid_out_;
    std::map<std::tuple<Index, Time, Time>, Time> plain_horizons_;
    std::size_t looked_at_ = 0;
};

}  // namespace

void settle_horizon(Problem& problem) {
    const FlatArray<Demand> demands = measure_demand(problem);
    Almanac almanac(problem);
    FlatArray<Time> horizons;
    for (Index index = 0; index < problem.lines.count(); ++index) {
        const Demand& demand = demands[index];
        // The last year that can be written closes a line like any stoppage.
        if (problem.clock.has_dates() && !problem.clock.can_write(demand.from + demand.work)) {
            problem.lines[index].stoppages.push_back({{problem.clock.last_writable()}, {kNever}});
        }
        horizons.push_back(almanac.horizon_for(index, demand));
    }
    if (problem.coupling.ties_lines()) almanac.allow_for_waiting(horizons);

    Index stretches = 0;
    std::map<std::pair<Index, Time>, Index> first_lines;  // without stoppages, by calendar and horizon
    for (Index index = 0; index < problem.lines.count(); ++index) {
        Line& line = problem.lines[index];
        if (!line.ever_closes()) continue;
        if (line.stoppages.empty()) {
            const auto [first, is_new] = first_lines.try_emplace({line.calendar, horizons[index]}, index);
            line.hours = problem.lines[first->second].hours;
            if (!is_new) continue;
        }
        const std::vector<Span> spans = almanac.spans(line, horizons[index]);
        line.hours = OpenTime(spans, problem.now);
        stretches += line.hours.stretch_count();
        const Place place = problem.line_ids.place_of(index);
        if (stretches > kMostStretches) refuse_stretches(place);
        const Time last_opening = spans.empty() ? 0 : spans.back().from;
        if (problem.jobs.count() * static_cast<double>(last_opening - problem.now) > kLargestSum) {
            place.fail(
                "its open times lie so far ahead that sums of times could overflow; use a coarser unit");
        }
    }
}

OpenTime open_time_after(const Problem& problem, Index line, Time start) {
    const Line& rules = problem.lines[line];
    Almanac almanac(problem);
    if (!almanac.repeats(rules)) return rules.hours;
    // What is laid out already has room for every job, so as much again has room for one.
    const Time known = std::max(rules.hours.last_open(), problem.now);
    const Time reach = std::max(start, known) + (known - problem.now);
    return {almanac.spans(rules, std::min(reach, almanac.furthest())), problem.now};
}

}  // namespace swo::schedule
