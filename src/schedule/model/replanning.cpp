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

void read_done(const Problem& problem, const DoneSpec& done, const Place& place, Job& job) {
    job.state = JobState::done;
    if (done.end) job.done_at = problem.clock.not_before(*done.end, place.field("end"));
    if (done.line && !done.end) place.fail(R"(has "line", so it needs "end")");
    if (done.start && !done.line) place.fail(R"(has "start", so it needs "line")");
    if (done.line) (void)problem.line_ids.resolve(*done.line, place.field("line"));
    if (done.start && problem.clock.not_before(*done.start, place.field("start")) > job.done_at)
        place.field("end").fail("is before its start; correct the booking, or leave \"start\" out");
}

}  // namespace

void read_progress(const Problem& problem, const JobSpec& spec, const Place& place, Job& job) {
    if (spec.planned) read_planned(problem, *spec.planned, place.field("planned"), job);
    if (spec.pin || spec.running) job.optional = false;
    if (spec.done) {
        if (spec.running) place.fail(R"(cannot be both "done" and "running")");
        read_done(problem, *spec.done, place.field("done"), job);
    } else if (spec.running) {
        job.state = JobState::running;
    } else if (spec.pin && spec.pin->start) {
        job.pinned_start = problem.clock.not_before(*spec.pin->start, place.field("pin").field("start"));
        job.release = std::max(job.release, job.pinned_start);
    }
}

std::vector<ProductSpec> initial_products(const Problem& problem) {
    FlatArray<Index> last_done(problem.lines.count(), kNone);
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const std::optional<DoneSpec>& done = problem.job_spec(job).done;
        if (!done || !done->line) continue;
        Index& last = last_done[problem.line_ids.find(*done->line)];
        if (last == kNone || problem.jobs[job].done_at > problem.jobs[last].done_at) last = job;
    }
    std::vector<ProductSpec> products;
    for (const LineSpec& line : problem.spec.lines) {
        const Index last = last_done[static_cast<Index>(products.size())];
        ProductSpec& product = products.emplace_back(line.initial);
        if (last == kNone) continue;
        const ProductSpec& made = problem.job_spec(last).product;
        if (!product.family) product.family = made.family;
        for (const auto& attribute : made.attributes) {
            const auto is_stated = [&](const auto& stated) { return stated.first == attribute.first; };
            if (std::ranges::none_of(line.initial.attributes, is_stated))
                product.attributes.push_back(attribute);
        }
    }
    return products;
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
        line.all_running.push_back({job, line.running_span});
    }
}

}  // namespace swo::schedule
