#include "schedule/advice/line_timeline.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "schedule/network/plan/stock_book.hpp"
#include "schedule/result/holdings.hpp"

namespace swo::schedule {

const char* cause_name(DelayCause cause) {
    constexpr std::array kCauseNames{"unavoidable",  "slow_line", "job",      "freeze",      "changeover",
                                     "closed",       "closed",    "release",  "predecessor", "resource",
                                     "pin",          "idle",      "material", "shifts",      "max_lag",
                                     "just_in_time", "hold",      "cleaning", "load"};
    return kCauseNames.at(static_cast<std::size_t>(cause));
}

bool is_about_job(DelayCause cause) {
    return cause != DelayCause::resource && cause != DelayCause::shifts && cause != DelayCause::material &&
           cause != DelayCause::hold;
}

const std::string& subject_of(const Problem& problem, DelayCause cause, Index subject) {
    if (is_about_job(cause)) return problem.job_id(subject);
    if (cause == DelayCause::hold) return problem.line_id(subject);
    return cause == DelayCause::material ? problem.material_id(subject) : problem.resource_id(subject);
}

Time first_available(const Problem& problem, Index line) {
    const std::optional<TimeSpec>& from =
        problem.spec.lines[static_cast<std::size_t>(problem.line_sources[line])].available_from;
    return from ? std::max(problem.now, problem.clock.not_before(*from, {})) : problem.now;
}

LineTimeline::LineTimeline(const Solution& solution)
    : problem_(*solution.problem),
      released_(solution.released),
      rows_(problem_.jobs.count()),
      holders_(problem_.coupling.holders.empty() ? 0 : problem_.jobs.count()),
      intervals_(problem_.lines.count()),
      given_back_(problem_.coupling.capacities.count()) {
    for (Index line = 0; line < problem_.lines.count(); ++line)
        in_service_.push_back(
            without({{first_available(problem_, line), kNever}}, problem_.lines[line].stoppages));
    for (const Holder& holder : problem_.coupling.holders) holders_[holder.held].push_back(holder);
    for (const ScheduledJob& row : solution.jobs) {
        rows_[row.job] = &row;
        for (const Need& need : problem_.needs_of(row.job, row.mode))
            given_back_[need.resource].push_back(row.work.to);
        for (const Need& need : problem_.coupling.setup_needs[row.line])
            given_back_[need.resource].push_back(row.setup.to);
    }
    for (const Mounting& stay : mountings(problem_, solution.jobs))
        given_back_[stay.resource].push_back(stay.span.to);
    for (std::vector<Time>& times : given_back_) std::sort(times.begin(), times.end());
    if (problem_.uses(Rule::materials)) find_stock_waits(solution);

    for (const LoadRows load : loads_of(solution.jobs)) {
        if (problem_.lines[load.front().line].unlimited) continue;
        std::vector<Interval>& intervals = intervals_[load.front().line];
        add_load(intervals, load, intervals.empty() ? problem_.now : intervals.back().span.to);
        add_holds(intervals, load);
    }
    const auto has_holders = [](const Line& line) { return !line.holders.empty(); };
    if (holders_.empty() && std::ranges::none_of(problem_.lines, has_holders)) return;
    FlatArray<std::vector<Interval>> traced;
    for (Index line = 0; line < problem_.lines.count(); ++line) traced.push_back(with_holds_traced(line));
    intervals_ = std::move(traced);
}

std::vector<Interval> LineTimeline::alone(const ScheduledJob& row, Time from) const {
    std::vector<Interval> intervals;
    add_load(intervals, {&row, 1}, std::clamp(from, problem_.now, std::max(problem_.now, row.work.from)));
    return intervals;
}

void LineTimeline::add_load(std::vector<Interval>& intervals, LoadRows load, Time from) const {
    const ScheduledJob& row = load.front();
    const Line& line = problem_.lines[row.line];
    const auto until = [&](Time time) {
        return Span{intervals.empty() ? from : intervals.back().span.to, time};
    };
    const auto add = [&](Time time, DelayCause cause, Index subject, Index crew = kNone) {
        append(intervals, row.line, {until(time), cause, subject}, crew);
    };
    if (from < line.available) {
        add(std::min(first_available(problem_, row.line), row.setup.from), DelayCause::stoppage, kNone);
        add(std::min(line.available, row.setup.from), DelayCause::hold, kNone);
    }
    // A job that is done may still be on the line.
    for (const Holder& holder : line.holders) {
        if (from > problem_.now || rows_[holder.job] == nullptr) continue;
        add(std::min(held_until(holder.until, rows_[holder.job]->work), row.setup.from), DelayCause::hold,
            holder.until == Hold::start ? holder.job : kNone);
    }
    add_wait(intervals, load, until(row.setup.from), row.setup.from < row.setup.to);
    add(row.setup.to, row.cleaned ? DelayCause::cleaning : DelayCause::changeover, kNone,
        problem_.coupling.staffing.setup_crews[row.line]);
    add_wait(intervals, load, until(row.work.from), false);
    const Job& job = problem_.jobs[row.job];
    const DelayCause unfrozen = job.has_pinned_start() ? DelayCause::pin : DelayCause::job;
    add(row.work.to,
        job.is_frozen() && !std::ranges::binary_search(released_, row.job) ? DelayCause::freeze : unfrozen,
        row.job, problem_.crew_of(row.job, row.mode));
}

/// Until with_holds_traced(), the subject of a hold is the job whose start it waits for, or kNone.
void LineTimeline::add_holds(std::vector<Interval>& intervals, LoadRows load) const {
    const Span held{load.front().work.to, leave_of(load)};
    if (held.from >= held.to) return;
    Index awaited = kNone;
    for (const ScheduledJob& row : load) {
        for (const Holder& holder : holders_[row.job]) {
            const ScheduledJob* const later = rows_[holder.job];
            if (later != nullptr && holder.until == Hold::start && later->work.from == held.to)
                awaited = holder.job;
        }
    }
    append(intervals, load.front().line, {held, DelayCause::hold, awaited}, kNone);
}

// A line that waits for the next step to start is only as stuck as the line of that step, which may in turn
// be held. A line that is kept until the next step ends, or for a lag, is itself the one that is full.
std::vector<Interval> LineTimeline::with_holds_traced(Index line) const {
    struct Pending {
        Interval interval;
        Index line;  // whose timeline it is from
        Index hops;  // lines that swap jobs hold each other
    };
    std::vector<Interval> traced;
    std::vector<Pending> pending;  // the earliest last
    for (const Interval& own : intervals_[line]) {
        if (own.cause != DelayCause::hold) {
            traced.push_back(own);
            continue;
        }
        for (pending.push_back({own, line, 0}); !pending.empty();) {
            const auto [interval, on, hops] = pending.back();
            pending.pop_back();
            const bool is_traced = interval.cause == DelayCause::hold && interval.subject != kNone &&
                                   hops < problem_.lines.count();
            if (!is_traced) {
                const bool is_of_line = interval.cause == DelayCause::hold || is_about_job(interval.cause);
                traced.push_back(is_of_line ? Interval{interval.span, DelayCause::hold, on} : interval);
                continue;
            }
            const ScheduledJob& later = *rows_[interval.subject];
            const Readiness ready = readiness(later.job);
            const std::vector<Interval>& theirs = intervals_[later.line];
            const Span span = interval.span;
            const Time ready_at = theirs.empty() ? span.to : std::clamp(ready.time, span.from, span.to);
            const auto end = std::ranges::partition_point(
                theirs, [&](const Interval& each) { return each.span.from < span.to; });
            for (auto part = end;
                 ready_at < span.to && part != theirs.begin() && (part - 1)->span.to > ready_at; --part) {
                const auto& [whole, cause, subject] = *(part - 1);
                pending.push_back(
                    {{{std::max(whole.from, ready_at), std::min(whole.to, span.to)}, cause, subject},
                     later.line,
                     hops + 1});
            }
            const bool lacks_stock = ready.cause == DelayCause::material && ready.subject != kNone;
            if (span.from < ready_at)
                pending.push_back({{{span.from, ready_at},
                                    lacks_stock ? ready.cause : DelayCause::hold,
                                    lacks_stock ? ready.subject : kNone},
                                   on,
                                   hops});
        }
    }
    return traced;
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
        Link link(earlier, spec.lag, kNever, spec.from == "start");
        for (std::size_t calendar = 0; spec.calendar && calendar < problem_.coupling.lag_hours.size();
             ++calendar) {
            if (spec.lag > 0 && problem_.spec.calendars[calendar].id == spec.calendar)
                link.hours = problem_.coupling.lag_hours[calendar].get();
        }
        const Time end = rows_[earlier] != nullptr ? rows_[earlier]->work.to : problem_.jobs[earlier].done_at;
        const bool has_start = rows_[earlier] != nullptr && problem_.jobs[earlier].state == JobState::waiting;
        if (end == -kNever) continue;  // its route is not chosen, or it is long done
        if (link.from_start && !has_start) link.hours = nullptr;
        const Time time =
            link.ready_after({has_start ? rows_[earlier]->work.from : -kNever, end}, own.to - own.from);
        if (time >= ready.time) ready = {time, DelayCause::predecessor, earlier, link};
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
    const Index crew = problem_.crew_of(job, problem_.shortest_mode(job, line));
    // Work that must be unbroken passes over the stretches that are too short for it.
    const Time earliest = details.uninterrupted ? span.to - problem_.eligibility.duration(job, line)
                                                : problem_.lines[line].available;
    const Time start = is_waiting ? std::clamp(earliest, span.from, span.to) : span.from;
    std::vector<Interval> stops;
    const Time in_service = std::clamp(first_available(problem_, line), span.from, start);
    const Time available = std::clamp(problem_.lines[line].available, span.from, start);
    append(stops, line, {{span.from, in_service}, DelayCause::stoppage, kNone}, kNone);
    append(stops, line, {{in_service, available}, DelayCause::hold, line}, kNone);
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

void LineTimeline::add_wait(std::vector<Interval>& intervals, LoadRows load, Span span,
                            bool for_setup) const {
    if (span.from >= span.to) return;
    const ScheduledJob& row = load.front();
    const auto add = [&](Interval interval, Index crew = kNone) {
        append(intervals, row.line, interval, crew);
    };
    const Line& line = problem_.lines[row.line];
    Readiness ready = readiness(row.job);
    for (const ScheduledJob& other : load.subspan(1))
        ready = std::ranges::max(ready, readiness(other.job), {}, &Readiness::time);
    // A changeover is put as late as it can go, so the wait before it is over that much sooner.
    const bool starts_when_ready = line.hours.next_open(line.hours.at(ready.time)) >= row.work.from;
    const Time lead = for_setup ? row.setup.to - row.setup.from : 0;
    const Time ready_at = starts_when_ready ? span.to : std::clamp(ready.time - lead, span.from, span.to);
    add({{span.from, ready_at}, ready.cause, ready.subject});
    span.from = ready_at;

    // Work that must be unbroken passes over the stretches that are too short for it.
    if (problem_.jobs[row.job].uninterrupted || (for_setup && line.uninterrupted_setups)) {
        const std::vector<Span> parts = line.hours.open_parts({span.from, row.work.from + 1});
        const Time last_opening = parts.size() > 1 ? std::min(parts.back().from, span.to) : span.from;
        add({{span.from, last_opening}, DelayCause::closed, kNone});
        span.from = last_opening;
    }
    Needs setup_needs = problem_.coupling.setup_needs[row.line];
    Needs work_needs = needs_of(problem_, load);
    // A tool is mounted from the changeover on.
    for (const Index tool : problem_.coupling.mounts.of_job(row.job)) {
        if (!line.unlimited && (for_setup || row.setup.from == row.work.from))
            (for_setup ? setup_needs : work_needs).push_back({tool, 1});
    }
    Index resource = for_setup ? scarce_resource(setup_needs, row.setup.from) : kNone;
    const Index for_work = scarce_resource(work_needs, row.work.from);
    if (resource == kNone ||
        (for_work != kNone &&
         std::binary_search(given_back_[for_work].begin(), given_back_[for_work].end(), row.work.from))) {
        resource = for_work;
    }
    const Staffing& staffing = problem_.coupling.staffing;
    const Index crew = for_setup && staffing.setup_crews[row.line] != kNone
                           ? staffing.setup_crews[row.line]
                           : problem_.crew_of(row.job, row.mode);
    // A job that is held back may need resources too. They are the cause if one came free just as it began.
    const bool was_awaited =
        resource != kNone &&
        (!problem_.holds_jobs_back() ||
         std::ranges::binary_search(given_back_[resource],
                                    resource == for_work ? row.work.from : row.setup.from));
    const Interval held = held_back(row, span);
    add(was_awaited || (resource != kNone && held.cause == DelayCause::idle)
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
