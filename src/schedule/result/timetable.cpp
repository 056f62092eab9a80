#include "schedule/result/timetable.hpp"

#include <algorithm>
#include <utility>

#include "schedule/engine/priority_order.hpp"
#include "schedule/network/plan/right_shift.hpp"
#include "schedule/result/reasons.hpp"
#include "schedule/result/risk.hpp"
#include "search/budget.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {
namespace {

void time_line(const Problem& problem, Index index, const FlatArray<Index>& jobs,
               FlatArray<JobTimes>& times) {
    const LineRules timing(problem, index);
    Moment free = timing.first_free();
    timing.walk(jobs, [&](Index job, const Passage& passage) {
        times[job] = times_of(problem, timing, job, std::exchange(free, passage.end), passage);
    });
}

void add_line(const Problem& problem, Index line, const PlanAnswer& answer, const FlatArray<JobTimes>& times,
              std::vector<ScheduledJob>& rows) {
    const auto add = [&](const Making& making, const JobTimes& when) {
        rows.push_back({making.job, line, when.setup, when.work, making.changeover, {}});
        rows.back().mode = making.mode;
        rows.back().cleaned = making.is_cleaned;
    };
    for (const auto& [job, span] : problem.lines[line].all_running)
        add({job, problem.shortest_mode(job, line), {}, 0, true}, {{span.from, span.from}, span});
    Index head = kNone;
    walk_plan(problem, answer, line, [&](const Making& making) {
        if (making.leads_load) head = making.job;
        add(making, times[head]);
    });
}

}  // namespace

JobTimes times_of(const Problem& problem, const LineRules& timing, Index job, Moment free,
                  const Passage& passage) {
    const Time setup = passage.changeover.time;
    const Time start = timing.start(passage.ready, passage.end, timing.job(job), timing.duration(job));
    const Span work{start, passage.end.time};
    if (setup == 0) return {{start, start}, work};
    if (!problem.facts_of(job).is_setting_up)
        return {timing.hours().latest_before(start, setup, timing.has_whole_setups()), work};
    const Time from = timing.work(free, setup, timing.has_whole_setups());
    return {{from, free.time}, work};
}

FlatArray<JobTimes> times_of(const Problem& problem, const PlanAnswer& answer) {
    FlatArray<JobTimes> times = answer.times;
    if (problem.ties_lines()) {
        coupled::RightShift(problem, answer, times).shift_changeovers();
    } else {
        times.set_count(problem.jobs.count());
        for (Index line = 0; line < problem.lines.count(); ++line) {
            time_line(problem, line, answer.sequences[line], times);
        }
    }
    return times;
}

// The plan orders jobs that are far apart in time, and blame orders those that compete for the lines at once.
FlatArray<Index> priorities_of(const PlanAnswer& answer, const FlatArray<JobTimes>& times) {
    if (!answer.has_local_priorities) return answer.priorities;
    FlatArray<double> starts(times.count(), search::kUnlimited);
    for (const FlatArray<Index>& jobs : answer.sequences) {
        for (const Index job : jobs) starts[job] = static_cast<double>(times[job].work.from);
    }
    return order_of_plan(answer.sequences, starts, answer.priorities);
}

Solution make_timetable(std::shared_ptr<const Problem> problem, const PlanAnswer& answer) {
    Solution solution = bare_timetable(std::move(problem), answer);
    assess_risk(solution);
    return solution;
}

Solution bare_timetable(std::shared_ptr<const Problem> problem, const PlanAnswer& answer) {
    const FlatArray<JobTimes> times = times_of(*problem, answer);
    return bare_timetable(std::move(problem), answer, times);
}

Solution bare_timetable(std::shared_ptr<const Problem> problem, const PlanAnswer& answer,
                        const FlatArray<JobTimes>& times) {
    Solution solution;
    solution.problem = std::move(problem);
    const Problem& facts = *solution.problem;
    solution.jobs.reserve(facts.jobs.size());
    for (Index line = 0; line < facts.lines.count(); ++line) {
        add_line(facts, line, answer, times, solution.jobs);
    }

    FlatArray<char> placed(facts.jobs.count());
    for (const ScheduledJob& row : solution.jobs) placed[row.job] = 1;
    const auto is_open = [&](Index job) { return facts.jobs[job].state != JobState::done; };
    const FlatArray<Quantity> stocks = final_stocks(facts, placed);
    for (Index job = 0; job < facts.jobs.count(); ++job) {
        if (placed[job] == 0 && is_open(job) && !std::ranges::binary_search(answer.not_chosen, job)) {
            solution.unscheduled.push_back(explain_left_out(facts, job, placed, stocks, answer.not_chosen));
        }
    }
    solution.not_chosen = answer.not_chosen;
    const FlatArray<Index> priorities = priorities_of(answer, times);
    std::copy_if(priorities.begin(), priorities.end(), std::back_inserter(solution.priorities), is_open);
    appraise(solution);
    return solution;
}

}  // namespace swo::schedule
