#include "schedule/result/placements.hpp"

#include <algorithm>

#include "schedule/model/checks.hpp"

namespace swo::schedule {

Placements placements_of(const StatedPlan& plan, const Clock& fallback) {
    Placements result{plan.time ? Clock(*plan.time) : fallback, {}, plan.unscheduled, plan.not_chosen};
    IdIndex ids("job", "jobs");
    for (const StatedJob& job : plan.jobs) {
        const Place place = ids.add(job.id);
        const Time start = job.start.read(result.clock, place, "start").value();
        const Time end = job.end.read(result.clock, place, "end").value_or(start);
        if (end < start) place.field("end").fail("is before its start");
        checked_name(job.line, place.field("line"));
        result.placed.push_back({job.id, job.line, start, end,
                                 job.setup_start.read(result.clock, place, "setup_start").value_or(start),
                                 job.mode.value_or("")});
    }
    return result;
}

Placements placements_of(const Solution& solution) {
    const Problem& problem = *solution.problem;
    Placements plan{problem.clock, {}, {}};
    for (const ScheduledJob& row : solution.jobs) {
        plan.placed.push_back({problem.job_id(row.job), problem.line_id(row.line), row.work.from, row.work.to,
                               row.setup.from, row.mode == kNone ? "" : problem.mode_id(row.job, row.mode)});
    }
    for (const UnscheduledJob& row : solution.unscheduled) plan.left_out.push_back(problem.job_id(row.job));
    for (const Index job : solution.not_chosen) plan.not_chosen.push_back(problem.job_id(job));
    return plan;
}

Placements baseline_of(const Problem& problem) {
    Placements plan{problem.clock, {}, {}};
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        const Job& job = problem.jobs[index];
        const std::optional<PlannedSpec>& planned = problem.job_spec(index).planned;
        if (!planned || !job.has_planned) continue;
        plan.placed.push_back({problem.job_id(index), planned->line, job.planned_start, job.planned_end,
                               job.planned_start, planned->mode.value_or("")});
    }
    std::stable_sort(plan.placed.begin(), plan.placed.end(),
                     [](const Placement& a, const Placement& b) { return a.start < b.start; });
    return plan;
}

std::vector<bool> longest_rising(const std::vector<std::size_t>& numbers) {
    const std::size_t none = numbers.size();
    std::vector<std::size_t> tails;  // where the lowest-ending rising run of each length ends
    std::vector<std::size_t> previous(numbers.size());
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const auto tail = std::partition_point(tails.begin(), tails.end(),
                                               [&](std::size_t at) { return numbers[at] < numbers[i]; });
        previous[i] = tail == tails.begin() ? none : *(tail - 1);
        if (tail == tails.end()) {
            tails.push_back(i);
        } else {
            *tail = i;
        }
    }
    std::vector<bool> stays(numbers.size());
    for (std::size_t at = tails.empty() ? none : tails.back(); at != none; at = previous[at]) {
        stays[at] = true;
    }
    return stays;
}

}  // namespace swo::schedule
