#include "schedule/result/timetable.hpp"

#include <utility>

#include "schedule/result/reasons.hpp"

namespace swo::schedule {
namespace {

void add_line(const Problem& problem, Index index, const FlatArray<Index>& jobs, std::vector<ScheduledJob>& rows) {
    const LineTiming<AllFeatures> timing(problem, index);
    const Line& line = timing.line();
    const auto add = [&](Index job, Span work, const Changeover& changeover) {
        ScheduledJob& row = rows.emplace_back();
        row.job = job;
        row.line = index;
        row.work = work;
        row.changeover = changeover;
        row.setup = changeover.time == 0 ? Span{work.from, work.from}
                                         : line.hours.latest_before(work.from, changeover.time, line.uninterrupted_setups);
        if (work.to - work.from != timing.duration(job)) row.stretches = line.hours.open_parts(work);
    };
    if (line.running != kNone) add(line.running, line.running_span, {});

    Moment free = timing.first_free();
    Index product = timing.first_product();
    for (const Index job_index : jobs) {
        const Job& job = timing.job(job_index);
        const Time duration = timing.duration(job_index);
        const Changeover changeover = timing.changeover(product, job.product);
        const Moment ready = timing.ready(free, changeover.time, job);
        free = timing.end(ready, job, duration);
        product = job.product;
        add(job_index, {timing.start(ready, free, job, duration), free.time}, changeover);
    }
}

}  // namespace

Solution make_timetable(std::shared_ptr<const Problem> problem, const Sequences& sequences,
                        const FlatArray<Index>& priorities) {
    Solution solution;
    solution.problem = std::move(problem);
    const Problem& facts = *solution.problem;
    solution.jobs.reserve(facts.jobs.size());
    for (Index line = 0; line < facts.lines.count(); ++line) add_line(facts, line, sequences[line], solution.jobs);

    FlatArray<char> placed(facts.jobs.count());
    for (const ScheduledJob& row : solution.jobs) placed[row.job] = 1;
    const auto is_open = [&](Index job) { return facts.jobs[job].state != JobState::done; };
    for (Index job = 0; job < facts.jobs.count(); ++job) {
        if (placed[job] == 0 && is_open(job)) solution.unscheduled.push_back(explain_left_out(facts, job));
    }
    std::copy_if(priorities.begin(), priorities.end(), std::back_inserter(solution.priorities), is_open);
    appraise(solution);
    return solution;
}

}  // namespace swo::schedule
