#include "schedule/learning/observations.hpp"

#include <algorithm>

#include "schedule/model/past_hours.hpp"

namespace swo::schedule {
namespace {

// A longer booking is a typing slip, and laying shifts out over it could take seconds.
constexpr Time kMostDaysOfOneJob = 400;

Time standard_on(const JobSpec& job, const std::string& line) {
    if (job.durations) {
        const auto entry = std::ranges::find(*job.durations, line, &std::pair<std::string, Time>::first);
        return entry == job.durations->end() ? 0 : entry->second;
    }
    const bool is_listed = !job.lines || std::ranges::find(*job.lines, line) != job.lines->end();
    return is_listed ? job.duration.value_or(0) : 0;
}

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
