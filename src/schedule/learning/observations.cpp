#include "schedule/learning/observations.hpp"

#include <algorithm>

#include "schedule/model/past_hours.hpp"

namespace swo::schedule {
namespace {

// A longer booking is a typing slip, and laying shifts out over it could take seconds.
constexpr Time kMostDaysOfOneJob = 400;

/// Of a job or of a mode.
template <class Way>
Time standard_on(const Way& way, const std::string& id, const Line& line) {
    if (way.durations) {
        const auto entry = std::ranges::find(*way.durations, id, &std::pair<std::string, Time>::first);
        return entry == way.durations->end() ? 0 : entry->second;
    }
    const bool is_listed =
        way.lines ? std::ranges::find(*way.lines, id) != way.lines->end() : line.makes_one_at_a_time();
    return is_listed ? way.duration.value_or(0) : 0;
}

/// Null unless the job says in which of its modes it was made.
const ModeSpec* mode_of(const JobSpec& job) {
    if (!job.modes || !job.done || !job.done->mode) return nullptr;
    return &*std::ranges::find(*job.modes, *job.done->mode, &ModeSpec::id);
}

Named<Amount> needs_with_mode(const JobSpec& job) {
    Named<Amount> needs = job.needs;
    const ModeSpec* const mode = mode_of(job);
    if (mode == nullptr) return needs;
    for (const auto& need : mode->needs) {
        const auto own = std::ranges::find(needs, need.first, &std::pair<std::string, Amount>::first);
        if (own == needs.end()) {
            needs.push_back(need);
        } else {
            // The needs of a finished job have not been checked.
            own->second = std::clamp<Amount>(own->second, 0, kLargestCount) +
                          std::clamp<Amount>(need.second, 0, kLargestCount);
        }
    }
    return needs;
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
        const std::string& id = spec.done->line.value();
        const Index index = problem.line_ids.find(id);
        const Line& line = problem.lines[index];
        // A load takes as long as its longest job, which tells nothing of the others.
        if (line.makes_loads()) continue;
        const ModeSpec* const mode = mode_of(spec);
        const Observation seen{
            .job = job,
            .line = index,
            .made = {problem.clock.not_before(*spec.done->start, {}), problem.jobs[job].done_at},
            .standard = mode != nullptr ? standard_on(*mode, id, line) : standard_on(spec, id, line)};
        if (seen.standard > 0 && is_plausible(seen.made, problem.clock)) observations.push_back(seen);
    }
    std::ranges::stable_sort(observations, {}, [](const Observation& seen) { return seen.made.from; });
    PastHours hours(problem);
    for (Observation& seen : observations)
        seen.actual = hours.open_within(seen.made, seen.line, needs_with_mode(problem.job_spec(seen.job)));
    return observations;
}

}  // namespace swo::schedule
