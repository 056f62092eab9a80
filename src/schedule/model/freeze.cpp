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

bool may_freeze_on(const Problem& problem, Index job, Index line) {
    const Index locked = problem.locks.line_of(job);
    return problem.jobs[job].state == JobState::waiting && !problem.jobs[job].has_pinned_start() &&
           line != kNone && problem.eligibility.duration(job, line) != kCannotMake &&
           (locked == kNone || locked == line);
}

/// Makes a job whose changeover is under way the first of its line's frozen ones, as if it were planned so.
void put_first(Problem& problem, Index index) {
    const Index line = problem.line_ids.find(problem.job_spec(index).setting_up->line);
    if (!may_freeze_on(problem, index, line)) return;
    FlatArray<Index>& frozen = problem.lines[line].frozen;
    Job& job = problem.jobs[index];
    job.planned_line = line;
    if (!job.has_planned) job.planned_start = problem.now;
    if (!frozen.empty() && planned_turn(problem.jobs[frozen.front()]) <= planned_turn(job))
        job.planned_start = problem.jobs[frozen.front()].planned_start - 1;
    frozen.insert(frozen.begin(), index);
}

/// Lists on each line, in their order, the jobs that are frozen unless they thaw.
void list_candidates(Problem& problem, Time until) {
    FlatArray<Index> setting_up;
    for (Index index = 0; index < problem.jobs.count(); ++index) {
        const JobFacts& facts = problem.facts_of(index);
        const bool soon = facts.planned_start < until && (!facts.has_release || facts.release < until);
        if (facts.is_setting_up) {
            setting_up.push_back(index);
        } else if (soon && may_freeze_on(problem, index, facts.planned_line)) {
            problem.lines[facts.planned_line].frozen.push_back(index);
        }
    }
    for (Line& line : problem.lines)
        std::ranges::stable_sort(line.frozen, {}, [&](Index job) { return planned_turn(problem.jobs[job]); });
    for (const Index job : setting_up) put_first(problem, job);
}

FlatArray<Standing> standing_on_own_line(const Problem& problem, Time until) {
    FlatArray<Stoppages> stoppages;
    for (const Line& line : problem.lines) stoppages.emplace_back(line, until);
    const auto is_stopped = [&](Index line, Time end) {
        return stoppages[line].outlast_freeze_at(std::max(problem.now, end - 1));
    };

    FlatArray<Standing> standing(problem.jobs.count(), Standing::free);
    FlatArray<Time> busy_until(problem.lines.count(), problem.now);
    const auto earliest_end = [&](Index job, Index line) {
        const Time end = busy_until[line] + problem.eligibility.duration(job, line);
        if (problem.lines[line].makes_one_at_a_time()) busy_until[line] = end;
        return end;
    };
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].has_pinned_start()) standing[job] = Standing::settled;
        if (problem.jobs[job].state != JobState::running) continue;
        const Index line = problem.eligibility.first_line(job);
        if (!is_stopped(line, earliest_end(job, line))) standing[job] = Standing::settled;
    }
    for (Index line = 0; line < problem.lines.count(); ++line) {
        for (const Index job : problem.lines[line].frozen) {
            const Time planned_end =
                problem.jobs[job].has_planned ? problem.jobs[job].planned_end : problem.now;
            const bool thaws = is_stopped(line, std::max(planned_end, earliest_end(job, line)));
            standing[job] = thaws ? Standing::thawed : Standing::settled;
        }
    }
    return standing;
}

void thaw_waiting_jobs(const Problem& problem, FlatArray<Standing>& standing) {
    const auto is_no_cause = [&](const Link& link) {
        const JobSpec& earlier = problem.job_spec(link.job);
        // The last plan did without it, since it took another route.
        const bool is_unused = earlier.route && !earlier.planned && !earlier.running;
        return standing[link.job] == Standing::settled || is_unused;
    };
    for (const Index job : problem.coupling.order) {
        const bool is_frozen = standing[job] == Standing::settled && !problem.jobs[job].has_pinned_start();
        // A running job has no predecessors left.
        if (is_frozen && !std::ranges::all_of(problem.coupling.predecessors[job], is_no_cause) &&
            !problem.job_spec(job).setting_up)
            standing[job] = Standing::thawed;
    }
}

/// Thaws each line from the first job that a lock puts behind one which the freeze would keep behind it.
/// Returns whether there was any.
bool thaw_for_locks(const Problem& problem, FlatArray<Standing>& standing) {
    bool has_thawed = false;
    for (Index line = 0; line < problem.lines.count() && !problem.locks.lines.empty(); ++line) {
        bool is_thawing = false;
        for (const Index job : problem.lines[line].frozen) {
            if (standing[job] != Standing::settled) continue;
            const auto contradicts = [&](const LockedOrder& order) {
                const Job& earlier = problem.jobs[order.job];
                if (problem.locks.lines[order.owner] != line || earlier.has_pinned_start()) return false;
                return standing[order.job] != Standing::settled ||
                       (earlier.planned_line == line &&
                        planned_turn(problem.jobs[job]) < planned_turn(earlier));
            };
            is_thawing = is_thawing || std::ranges::any_of(problem.locks.follows[job], contradicts);
            if (is_thawing) standing[job] = Standing::thawed;
        }
        has_thawed = has_thawed || is_thawing;
    }
    return has_thawed;
}

void thaw(Problem& problem, Time until) {
    FlatArray<Standing> standing = standing_on_own_line(problem, until);
    thaw_waiting_jobs(problem, standing);
    while (thaw_for_locks(problem, standing)) thaw_waiting_jobs(problem, standing);
    const auto has_thawed = [&](Index job) { return standing[job] == Standing::thawed; };
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (has_thawed(job)) problem.thawed.push_back(job);
    }
    for (Line& line : problem.lines) std::erase_if(line.frozen, has_thawed);
}

void rank_frozen_jobs(Problem& problem, const Line& line) {
    const FlatArray<Index>& frozen = line.frozen;
    Index rank = 0;
    for (Index i = 0; i < frozen.count(); ++i) {
        if (i > 0 && !line.unlimited &&
            planned_turn(problem.jobs[frozen[i - 1]]) < planned_turn(problem.jobs[frozen[i]]))
            ++rank;
        problem.jobs[frozen[i]].frozen_rank = rank;
    }
}

}  // namespace

void freeze_jobs(Problem& problem) {
    const std::optional<TimeSpec>& given = problem.spec.frozen_until;
    const Time until = given ? problem.clock.not_before(*given, Place().field("frozen_until")) : -kNever;
    list_candidates(problem, until);
    if (std::ranges::all_of(problem.lines, [](const Line& line) { return line.frozen.empty(); })) return;
    if (problem.spec.thaws) thaw(problem, until);
    for (const Line& line : problem.lines) rank_frozen_jobs(problem, line);
}

}  // namespace swo::schedule
