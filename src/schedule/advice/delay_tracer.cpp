#include "schedule/advice/delay_tracer.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace swo::schedule {
namespace {

/// Shares out an amount of lateness, first come first served.
struct DelayLedger {
    Time left;
    std::vector<Delay> delays{};

    void charge(Delay delay) {
        delay.amount = std::min(delay.amount, left);
        if (delay.amount <= 0) return;
        left -= delay.amount;
        delay.wait = delay.amount;
        delays.push_back(delay);
    }

    /// Charges the last `most` of these intervals' parts in a span, the latest first. Returns the rest of the
    /// span.
    Span charge_last(const IntervalSums& sums, Span span, const ScheduledJob& row, std::size_t most) {
        const std::span<const Interval> all = sums.touching(span);
        for (auto part = all.rbegin(); part != all.rend() && left > 0 && most-- > 0; ++part) {
            const Time from = std::max(part->span.from, span.from);
            charge({part->cause, part->subject, row.job, row.line, std::min(part->span.to, span.to) - from,
                    from});
            span.to = from;
        }
        return span;
    }

    /// Charges all their parts in a span as one, which names no job unless there is only one.
    void charge_sum(const IntervalSums& sums, Span span, const ScheduledJob& row) {
        const std::span<const Interval> all = sums.touching(span);
        if (all.size() > 1) {
            const Interval& any = all.front();
            charge({any.cause, is_about_job(any.cause) ? kNone : any.subject, row.job, row.line,
                    sums.within(span), kNever});
        } else {
            charge_last(sums, span, row, 1);
        }
    }

    /// Charges a line's waits in a span, back from its end.
    void charge_waits(const LineWaits& line, Span span, const ScheduledJob& row, std::size_t most) {
        span.from = std::max(span.from, line.waits.back_from(span.to, left));
        const Span rest = charge_last(line.waits, span, row, most);
        if (line.waits.touching(rest).empty()) return;
        for (const auto& entry : line.by_cause) charge_sum(entry.second, rest, row);
    }
};

/// Makes the amounts add up to `total`, in the proportions that they have.
std::vector<Delay> scaled_to(std::vector<Delay> delays, Time total) {
    Time whole = 0;
    for (const Delay& delay : delays) whole += delay.amount;
    if (whole == total) return delays;
    const double factor = static_cast<double>(total) / static_cast<double>(whole);
    Time seen = 0;
    Time given = 0;
    for (Delay& delay : delays) {
        seen += delay.amount;
        const Time so_far =
            seen == whole ? total : std::min<Time>(total, std::llround(static_cast<double>(seen) * factor));
        delay.amount = so_far - std::exchange(given, so_far);
    }
    std::erase_if(delays, [](const Delay& delay) { return delay.amount == 0; });
    return delays;
}

/// Where a job would run with the plant to itself: from when it and the line are ready, to its end.
struct BestCase {
    Index line = kNone;
    Span span{0, kNever};
};

/// Of equal lines it is the one that the plan has the job on.
BestCase best_case(const Problem& problem, const ScheduledJob& row, Time ready) {
    const Index job = row.job;
    BestCase best;
    for (const Index line : problem.eligibility.lines_of(job)) {
        const OpenTime& hours =
            problem.hours_with(problem.crew_of(job, problem.shortest_mode(job, line)), line);
        const Index running = problem.lines[line].unlimited ? kNone : problem.lines[line].running;
        const Time from =
            std::max(ready, running == kNone ? problem.now : problem.lines[line].running_span.to);
        const Time end = hours
                             .finish(hours.at(std::max(from, problem.lines[line].available)),
                                     problem.eligibility.duration(job, line), problem.jobs[job].uninterrupted)
                             .time;
        const bool is_better = end < best.span.to || (end == best.span.to && line == row.line);
        if (is_better && end <= hours.last_open()) best = {line, {from, end}};
    }
    return best;
}

}  // namespace

DelayTracer::DelayTracer(const Solution& solution, TimeLimit* limit)
    : problem_(*solution.problem),
      limit_(limit),
      bounds_(problem_),
      timeline_(solution),
      wanted_(wanted_ends(solution)),
      readiness_(problem_.jobs.count()),
      queues_(problem_.jobs.count()) {
    for (Index line = 0; line < problem_.lines.count(); ++line) waits_.emplace_back(timeline_.of(line));
    FlatArray<Overload> queues(problem_.lines.count());
    for (const ScheduledJob& row : solution.jobs) {
        readiness_[row.job] = timeline_.readiness(row.job);
        Overload& queue = queues[row.line];
        if (problem_.lines[row.line].unlimited) continue;
        queue.work += row.leads_load ? row.changeover.time + row.duration : 0;
        queues_[row.job] = row.leads_load ? queue : queues_[(&row - 1)->job];
        ++queue.jobs_ahead;
    }
}

Depth DelayTracer::full_depth() const {
    return {SIZE_MAX, 2 * problem_.jobs.count(), 2 * problem_.jobs.count()};
}

Depth DelayTracer::listed_depth() const {
    return limit_ != nullptr && limit_->is_cancelled() ? Depth{0, 0, 0} : Depth{48, 250, 32};
}

std::optional<Overload> DelayTracer::overload(Index job) const {
    if (lateness(job) == 0 || unavoidable(job) > 0 || queues_[job].jobs_ahead == 0) return std::nullopt;
    const Line& line = problem_.lines[row_of(job)->line];
    Overload found = queues_[job];
    found.open = line.hours.worked(line.hours.at(std::max(wanted_[job].time, line.available))) -
                 line.hours.worked(line.hours.at(line.available));
    return found.excess() > 0 ? std::optional(found) : std::nullopt;
}

std::vector<Delay> DelayTracer::last_waits(Index job, Time amount, const Depth& depth) const {
    const ScheduledJob& row = *row_of(job);
    const Readiness& ready = readiness_[job];
    std::optional<LineWaits> own;
    if (problem_.lines[row.line].unlimited)
        own.emplace(timeline_.alone(row, std::min(ready.time, row.work.to - amount)));
    const LineWaits& line = own ? *own : waits_[static_cast<std::size_t>(row.line)];

    // With this much less waiting, the job would have ended sooner by the whole amount.
    const Time closed = line.closed.within({row.work.to - amount, row.work.to});
    DelayLedger ledger{amount - closed};
    const Time duration = problem_.duration_of(job, row.line, row.mode);
    if (row.load > 0) ledger.charge({DelayCause::load, kNone, job, row.line, row.duration - duration});
    ledger.charge({DelayCause::slow_line, kNone, job, row.line,
                   duration - std::min(duration, bounds_.jobs[job].duration)});
    for (const Interval& part : line.waits.touching(row.work)) {
        if (part.cause == DelayCause::stoppage || part.cause == DelayCause::shifts)
            ledger.charge(
                {part.cause, part.subject, job, row.line, part.span.to - part.span.from, part.span.from});
    }
    // Back from its start, the line is to blame as far as the moment at which the job was ready.
    const Time ready_at = std::min(ready.time, row.work.from);
    ledger.charge_waits(line, {ready_at, row.work.from}, row, depth.waits);
    if (ledger.left == 0 && !ledger.delays.empty()) return scaled_to(std::move(ledger.delays), amount);

    const Time needed = latest_start(problem_.lines[row.line].hours, problem_.now, ready_at, ledger.left);
    const bool could_be_ready = ledger.left > 0 && needed >= bounds_.jobs[job].start;
    if (could_be_ready) {
        ledger.charge({ready.cause, ready.subject, job, row.line, ledger.left, 0, true});
        Time wait = ready_at - needed;
        if (const ScheduledJob* const earlier = ready.link.hours != nullptr ? row_of(ready.subject) : nullptr)
            wait = std::max<Time>(1, ready.link.origin(earlier->work) - ready.link.latest_origin_for(needed));
        ledger.delays.back().wait = wait;
        return scaled_to(std::move(ledger.delays), amount);
    }
    // No wait explains it, so this line is closed when another is open.
    ledger.left += closed;
    ledger.charge_sum(line.closed, ledger.charge_last(line.closed, {ready_at, row.work.to}, row, depth.waits),
                      row);
    ledger.charge({ready.cause, ready.subject, job, row.line, ledger.left, 0, true});
    return std::move(ledger.delays);
}

// A job's release also holds its pin, its predecessors that are done or running, and the first deliveries.
Delay DelayTracer::wait_for_release(Index job, Time amount) const {
    const Job& details = problem_.jobs[job];
    Delay delay{DelayCause::release, job, job, row_of(job)->line, amount, 0, true};
    if (details.release == details.pinned_start) delay.cause = DelayCause::pin;
    if (details.release == details.pinned_start || details.release == details.flow_from) return delay;
    for (const Flow& flow : problem_.coupling.materials.flows[job]) {
        const FlatArray<Supply>& supplies = problem_.coupling.materials.all[flow.material].supplies;
        if (flow.used > 0 && std::ranges::binary_search(supplies, details.release, {}, &Supply::at))
            return {DelayCause::material, flow.material, job, delay.line, amount, 0, true};
    }
    delay.amount = 0;
    return delay;
}

std::vector<Delay> DelayTracer::unavoidable_waits(Index job, Time amount, Index most_steps) const {
    DelayLedger ledger{amount};
    for (Index step = job; step != kNone && row_of(step) != nullptr && ledger.left > 0 && most_steps-- > 0;) {
        const Job& details = problem_.jobs[step];
        Time ready = details.release;
        Index awaited = kNone;
        for (const Link& link : problem_.coupling.predecessors[step]) {
            if (row_of(link.job) == nullptr) continue;  // its route is not chosen
            const Time time = link.ready_after({bounds_.jobs[link.job].start, bounds_.jobs[link.job].end});
            if (time > ready) std::tie(ready, awaited) = std::pair(time, link.job);
        }
        const bool is_running = details.state == JobState::running;
        const auto [line, span] = is_running
                                      ? BestCase{row_of(step)->line, {problem_.now, row_of(step)->work.to}}
                                      : best_case(problem_, *row_of(step), ready);
        if (line == kNone) break;
        const std::vector<Interval> stops = timeline_.stops_of(step, line, span);
        for (auto stop = stops.rbegin(); stop != stops.rend(); ++stop)
            ledger.charge(
                {stop->cause, stop->subject, step, line, stop->span.to - stop->span.from, stop->span.from});
        if (awaited == kNone && !is_running) ledger.charge(wait_for_release(step, ready - problem_.now));
        step = awaited;
    }
    ledger.charge({DelayCause::unavoidable, kNone, job, kNone, ledger.left});
    return std::move(ledger.delays);
}

// The latest job is taken first, so that one which is waited for on several paths is looked at once.
std::vector<Delay> DelayTracer::root_causes(const std::vector<Delay>& delays, Depth depth) const {
    std::vector<Delay> causes;
    std::map<std::pair<Time, Index>, Delay> awaited;
    const auto sort_out = [&](const std::vector<Delay>& found, bool is_on_route) {
        for (Delay delay : found) {
            if (delay.cause != DelayCause::predecessor || delay.subject == kNone) {
                causes.push_back(delay);
                continue;
            }
            const ScheduledJob* const row = row_of(delay.subject);
            if (row == nullptr) {
                causes.push_back({DelayCause::unavoidable, kNone, delay.subject, kNone, delay.amount, 0,
                                  false, delay.wait});
            } else if (const auto known = awaited.find({row->work.from, row->job}); known != awaited.end()) {
                known->second.amount += delay.amount;
                known->second.wait += delay.wait;
            } else if ((is_on_route && delay.is_own) || depth.detours-- > 0) {
                delay.is_own &= is_on_route;
                awaited.emplace(std::pair(row->work.from, row->job), delay);
            } else {
                causes.push_back(delay);
            }
        }
    };
    sort_out(delays, true);
    for (; !awaited.empty() && depth.steps > 0; --depth.steps) {
        const Delay delay = awaited.extract(std::prev(awaited.end())).mapped();
        const Index job = delay.subject;
        const Time avoidable = std::min(delay.wait, row_of(job)->work.to - earliest_end(job));
        std::vector<Delay> found = last_waits(job, avoidable, depth);
        for (const Delay& rest : unavoidable_waits(job, delay.wait - avoidable, depth.steps))
            found.push_back(rest);
        sort_out(scaled_to(std::move(found), delay.amount), delay.is_own);
    }
    for (const auto& entry : awaited) causes.push_back(entry.second);
    return causes;
}

}  // namespace swo::schedule
