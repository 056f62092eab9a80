#include "schedule/model/freeze.hpp"

#include <algorithm>
#include <utility>

namespace swo::schedule {
namespace {

/// What the freeze says of a job.
enum class Standing : char {
    free,     // it may go anywhere, or it is running and has been stopped
    settled,  // running, frozen or pinned to a start
    thawed,
};

/// The stoppages of one line. Its calendar plays no part: the plan has already allowed for nights and
/// weekends.
class Stoppages {
public:
    Stoppages(const Line& line, Time until)
        : between_(without({{line.available, kNever}}, line.stoppages)), until_(until) {}

    /// Whether one of them covers this moment and lasts past the end of the freeze.
    [[nodiscard]] bool outlast_freeze_at(Time moment) const {
        const auto next = std::ranges::upper_bound(between_, moment, {}, &Span::to);
        return next == between_.end() || next->from > std::max(moment, until_);
    }

private:
    std::vector<Span> between_;
    Time until_;
};

std::pair<Time, Time> planned_turn(const Job& job) {
    return {job.planned_start, job.planned_end};
}

/// Lists on each line, in their order, the jobs that are frozen unless they thaw.
void list_candidates(Problem& problem, Time until) {
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        const Job& job = problem.jobs[index];
        const bool soon =
            job.planned_start < until && (!problem.job_spec(index).release || job.flow_from < until);
        if (soon && job.state == JobState::waiting && !job.has_pinned_start() && job.planned_line != kNone &&
            problem.eligibility.duration(index, job.planned_line) != kCannotMake) {
            problem.lines[job.planned_line].frozen.push_back(index);
        }
    }
    for (Line& line : problem.lines)
        std::ranges::stable_sort(line.frozen, {}, [&](Index job) { return planned_turn(problem.jobs[job]); });
}

FlatArray<Standing> standing_on_own_line(const Problem& problem, Time until) {
    FlatArray<Stoppages> stoppages;
    for (const Line& line : problem.lines) stoppages.emplace_back(line, until);
    const auto is_stopped = [&](Index line, Time end) {
        return stoppages[line].outlast_freeze_at(std::max(problem.now, end - 1));
    };

    FlatArray<Standing> standing(problem.jobs.count(), Standing::free);
    FlatArray<Time> earliest_end(problem.lines.count(), problem.now);
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].has_pinned_start()) standing[job] = Standing::settled;
        if (problem.jobs[job].state != JobState::running) continue;
        const Index line = problem.eligibility.first_line(job);
        earliest_end[line] += problem.eligibility.duration(job, line);
        if (!is_stopped(line, earliest_end[line])) standing[job] = Standing::settled;
    }
    for (Index line = 0; line < problem.lines.count(); ++line) {
        for (const Index job : problem.lines[line].frozen) {
            earliest_end[line] += problem.eligibility.duration(job, line);
            const bool thaws = is_stopped(line, std::max(problem.jobs[job].planned_end, earliest_end[line]));
            standing[job] = thaws ? Standing::thawed : Standing::settled;
        }
    }
    return standing;
}

void thaw(Problem& problem, Time until) {
    FlatArray<Standing> standing = standing_on_own_line(problem, until);
    const auto is_settled = [&](const Link& link) { return standing[link.job] == Standing::settled; };
    for (const Index job : problem.coupling.order) {
        const bool is_frozen = standing[job] == Standing::settled && !problem.jobs[job].has_pinned_start();
        // A running job has no predecessors left.
        if (is_frozen && !std::ranges::all_of(problem.coupling.predecessors[job], is_settled))
            standing[job] = Standing::thawed;
    }
    const auto has_thawed = [&](Index job) { return standing[job] == Standing::thawed; };
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (has_thawed(job)) problem.thawed.push_back(job);
    }
    for (Line& line : problem.lines) std::erase_if(line.frozen, has_thawed);
}

void rank_frozen_jobs(Problem& problem, const FlatArray<Index>& frozen) {
    Index rank = 0;
    for (Index i = 0; i < frozen.count(); ++i) {
        if (i > 0 && planned_turn(problem.jobs[frozen[i - 1]]) < planned_turn(problem.jobs[frozen[i]]))
            ++rank;
        problem.jobs[frozen[i]].frozen_rank = rank;
    }
}

}  // namespace

void freeze_jobs(Problem& problem) {
    if (!problem.spec.frozen_until) return;
    const Time until = problem.clock.not_before(*problem.spec.frozen_until, Place().field("frozen_until"));
    list_candidates(problem, until);
    if (problem.spec.thaws) thaw(problem, until);
    for (const Line& line : problem.lines) rank_frozen_jobs(problem, line.frozen);
}

}  // namespace swo::schedule
