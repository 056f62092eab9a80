#include "schedule/model/replanning.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace swo::schedule {
namespace {

void read_planned(const Problem& problem, const PlannedSpec& planned, const Place& place, Job& job) {
    job.has_planned = true;
    // The line may have been taken out of the plant since, which is no error.
    job.planned_line = problem.line_ids.find(checked_name(planned.line, place.field("line")));
    job.planned_start = problem.clock.not_before(planned.start, place.field("start"));
    job.planned_end = problem.clock.not_before(planned.end, place.field("end"));
    job.delay_rate = problem.weights[Term::delay];
    if (job.planned_end < job.planned_start) place.field("end").fail("is before the planned start");
}

}  // namespace

void read_progress(const Problem& problem, const JobSpec& spec, const Place& place, Job& job) {
    if (spec.planned) read_planned(problem, *spec.planned, place.field("planned"), job);
    if (spec.pin || spec.running) job.optional = false;
    if (spec.done) {
        if (spec.running) place.fail(R"(cannot be both "done" and "running")");
        if (spec.done->end) {
            job.done_at = problem.clock.not_before(*spec.done->end, place.field("done").field("end"));
        }
        job.state = JobState::done;
    } else if (spec.running) {
        job.state = JobState::running;
    } else if (spec.pin && spec.pin->start) {
        job.pinned_start = problem.clock.not_before(*spec.pin->start, place.field("pin").field("start"));
        job.release = std::max(job.release, job.pinned_start);
    }
}

void seat_running_jobs(Problem& problem) {
    FlatArray<Index> claimed_by(problem.lines.count(), kNone);
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].state != JobState::running) continue;
        const Index index = problem.eligibility.lines_of(job).front();
        if (const Index other = std::exchange(claimed_by[index], job); other != kNone) {
            problem.job_ids.place_of(job).field("running").fail(
                "job " + quote(problem.job_id(other)) + " is running on line " +
                quote(problem.line_id(index)) + " too, and a line makes one job at a time");
        }
        Line& line = problem.lines[index];
        const OpenTime& hours = problem.work_hours(job, index);
        const Moment start = hours.at(hours.next_open(hours.at(problem.now)));
        const Time end = hours.finish(start, problem.eligibility.duration(job, index)).time;
        if (end > hours.last_open()) continue;
        line.running = job;
        line.running_span = {start.time, end};
    }
}

}  // namespace swo::schedule
