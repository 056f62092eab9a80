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

bool is_upset_by_few(const Problem& problem, const PlanAnswer& start, const FlatArray<Index>& old_lines) {
    const auto is_promised = [&](Index job) {
        return problem.jobs[job].deadline != kNever || problem.jobs[job].has_pinned_start();
    };
    // Orders whose steps cannot wait for each other get out of the way only by changing lines.
    if (old_lines.empty() || start.times.empty() || !problem.uses(Rule::hard_dates) ||
        problem.rules.has_any_of({Rule::max_lags, Rule::holds}) ||
        (!start.added.empty() && std::ranges::none_of(start.added, is_promised)))
        return false;
    Index changed = 0;
    bool has_shifted = false;
    for (Index line = 0; line < start.sequences.count(); ++line) {
        for (const Index job : start.sequences[line]) {
            const Job& details = problem.jobs[job];
            changed += old_lines[job] == line ? 0 : 1;
            has_shifted |= details.has_planned && start.times[job].work.from != details.planned_start;
        }
    }
    return has_shifted && changed <= shared_tuning::kManyAdded * problem.jobs.count();
}

}  // namespace

PassRequest PassRequest::from(const Problem& problem, const PlanAnswer& start) {
    FlatArray<Index> old_lines = old_lines_of(problem, start);
    return {start.warm, start.added, is_upset_by_few(problem, start, old_lines), std::move(old_lines)};
}

}  // namespace swo::schedule
