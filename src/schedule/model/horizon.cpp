#include "schedule/model/horizon.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

namespace swo::schedule {
namespace {

constexpr Time kLongestPlan = 4 * kLargestNumber;

/// The longest that a job can keep coupled lines waiting.
Time longest_hold_up(const Problem& problem, Index job) {
    Time longest = 0;
    for (const Index line : problem.eligibility.lines_of(job)) {
        longest = std::max(longest, problem.longest_duration(job, line) + problem.changeovers.longest(line));
    }
    Time lag = 0;
    for (const Link& link : problem.coupling.predecessors[job]) lag = std::max(lag, link.lag);
    return longest + lag;
}

/// How many times a plan's score adds up: one for each job, and one for each link that can cost or miss.
std::size_t count_summed_times(const Problem& problem) {
    std::size_t count = problem.jobs.size();
    if (!problem.holds_jobs_back()) return count;
    for (const JobSpec& job : problem.spec.jobs) count += job.after.size();
    return count;
}

FlatArray<Demand> measure_demand(const Problem& problem) {
    FlatArray<Demand> demands;
    Demand whole_plant{.from = problem.now};
    for (const Line& line : problem.lines) {
        demands.emplace_back().from = line.available;
        whole_plant.from = std::max(whole_plant.from, line.available);
    }
    const bool coupled = problem.ties_lines();
    for (const Material& material : problem.coupling.materials.all) {
        if (!problem.uses(Rule::materials)) break;
        for (const Supply& supply : material.supplies)
            whole_plant.from = std::max(whole_plant.from, supply.at);
    }
    const auto summed_times = static_cast<double>(count_summed_times(problem));
    Time earliest = std::min<Time>(0, problem.now);
    Time latest = std::max<Time>(0, problem.now);
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        const Job& job = problem.jobs[index];
        earliest = std::min({earliest, job.flow_from, job.deadline, job.pinned_start});
        for (const SettledLink& settled : problem.coupling.settled_links[index])
            earliest = std::min(earliest, settled.end);
        const bool needs_people =
            problem.coupling.staffing.job_crews[index] != kNone ||
            std::ranges::any_of(problem.modes.choices(index), [&](const ModeChoice& choice) {
                return problem.crew_of(index, choice.mode) != kNone;
            });
        for (const Index line : problem.eligibility.lines_of(index)) {
            const Time duration = problem.longest_duration(index, line);
            Demand& demand = demands[line];
            demand.from = std::max(demand.from, job.release);
            demand.work += duration + problem.changeovers.longest(line);
            ++demand.jobs;
            if (job.uninterrupted && (needs_people || problem.lines[line].ever_closes()))
                demand.whole_jobs.push_back(duration);
            latest = std::max(latest, demand.from + demand.work);
        }
        if (coupled) {
            whole_plant.from = std::max(
                {whole_plant.from, job.release, job.least_end, job.early_rate > 0 ? job.due : job.release});
            whole_plant.work += longest_hold_up(problem, index);
            latest = std::max(latest, whole_plant.from + whole_plant.work);
        }
        if (latest > kLongestPlan || summed_times * static_cast<double>(latest - earliest) > kLargestSum) {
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

/// Calls `visit` once with each line and each crew whose work it can do.
template <class Visit>
void for_each_staffed_line(const Problem& problem, Visit visit) {
    const Staffing& staffing = problem.coupling.staffing;
    FlatArray<FlatArray<char>> is_seen(staffing.crews.count(), FlatArray<char>(problem.lines.count()));
    const auto see = [&](Index line, Index crew) {
        if (std::exchange(is_seen[crew][line], 1) == 0) visit(line, crew);
    };
    for (Index line = 0; line < problem.lines.count(); ++line) {
        if (staffing.setup_crews[line] != kNone) see(line, staffing.setup_crews[line]);
        for (const Index crew : staffing.load_crews[line]) see(line, crew);
    }
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        for (const ModeChoice& choice : problem.modes.choices(job)) {
            if (const Index crew = problem.crew_of(job, choice.mode); crew != kNone) see(choice.line, crew);
        }
        if (staffing.job_crews[job] == kNone) continue;
        for (const Index line : problem.eligibility.lines_of(job)) see(line, staffing.job_crews[job]);
    }
}

/// When all lags in working time could have run out, one after the other, but no later than `furthest`.
Time end_of_working_lags(const Problem& problem, Time from, Time furthest) {
    if (problem.coupling.lag_hours.empty()) return problem.now;
    std::map<const WorkingTime*, Time> sums;
    for (const FlatArray<Link>& links : problem.coupling.predecessors) {
        std::map<const WorkingTime*, Time> longest;
        for (const Link& link : links) {
            if (link.hours != nullptr) longest[link.hours] = std::max(longest[link.hours], link.lag);
        }
        for (const auto& [hours, lag] : longest) sums[hours] += lag;
    }
    Time last = problem.now;
    for (const auto& hours : problem.coupling.lag_hours) {
        const auto sum = sums.find(hours.get());
        if (sum == sums.end()) continue;
        const Time settled = std::max(from, hours->calendar().last_exception());
        last = std::max(last, hours->calendar().repeats()
                                  ? hours->runs_out_at(settled, sum->second).value_or(furthest)
                                  : settled);
    }
    if (problem.jobs.count() * static_cast<double>(last - problem.now) > kLargestSum) {
        Place()
            .field("calendars")
            .fail(
                "the open times of a lag lie so far ahead that sums of times could overflow; use a coarser "
                "unit");
    }
    return last;
}

/// How far each line looks. Where lines are coupled, any of them may have to wait for the one that opens
/// last, and work after that. Where people work shifts, all look equally far.
FlatArray<Time> find_horizons(const Problem& problem, const FlatArray<Demand>& demands, Time lags_end,
                              CalendarLayout& layout) {
    FlatArray<Time> horizons(problem.lines.count(), problem.now);
    Time last = problem.now;
    std::set<std::pair<Index, Index>> seen;
    const auto look = [&](Index line, Index crew) {
        if (!seen.emplace(line, layout.twin_of(crew)).second) return;
        horizons[line] = std::max(horizons[line], layout.horizon_for(line, crew, demands[line]));
        last = std::max({last, horizons[line], layout.last_exception(line, crew)});
    };
    for (Index line = 0; line < problem.lines.count(); ++line) look(line, kNone);
    for_each_staffed_line(problem, look);
    if (!problem.ties_lines()) return horizons;
    last = std::max(last, lags_end);
    if (!problem.coupling.staffing.crews.empty()) std::ranges::fill(horizons, std::ranges::max(horizons));
    for (Time& horizon : horizons) {
        if (horizon > problem.now) horizon = std::min(layout.furthest(), last + (horizon - problem.now));
    }
    return horizons;
}

void lay_out_staffing(Problem& problem, Time horizon, CalendarLayout& layout) {
    Staffing& staffing = problem.coupling.staffing;
    staffing.capacities.set_count(staffing.shifts.count());
    for (const Needs& crew : staffing.crews) {
        staffing.hours_index.emplace_back(problem.lines.count(), kNone);
        for (const Need& need : crew) {
            CapacitySteps& steps = staffing.capacities[need.resource];
            if (steps.empty()) steps = layout.capacities(need.resource, horizon);
        }
    }
    for_each_staffed_line(problem, [&](Index line, Index crew) {
        staffing.hours_index[crew][line] = staffing.hours.count();
        staffing.hours.push_back(layout.open_time(line, crew, horizon));
    });
}

/// Whether the hours reach far enough past `start` for the longest job of the line, and its changeover.
bool has_room_after(const Problem& problem, Index line, const OpenTime& hours, Time start) {
    Time longest = 0;
    bool needs_stretch = problem.lines[line].uninterrupted_setups;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const Time duration = problem.longest_duration(job, line);
        longest = std::max(longest, duration);
        needs_stretch = needs_stretch || (duration != kCannotMake && problem.jobs[job].uninterrupted);
    }
    const Time end = hours.finish(hours.at(start), longest + problem.changeovers.longest(line) + 1).time;
    // A stretch that is long enough may come only once a year.
    return end + (needs_stretch ? kFirstLookInDays * problem.clock.units_per_day() : 0) < hours.last_open();
}

}  // namespace

void settle_horizon(Problem& problem) {
    const FlatArray<Demand> demands = measure_demand(problem);
    for (Index index = 0; index < problem.lines.count(); ++index) {
        // The last year that can be written closes a line like any stoppage.
        if (problem.clock.has_dates() &&
            !problem.clock.can_write(demands[index].from + demands[index].work)) {
            problem.lines[index].stoppages.push_back({{problem.clock.last_writable()}, {kNever}});
        }
    }
    CalendarLayout layout(problem);
    const Time furthest = problem.clock.has_dates() ? layout.furthest() : kLargestNumber;
    const Demand plant = demands.empty() ? Demand{.from = problem.now} : demands.front();
    const Time lags_end = end_of_working_lags(problem, plant.from, furthest);
    const FlatArray<Time> horizons = find_horizons(problem, demands, lags_end, layout);
    Time reach = lags_end + plant.work;
    for (const Time horizon : horizons) reach = std::max(reach, horizon);
    for (const auto& hours : problem.coupling.lag_hours) {
        if (hours) hours->lay_out_until(std::min(reach, furthest));
    }
    for (Index index = 0; index < problem.lines.count(); ++index) {
        Line& line = problem.lines[index];
        if (line.ever_closes()) line.hours = layout.open_time(index, kNone, horizons[index]);
    }
    lay_out_staffing(problem, horizons.empty() ? problem.now : horizons.front(), layout);
}

OpenTime open_time_after(const Problem& problem, Index line, Time start, Index crew) {
    const OpenTime& hours = problem.hours_with(crew, line);
    CalendarLayout layout(problem);
    if (!layout.repeats(line, crew) || has_room_after(problem, line, hours, start)) return hours;
    // What is laid out already has room for every job, so as much again has room for one.
    const Time known = std::max(hours.last_open(), problem.now);
    const Time reach = std::max(start, known) + (known - problem.now);
    return {layout.spans(line, crew, std::min(reach, layout.furthest())), problem.now};
}

OpenTime joint_open_time_after(const Problem& problem, Index line, Time start,
                               const FlatArray<Index>& crews) {
    OpenTime joint = open_time_after(problem, line, start, crews.empty() ? kNone : crews.front());
    for (Index i = 1; i < crews.count(); ++i) {
        std::vector<Span> spans;
        for (const Span& open :
             open_time_after(problem, line, start, crews[i]).open_parts({problem.now, kNever}))
            std::ranges::copy(joint.open_parts(open), std::back_inserter(spans));
        joint = OpenTime(spans, problem.now);
    }
    return joint;
}

}  // namespace swo::schedule
