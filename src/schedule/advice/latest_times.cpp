#include "schedule/advice/latest_times.hpp"

#include <algorithm>

namespace swo::schedule {

FlatArray<WantedEnd> wanted_ends(const Solution& solution) {
    const Problem& problem = *solution.problem;
    FlatArray<const ScheduledJob*> rows(problem.jobs.count());
    for (const ScheduledJob& row : solution.jobs) rows[row.job] = &row;
    FlatArray<WantedEnd> wanted;
    for (const Job& job : problem.jobs) wanted.push_back({job.due != kNever ? job.due : job.deadline});

    // Links are read as given, since the problem's own leave out those from running jobs.
    const auto pass_back = [&](Index job) {
        const Time end = wanted[job].time;
        const Index line = rows[job]->line;
        const Time start = latest_start(problem.work_hours(job, line), problem.now, end,
                                        problem.eligibility.duration(job, line));
        for (const LinkSpec& spec : problem.job_spec(job).after) {
            const Index earlier = problem.job_ids.find(spec.job);
            if (rows[earlier] == nullptr || problem.jobs[earlier].wanted_end() != kNever) continue;
            const bool overlaps = spec.from == "start";
            const Span work = rows[earlier]->work;
            const FlatArray<Link>& links = problem.coupling.predecessors[job];
            const auto own = std::ranges::find(links, earlier, &Link::job);
            const Link link =
                own != links.end() && own->hours != nullptr ? *own : Link(job, spec.lag, kNever, overlaps);
            const Time needed = overlaps && problem.jobs[earlier].state == JobState::running
                                    ? end
                                    : latest_end_before(link, {start, end}, work.to - work.from);
            if (needed < wanted[earlier].time) wanted[earlier] = {needed, job};
        }
    };
    for (Index turn = problem.coupling.order.count() - 1; turn >= 0; --turn) {
        const Index job = problem.coupling.order[turn];
        if (rows[job] != nullptr && problem.jobs[job].state == JobState::waiting) pass_back(job);
    }
    return wanted;
}

}  // namespace swo::schedule
