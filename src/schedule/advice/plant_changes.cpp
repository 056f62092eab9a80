#include "schedule/advice/plant_changes.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "schedule/advice/wording.hpp"

namespace swo::schedule {
namespace {

template <class Spec>
Spec& spec_at(std::vector<Spec>& specs, Index index) {
    return specs[static_cast<std::size_t>(index)];
}

template <class Spec>
std::string unused_id(const std::vector<Spec>& specs) {
    std::string id = "extra";
    while (std::ranges::find(specs, id, &Spec::id) != specs.end()) id += '+';
    return id;
}

std::string add_calendar(ProblemSpec& spec, CalendarSpec calendar) {
    calendar.id = unused_id(spec.calendars);
    return spec.calendars.emplace_back(std::move(calendar)).id;
}

void add_twin_line(const Problem& problem, ProblemSpec& spec, Index line) {
    LineSpec twin = spec_at(spec.lines, line);
    const std::string id = std::exchange(twin.id, unused_id(spec.lines));
    const auto add_beside = [&](std::optional<std::vector<std::string>>& lines) {
        if (lines && std::ranges::find(*lines, id) != lines->end()) lines->push_back(twin.id);
    };
    for (TableSpec& table : spec.changeovers) add_beside(table.lines);
    const auto allow = [&](auto& work) {
        add_beside(work.lines);
        if (!work.durations) return;
        const auto own = std::ranges::find(*work.durations, id, &std::pair<std::string, Time>::first);
        if (own != work.durations->end()) work.durations->emplace_back(twin.id, Time{own->second});
    };
    for (JobSpec& job : spec.jobs) {
        allow(job);
        if (job.modes) std::ranges::for_each(*job.modes, allow);
    }
    if (!problem.coupling.mounts.at_now(line).empty()) twin.initial = {};  // the tool stays where it is
    spec.lines.push_back(std::move(twin));
}

/// Takes a span out of closed periods.
void reopen(std::vector<PeriodSpec>& closed, const Clock& clock, Span span) {
    const std::vector<Period> periods = read_periods(closed, clock, {});
    std::vector<PeriodSpec> left;
    for (std::size_t i = 0; i < periods.size(); ++i) {
        const Span period{periods[i].from.down(), periods[i].to.up()};
        if (period.to <= span.from || period.from >= span.to) {
            left.push_back(closed[i]);
            continue;
        }
        if (period.from < span.from) left.push_back({closed[i].from, span.from});
        if (period.to > span.to) left.push_back({span.to, closed[i].to});
    }
    closed = std::move(left);
}

void open_line(const Problem& problem, ProblemSpec& spec, Index index, Span shift) {
    const Line& line = problem.lines[index];
    if (line.calendar == kNone) return;
    CalendarSpec calendar = spec_at(spec.calendars, line.calendar);
    reopen(calendar.closed, problem.clock, shift);
    if (calendar.weekly && !calendar.open) calendar.open.emplace();
    if (calendar.open) calendar.open->push_back({shift.from, shift.to});
    spec_at(spec.lines, index).calendar = add_calendar(spec, std::move(calendar));
}

/// An open line is of no use without people, so each crew is as strong as when the line next opens.
void staff_shift(const Problem& problem, ProblemSpec& spec, Span shift, Time reopening) {
    const Staffing& staffing = problem.coupling.staffing;
    for (Index resource = 0; resource < staffing.shifts.count(); ++resource) {
        if (!staffing.has_shifts(resource)) continue;
        const CapacitySteps steps = capacity_steps(problem, resource, reopening + 1);
        const auto capacity_at = [&](Time time) {
            return (std::ranges::upper_bound(steps, time, {}, &CapacityStep::from) - 1)->capacity;
        };
        const Amount missing = capacity_at(reopening) - capacity_at(shift.from);
        if (missing <= 0) continue;
        const std::string calendar =
            add_calendar(spec, {"", {}, std::vector<PeriodSpec>{{shift.from, shift.to}}, {}});
        spec_at(spec.resources, resource).shifts->push_back({calendar, missing});
    }
}

std::string add_shift(const Problem& problem, const Bottleneck& closed, ProblemSpec& spec) {
    constexpr Time kShiftsPerDay = 3;
    constexpr Index kMostLinesNamed = 12;
    const Clock& clock = problem.clock;
    Span shift = closed.period;
    if (clock.has_dates()) shift.to = std::min(shift.to, shift.from + clock.units_per_day() / kShiftsPerDay);
    for (const Index line : closed.lines) open_line(problem, spec, line, shift);
    staff_shift(problem, spec, shift, closed.period.to);
    return "an extra shift on " + lines_text(problem, closed.lines, kMostLinesNamed) + " from " +
           moment_text(clock, shift.from) + " to " + moment_text(clock, shift.to);
}

/// A stopped line cannot work an extra shift, but the job that it was making can be finished elsewhere.
std::optional<std::string> move_running_job(const Problem& problem, const Bottleneck& stoppage,
                                            ProblemSpec& spec) {
    for (const Index stopped : stoppage.lines) {
        const Index index = problem.lines[stopped].running;
        if (index == kNone || problem.lines[stopped].running_span.to <= stoppage.period.from) continue;
        JobSpec& job = spec_at(spec.jobs.own(), index);
        const auto time_on = [&](Index line) -> std::optional<Time> {
            const std::string& id = problem.line_id(line);
            if (!job.durations)
                return (job.lines ? std::ranges::count(*job.lines, id) > 0
                                  : problem.lines[line].makes_one_at_a_time())
                           ? job.duration
                           : std::nullopt;
            const auto own = std::ranges::find(*job.durations, id, &std::pair<std::string, Time>::first);
            return own == job.durations->end() ? std::nullopt : std::optional(own->second);
        };
        const auto whole = static_cast<double>(time_on(stopped).value_or(0));
        FlatArray<Index> others;
        Named<Time> rests;
        for (Index line = 0; line < problem.lines.count() && whole > 0; ++line) {
            const std::optional<Time> time = time_on(line);
            if (!time || stoppage.lines.contains(line)) continue;
            const double share = static_cast<double>(job.running->remaining) / whole;
            others.push_back(line);
            rests.emplace_back(problem.line_id(line),
                               static_cast<Time>(std::ceil(share * static_cast<double>(*time) - 1e-9)));
        }
        if (others.empty()) continue;
        job.durations = std::move(rests);
        job.duration.reset();
        job.lines.reset();
        job.running.reset();
        job.planned.reset();
        job.pin.reset();
        job.release.reset();
        job.uses.clear();  // it has taken them
        return "moving the rest of " + quote(job.id) + (others.count() == 1 ? " to " : " to one of ") +
               lines_text(problem, others, 3);
    }
    return std::nullopt;
}

std::string add_one_more(ResourceSpec& resource) {
    if (!resource.shifts) {
        resource.capacity = resource.capacity.value_or(0) + 1;
        return "one more of resource " + quote(resource.id);
    }
    for (ResourceShiftSpec& shift : *resource.shifts) ++shift.capacity;
    return "one more of resource " + quote(resource.id) + " on each shift";
}

std::string supply_at_once(const Problem& problem, Index index, MaterialSpec& material) {
    constexpr double kLargestStock = 1e9;
    for (const FlatArray<Flow>& flows : problem.coupling.materials.flows) {
        for (const Flow& flow : flows)
            material.stock += flow.material == index ? static_cast<double>(flow.used) / kQuantityScale : 0;
    }
    material.stock = std::min(material.stock, kLargestStock);
    return "enough of material " + quote(material.id) + " in stock now";
}

}  // namespace

bool may_ease(const Problem& problem, const Bottleneck& bottleneck) {
    switch (bottleneck.kind) {
        case BottleneckKind::line:
            return bottleneck.subject != kNone && !problem.lines[bottleneck.subject].unlimited;
        case BottleneckKind::closed:
            return bottleneck.has_period();
        case BottleneckKind::stoppage:
            return std::ranges::any_of(bottleneck.lines,
                                       [&](Index line) { return problem.lines[line].running != kNone; });
        default:
            return bottleneck.subject != kNone;
    }
}

std::optional<std::string> ease(const Problem& problem, const Bottleneck& bottleneck, ProblemSpec& spec) {
    if (!may_ease(problem, bottleneck)) return std::nullopt;
    const Index subject = bottleneck.subject;
    switch (bottleneck.kind) {
        case BottleneckKind::line:
            add_twin_line(problem, spec, subject);
            return "one more line like " + quote(bottleneck.subject_id);
        case BottleneckKind::resource:
            return add_one_more(spec_at(spec.resources, subject));
        case BottleneckKind::shifts: {
            const std::string always = add_calendar(spec, {});
            spec_at(spec.resources, subject).shifts->push_back({always, 1});
            return "one more of resource " + quote(bottleneck.subject_id) + " around the clock";
        }
        case BottleneckKind::material:
            return supply_at_once(problem, subject, spec_at(spec.materials, subject));
        case BottleneckKind::closed:
            return add_shift(problem, bottleneck, spec);
        case BottleneckKind::stoppage:
            return move_running_job(problem, bottleneck, spec);
        case BottleneckKind::pin:
            spec_at(spec.jobs.own(), subject).pin.reset();
            return "lifting the pin of " + quote(bottleneck.subject_id);
        default:
            return std::nullopt;
    }
}

}  // namespace swo::schedule
