#include "schedule/engine/pass_request.hpp"

#include <algorithm>

namespace swo::schedule {
namespace {

// A plan that was recovered from priorities has no `planned` lines, so its own stand in for them.
FlatArray<Index> old_lines_of(const Problem& problem, const PlanAnswer& start) {
    if (!start.warm || read_weights(problem.spec.objective)[Term::line_change] > 0) return {};
    FlatArray<Index> lines = lines_by_job(start.sequences, problem.jobs.count());
    for (const Index job : start.added) lines[job] = kNone;
    if (std::ranges::any_of(problem.jobs, &Job::has_planned))
        std::ranges::transform(problem.jobs, lines.begin(), &Job::planned_line);
    return lines;
}

}  // namespace

PassRequest PassRequest::from(const Problem& problem, const PlanAnswer& start) {
    return {start.warm, start.added, old_lines_of(problem, start)};
}

}  // namespace swo::schedule
