#include "schedule/advice/line_timeline.hpp"
#include "schedule/network/plan/stock_book.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace swo::schedule {

const char* cause_name(DelayCause cause) {
    constexpr std::array kCauseNames{
        "unavoidable", "slow_line", "job", "freeze", "changeover", "closed", "closed",  "release",
        "predecessor", "resource",  "pin", "idle",   "material",   "shifts", "max_lag", "just_in_time"};
    return kCauseNames.at(static_cast<std::size_t>(cause));
}

bool is_about_job(DelayCause cause) {
    return cause != DelayCause::resource && cause != DelayCause::shifts && cause != DelayCause::material;
}

const std::string& subject_of(const Problem& problem, DelayCause cause, Index subject) {
    if (is_about_job(cause)) return problem.job_id(subject);
    return cause == DelayCause::material ? problem.material_id(subject) : problem.resource_id(subject);
}

LineTimeline::LineTimeline(const Solution& solution)
    : problem_(*solution.problem),
      rows_(problem_.jobs.count()),
      intervals_(problem_.lines.count()),
      given_back_(problem_.coupling.capacities.count()) {
    for (const Line& line : problem_.lines)
        in_service_.push_back(without({{line.available, kNever}}, line.stoppages));
    for (const ScheduledJob& row : solution.jobs) {
        rows_[row.job] = &row;
        for (const Need& need : problem_.coupling.job_needs[row.job])
            given_back_[need.resource].push_back(row.work.to);
        for (const Need& need : problem_.coupling.setup_needs[row.line])
            given_back_[need.resource].push_back(row.setup.to);
    }
    for (std::vector<Time>& times : given_back_) std::sort(times.begin(), times.end());
    if (problem_.uses(Rule::materials)) find_stock_waits(solution);

    for (const ScheduledJob& row : solution.jobs) {
        const std::vector<Interval>& intervals = intervals_[row.line];
        const auto until = [&](Time time) {
            return Span{intervals.empty() ? problem_.now : intervals.back().span.to, time};
        };
        const Staffing& staffing = problem_.coupling.staffing;
        add(row, {until(std::min(problem_.lines[row.line].available, row.setup.from)), DelayCause::stoppage,
                  kNone});
        add_wait(row, until(row.setup.from), row.setup.from < row.setup.to);
        add(row, {until(row.setup.to), DelayCause::changeover, kNone}, staffing.setup_crews[row.line]);
        add_wait(row, until(row.work.from), false);
        const bool is_held = problem_.jobs[row.job].is_frozen() &&
                             !std::binary_search(solution.released.begin(), solution.released.end(), row.job);
        const DelayCause unheld =
            problem_.jobs[row.job].has_pinned_start() ? DelayCause::pin : DelayCause::job;
        add(row, {until(row.work.to), is_held ? DelayCause::freeze : unheld, row.job},
            staffing.job_crews[row.job]);
    }
}

std::optional<Span> LineTimeline::stoppage_at(Index line, Time time) const {
    const std::vector<Span>& spans = in_service_[line];
    const auto next = std::ranges::upper_bound(spans, time, {}, &Span::to);
    if (next != spans.end() && next->from <= time) return std::nullopt;
    return Span{next == spans.begin() ? problem_.now : (next - 1)->to,
                next == spans.end() ? kNever : next->from};
}

Span LineTimeline::between_stoppages(Index line, Time time) const {
    return *std::ranges::upper_bound(in_service_[line], time, {}, &Span::to);
}

/// From when the stock would cover each job, if all others stayed as they are.
void LineTimeline::find_stock_waits(const Solution& solution) {
    coupled::StockBook stock(problem_);
    std::vector<const ScheduledJob*> by_start;
    for (const ScheduledJob& row : solution.jobs) {
        if (!problem_.coupling.materials.flows[row.job].empty()) by_start.push_back(&row);
    }
    std::ranges::stable_sort(by_start, {}, [](const ScheduledJob* row) { return row->work.from; });
    stocked_.assign(problem_.jobs.size(), {-kNever, DelayCause::material, kNone});
    for (const ScheduledJob* row : by_start) stock.book(row->job, row->work);
    for (const ScheduledJob* row : by_start) {
        stock.cancel(row->job, row->work);
        const coupled::StockBook::Event wait = stock.wait_for_stock(row->job, {problem_.now, row->work.to});
        stock.book(row->job, row->work);
        stocked_[row->job] = {std::min(wait.time, row->work.from), DelayCause::material, wait.material};
    }
}

// Links to jobs that are done or running have become part of the release, so they are looked up as given.
Readiness LineTimeline::readiness(Index index) const {
    const Job& job = problem_.jobs[index];
    Readiness ready{job.release, job.release == job.pinned_start ? DelayCause::pin : DelayCause::release,
                    index};
    const Span own = rows_[index]->work;
    for (const LinkSpec& spec : problem_.job_spec(index).after) {
        const Index earlier = problem_.job_ids.find(spec.job);
        const Link link(earlier, spec.lag, kNever, spec.from == "start");
        const Time end = rows_[earlier] != nullptr ? rows_[earlier]->work.to : problem_.jobs[earlier].done_at;
        const bool has_start = rows_[earlier] != nullptr && problem_.jobs[earlier].state == JobState::waiting;
        const Time time =
            link.ready_after({has_start ? rows_[earlier]->work.from : -kNever, end}, own.to - own.from);
        if (time >= ready.time) ready = {time, DelayCause::predecessor, earlier};
    }
    return !stocked_.empty() && stocked_[index].time >= ready.time ? stocked_[index] : ready;
}

/// One of a crew's resources that has too few people at this time.
Index LineTimeline::absent_resource(Index crew, Time time) const {
    const Staffing& staffing = problem_.coupling.staffing;
    for (const Need& need : staffing.crews[crew]) {
        const CapacitySteps& steps = staffing.capacities[need.resource];
        if ((std::ranges::upper_bound(steps, time, {}, &CapacityStep::from) - 1)->capacity < need.amount)
            return need.resource;
    }
    return staffing.crews[crew].front().resource;
}

/// Whatever the cause, the part of the span in which the line is shut is put down to that, and the part in
/// which the crew is away to its shifts.
void LineTimeline::append(std::vector<Interval>& intervals, Index line, Interval interval, Index crew) const {
    Time done = interval.span.from;
    const auto fill = [&](Time until, DelayCause cause, Index subject) {
        if (done < until) intervals.push_back({{std::exchange(done, until), until}, cause, subject});
    };
    const auto fill_closed = [&](Time until) {
        while (done < until) {
            const std::optional<Span> stoppage = stoppage_at(line, done);
            fill(std::min(until, (stoppage ? *stoppage : between_stoppages(line, done)).to),
                 stoppage ? DelayCause::stoppage : DelayCause::closed, kNone);
        }
    };
    const auto fill_absence = [&](Time until) {
        if (done < until) fill(until, DelayCause::shifts, absent_resource(crew, done));
    };
    for (const Span& open : problem_.lines[line].hours.open_parts(interval.span)) {
        fill_closed(open.from);
        for (const Span& staffed : problem_.hours_with(crew, line).open_parts(open)) {
            fill_absence(staffed.from);
            fill(staffed.to, interval.cause, interval.subject);
        }
        fill_absence(open.to);
    }
    fill_closed(interval.span.to);
}

std::vector<Interval> LineTimeline::stops_of(Index job, Index line, Span span) const {
    const Job& details = problem_.jobs[job];
    const bool is_waiting = details.state == JobState::waiting;
    const Index crew = problem_.coupling.staffing.job_crews[job];
    // Work that must be unbroken passes over the stretches that are too short for it.
    const Time earliest = details.uninterrupted ? span.to - problem_.eligibility.duration(job, line)
                                                : problem_.lines[line].available;
    const Time start = is_waiting ? std::clamp(earliest, span.from, span.to) : span.from;
    std::vector<Interval> stops;
    const Time available = std::clamp(problem_.lines[line].available, span.from, start);
    append(stops, line, {{span.from, available}, DelayCause::stoppage, kNone}, kNone);
    append(stops, line, {{available, start}, DelayCause::closed, kNone}, crew);
    append(stops, line, {{start, span.to}, DelayCause::job, job}, crew);
    std::erase_if(stops, [](const Interval& stop) { return stop.cause == DelayCause::job; });
    return stops;
}

/// Why a line stands idle before a job that could have begun.
Interval LineTimeline::held_back(const ScheduledJob& row, Span span) const {
    for (const Link& link : problem_.coupling.successors[row.job]) {
        const ScheduledJob* const later = rows_[link.job];
        const Span sooner{row.work.from - (span.to - span.from), row.work.to - (span.to - span.from)};
        if (later != nullptr && link.missed(sooner, later->work.from) > 0)
            return {span, DelayCause::max_lag, link.job};
    }
    if (problem_.uses(Rule::idle_time)) return {span, DelayCause::just_in_time, row.job};
    return {span, DelayCause::idle, kNone};
}

void LineTimeline::add_wait(const ScheduledJob& row, Span span, bool for_setup) {
    if (span.from >= span.to) return;
    const Line& line = problem_.lines[row.line];
    const Readiness ready = readiness(row.job);
    // A changeover is put as late as it can go, so the wait before it is over that much sooner.
    const bool starts_when_ready = line.hours.next_open(line.hours.at(ready.time)) >= row.work.from;
    const Time lead = for_setup ? row.setup.to - row.setup.from : 0;
    const Time ready_at = starts_when_ready ? span.to : std::clamp(ready.time - lead, span.from, span.to);
    add(row, {{span.from, ready_at}, ready.cause, ready.subject});
    span.from = ready_at;

    // Work that must be unbroken passes over the stretches that are too short for it.
    if (problem_.jobs[row.job].uninterrupted || (for_setup && line.uninterrupted_setups)) {
        const std::vector<Span> parts = line.hours.open_parts({span.from, row.work.from + 1});
        const Time last_opening = parts.size() > 1 ? std::min(parts.back().from, span.to) : span.from;
        add(row, {{span.from, last_opening}, DelayCause::closed, kNone});
        span.from = last_opening;
    }
    Index resource =
        for_setup ? scarce_resource(problem_.coupling.setup_needs[row.line], row.setup.from) : kNone;
    const Index for_work = scarce_resource(problem_.coupling.job_needs[row.job], row.work.from);
    if (resource == kNone ||
        (for_work != kNone &&
         std::binary_search(given_back_[for_work].begin(), given_back_[for_work].end(), row.work.from))) {
        resource = for_work;
    }
    const Staffing& staffing = problem_.coupling.staffing;
    const Index crew = for_setup && staffing.setup_crews[row.line] != kNone ? staffing.setup_crews[row.line]
                                                                            : staffing.job_crews[row.job];
    // A job that is held back may need resources too. They are the cause if one came free just as it began.
    const bool was_awaited =
        resource != kNone &&
        (!problem_.holds_jobs_back() ||
         std::ranges::binary_search(given_back_[resource],
                                    resource == for_work ? row.work.from : row.setup.from));
    const Interval held = held_back(row, span);
    add(row,
        was_awaited || (resource != kNone && held.cause == DelayCause::idle)
            ? Interval{span, DelayCause::resource, resource}
            : held,
        crew);
}

/// Of the resources needed, the one that was given back last before the work began.
Index LineTimeline::scarce_resource(const Needs& needs, Time freed_at) const {
    Index scarce = kNone;
    Time latest = -kNever;
    for (const Need& need : needs) {
        const std::vector<Time>& times = given_back_[need.resource];
        const auto after = std::upper_bound(times.begin(), times.end(), freed_at);
        if (after == times.begin() || *(after - 1) <= latest) continue;
        latest = *(after - 1);
        scarce = need.resource;
    }
    return scarce;
}

}  // namespace swo::schedule
