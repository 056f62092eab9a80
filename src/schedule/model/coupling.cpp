#include "schedule/model/coupling.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "schedule/model/field_checks.hpp"
#include "schedule/model/holds.hpp"

namespace swo::schedule {
namespace {

constexpr Index kLongestCycleShown = 30;

const WorkingTime* lag_hours_of(Problem& problem, Index calendar) {
    problem.coupling.lag_hours.resize(problem.calendars.size());
    std::shared_ptr<WorkingTime>& hours = problem.coupling.lag_hours[static_cast<std::size_t>(calendar)];
    if (!hours)
        hours = std::make_shared<WorkingTime>(problem.calendars[calendar], problem.clock, problem.now);
    return hours.get();
}

Link read_link(Problem& problem, const LinkSpec& spec, const IdIndex& calendars, const Place& place) {
    const Index earlier = problem.job_ids.resolve(spec.job, place);
    check_fields(spec, place);
    if (spec.max_lag && *spec.max_lag < spec.lag) {
        place.field("max_lag").fail("is " + std::to_string(*spec.max_lag) + ", which is below the lag of " +
                                    std::to_string(spec.lag));
    }
    Link link{earlier, spec.lag, spec.max_lag.value_or(kNever), spec.from == "start"};
    if (spec.hold) link.hold = spec.hold == "start" ? Hold::start : Hold::end;
    const Index calendar = spec.calendar ? calendars.resolve(*spec.calendar, place.field("calendar")) : kNone;
    if (calendar != kNone && spec.lag > 0) link.hours = lag_hours_of(problem, calendar);
    return link;
}

FlatArray<Link> read_links_of(Problem& problem, Index job, const IdIndex& calendars) {
    const Place place = problem.job_ids.place_of(job).field("after");
    FlatArray<Link> links;
    for (const LinkSpec& spec : problem.job_spec(job).after) {
        const Place entry = place.item(links.size());
        const Link& link = links.emplace_back(read_link(problem, spec, calendars, entry));
        const JobSpec& earlier = problem.job_spec(link.job);
        if (problem.routes.are_rivals(job, link.job)) {
            entry.fail("job " + quote(spec.job) + " is of route " + quote(*earlier.route) +
                       ", which is never chosen together with this job's; take the link out");
        }
        note_hold(problem, job, link, entry);
        if ((link.lag > 0 || link.has_max_lag()) && !link.from_start && earlier.done && !earlier.done->end &&
            problem.jobs[job].state == JobState::waiting) {
            entry.fail((link.lag > 0 ? "has a lag, so job " : "has a max_lag, so job ") + quote(spec.job) +
                       R"( must say when it ended: "done": {"end": TIME})");
        }
    }
    std::sort(links.begin(), links.end(), [](const Link& a, const Link& b) { return a.job < b.job; });
    const auto repeat = std::adjacent_find(links.begin(), links.end(),
                                           [](const Link& a, const Link& b) { return a.job == b.job; });
    if (repeat != links.end()) place.fail("job " + quote(problem.job_id(repeat->job)) + " is repeated");
    return links;
}

/// A job's links as an earlier problem has read them, if it still has them all and no job of theirs has
/// changed. `numbers` gives the present index of each earlier job whose record is kept.
std::optional<FlatArray<Link>> links_as_read(const Problem& earlier, Index old,
                                             const FlatArray<Index>& numbers) {
    FlatArray<Link> links = earlier.coupling.predecessors[old];
    const JobFacts& facts = earlier.facts_of(old);
    if (!facts.has_simple_links || links.count() != facts.link_count) return std::nullopt;
    for (Link& link : links) {
        link.job = numbers[link.job];
        if (link.job == kNone) return std::nullopt;
    }
    std::ranges::sort(links, {}, &Link::job);
    return links;
}

/// Every job that still waits has a predecessor that waits too, so following them must come round.
[[noreturn]] void fail_with_cycle(const Problem& problem, const FlatArray<Index>& waits_for) {
    const auto next = [&](Index job) {
        const FlatArray<Link>& links = problem.coupling.predecessors[job];
        return std::find_if(links.begin(), links.end(),
                            [&](const Link& link) { return waits_for[link.job] > 0; })
            ->job;
    };
    auto first = static_cast<Index>(
        std::find_if(waits_for.begin(), waits_for.end(), [](Index n) { return n > 0; }) - waits_for.begin());
    for (FlatArray<char> seen(waits_for.count()); seen[first] == 0; first = next(first)) seen[first] = 1;
    std::string cycle = quote(problem.job_id(first));
    Index length = 1;
    for (Index job = next(first); job != first; job = next(job)) {
        if (++length <= kLongestCycleShown) cycle += " after " + quote(problem.job_id(job));
    }
    if (length > kLongestCycleShown) {
        cycle += " after " + std::to_string(length - kLongestCycleShown) + " more";
    }
    problem.job_ids.place_of(first).field("after").fail("there is a cycle: " + cycle + " after " +
                                                        quote(problem.job_id(first)));
}

void sort_topologically(Problem& problem) {
    Coupling& coupling = problem.coupling;
    FlatArray<Index> waits_for;
    for (const FlatArray<Link>& links : coupling.predecessors) {
        if (links.empty()) coupling.order.push_back(waits_for.count());
        waits_for.push_back(links.count());
    }
    for (Index i = 0; i < coupling.order.count(); ++i) {
        for (const Link& link : coupling.successors[coupling.order[i]]) {
            if (--waits_for[link.job] == 0) coupling.order.push_back(link.job);
        }
    }
    if (coupling.order.count() < problem.jobs.count()) fail_with_cycle(problem, waits_for);
}

/// Keeps what a link still means once the earlier job's end is known.
void settle_link(Problem& problem, Index index, const Link& link, Time end) {
    Job& job = problem.jobs[index];
    if (link.from_start) {
        job.least_end = std::max(job.least_end, end);
        return;
    }
    const bool is_endless = link.never_runs_out({end, end});
    if (!is_endless) job.release = std::max(job.release, link.ready_after(end));
    const bool is_running = problem.jobs[link.job].state == JobState::running;
    if (link.has_max_lag() || is_running || is_endless)
        problem.coupling.settled_links[index].push_back({link, end, is_running});
}

/// Drops each link to a job whose end `end_of` knows.
template <class EndOf>
void fold_links(Problem& problem, EndOf end_of) {
    FlatArray<char> has_lost_links(problem.jobs.count());
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        std::erase_if(problem.coupling.predecessors[index], [&](const Link& link) {
            if (problem.jobs[index].state == JobState::waiting) {
                const std::optional<Time> end = end_of(link.job);
                if (!end) return false;
                settle_link(problem, index, link, *end);
            }
            has_lost_links[link.job] = 1;
            return true;
        });
    }
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (has_lost_links[job] == 0) continue;
        const bool has_end = end_of(job).has_value();
        std::erase_if(problem.coupling.successors[job], [&](const Link& link) {
            return has_end || problem.jobs[link.job].state != JobState::waiting;
        });
    }
}

}  // namespace

void index_successors(Coupling& coupling) {
    coupling.successors = FlatArray<FlatArray<Link>>(coupling.predecessors.count());
    for (Index job = 0; job < coupling.predecessors.count(); ++job) {
        for (const Link& link : coupling.predecessors[job])
            coupling.successors[link.job].push_back(link.to(job));
    }
}

void read_links(Problem& problem, const IdIndex& calendars, const Problem* earlier,
                const FlatArray<Index>& kept) {
    FlatArray<Index> numbers(earlier == nullptr ? 0 : earlier->jobs.count(), kNone);
    for (Index job = 0; job < kept.count(); ++job) {
        if (kept[job] != kNone) numbers[kept[job]] = job;
    }
    problem.coupling.predecessors.set_count(problem.jobs.count());
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.facts_of(job).link_count == 0) continue;
        std::optional<FlatArray<Link>> known = earlier == nullptr || kept[job] == kNone
                                                   ? std::nullopt
                                                   : links_as_read(*earlier, kept[job], numbers);
        problem.coupling.predecessors[job] =
            known ? std::move(*known) : read_links_of(problem, job, calendars);
    }
    check_held_lines(problem);
    problem.coupling.settled_links.set_count(problem.jobs.count());
    index_successors(problem.coupling);
    sort_topologically(problem);
    fold_links(problem, [&](Index job) {
        return problem.jobs[job].state == JobState::done ? std::optional(problem.jobs[job].done_at)
                                                         : std::nullopt;
    });
}

void bar_jobs_with_endless_lags(Problem& problem) {
    if (problem.coupling.lag_hours.empty()) return;
    const auto is_endless = [](const Link& link, Time end) {
        return !link.from_start && link.never_runs_out({end, end});
    };
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        for (const SettledLink& settled : problem.coupling.settled_links[job]) {
            if (is_endless(settled.link, settled.end)) problem.eligibility.bar(job);
        }
        for (const Link& link : problem.coupling.predecessors[job]) {
            const std::optional<Span> running = problem.running_span(link.job);
            if (running && is_endless(link, running->to)) problem.eligibility.bar(job);
        }
    }
}

void fold_running_predecessors(Problem& problem) {
    fold_links(problem, [&](Index job) -> std::optional<Time> {
        const std::optional<Span> span = problem.running_span(job);
        return span ? std::optional(span->to) : std::nullopt;
    });
}

}  // namespace swo::schedule
