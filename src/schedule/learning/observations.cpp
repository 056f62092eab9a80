#include "schedule/learning/observations.hpp"

#include <algorithm>
#include <map>

namespace swo::schedule {
namespace {

// A longer booking is a typing slip, and laying shifts out over it could take seconds.
constexpr Time kMostDaysOfOneJob = 400;
constexpr Time kDaysLaidOutAtOnce = 30;

Time standard_on(const JobSpec& job, const std::string& line) {
    if (job.durations) {
        const auto entry = std::ranges::find(*job.durations, line, &std::pair<std::string, Time>::first);
        return entry == job.durations->end() ? 0 : entry->second;
    }
    const bool is_listed = !job.lines || std::ranges::find(*job.lines, line) != job.lines->end();
    return is_listed ? job.duration.value_or(0) : 0;
}

/// The open time of the past, which the compiled problem does not have. Ask for spans in the order of their
/// starts.
class PastHours {
public:
    explicit PastHours(const Problem& problem) : problem_(problem) {
        for (Index resource = 0; resource < problem.coupling.capacities.count(); ++resource) {
            if (problem.coupling.staffing.has_shifts(resource))
                people_[problem.resource_id(resource)] = resource;
        }
    }

    Time open_within(Span span, Index line, const Named<Amount>& needs) {
        std::vector<Need> crew;
        for (const auto& [id, amount] : needs) {
            if (const auto found = people_.find(id); found != people_.end())
                crew.push_back({found->second, amount});
        }
        Layout& layout = layouts_[{line, crew}];
        if (layout.until < span.to) layout = lay_out(span, problem_.lines[line], crew);
        Time open = 0;
        for (const Span& part : layout.hours.open_parts(span)) open += part.to - part.from;
        return open;
    }

private:
    struct Layout {
        Time until = -kNever;
        OpenTime hours{};
    };

    [[nodiscard]] Layout lay_out(Span span, const Line& line, const std::vector<Need>& crew) const {
        const Clock& clock = problem_.clock;
        span.to = clock.has_dates()
                      ? std::min(span.to + kDaysLaidOutAtOnce * clock.units_per_day(), clock.last_writable())
                      : kLargestNumber;
        const Calendar always_open;
        const Calendar& calendar = line.calendar == kNone ? always_open : problem_.calendars[line.calendar];
        std::vector<Span> open = without(calendar.open_spans(clock, span.from, span.to), line.stoppages);
        for (const Need& need : crew)
            open = staffed_parts(open, capacity_steps(problem_, need.resource, span), need.amount);
        return {span.to, OpenTime(open, span.from)};
    }

    const Problem& problem_;
    std::map<std::string_view, Index> people_;
    std::map<std::pair<Index, std::vector<Need>>, Layout> layouts_;
};

bool is_plausible(Span made, const Clock& clock) {
    return !clock.has_dates() || (clock.can_write(made.from) && clock.can_write(made.to) &&
                                  made.to - made.from <= kMostDaysOfOneJob * clock.units_per_day());
}

}  // namespace

std::vector<Observation> observations_in(const Problem& problem) {
    std::vector<Observation> observations;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const JobSpec& spec = problem.job_spec(job);
        if (!spec.done || !spec.done->start) continue;
        const std::string& line = spec.done->line.value();
        const Observation seen{
            .job = job,
            .line = problem.line_ids.find(line),
            .made = {problem.clock.not_before(*spec.done->start, {}), problem.jobs[job].done_at},
            .standard = standard_on(spec, line)};
        if (seen.standard > 0 && is_plausible(seen.made, problem.clock)) observations.push_back(seen);
    }
    std::ranges::stable_sort(observations, {}, [](const Observation& seen) { return seen.made.from; });
    PastHours hours(problem);
    for (Observation& seen : observations)
        seen.actual = hours.open_within(seen.made, seen.line, problem.job_spec(seen.job).needs);
    return observations;
}

}  // namespace swo::schedule
