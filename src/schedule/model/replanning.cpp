#include "schedule/model/replanning.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace swo::schedule {
namespace {

void read_planned(const Problem& problem, const PlannedSpec& planned, const Place& place, JobFacts& job) {
    job.has_planned = true;
    // The line may have been taken out of the plant since, which is no error.
    job.planned_line = problem.line_ids.find(checked_name(planned.line, place.field("line")));
    job.planned_start = problem.clock.not_before(planned.start, place.field("start"));
    job.planned_end = problem.clock.not_before(planned.end, place.field("end"));
    if (planned.mode) checked_name(*planned.mode, place.field("mode"));
    if (job.planned_end < job.planned_start) place.field("end").fail("is before the planned start");
}

void read_done(const Problem& problem, const DoneSpec& done, const Place& place, JobFacts& job) {
    job.state = JobState::done;
    if (done.end) job.done_at = problem.clock.not_before(*done.end, place.field("end"));
    if (done.line && !done.end) place.fail(R"(has "line", so it needs "end")");
    if (done.start && !done.line) place.fail(R"(has "start", so it needs "line")");
    if (done.line) job.done_line = problem.line_ids.resolve(*done.line, place.field("line"));
    if (done.start && problem.clock.not_before(*done.start, place.field("start")) > job.done_at)
        place.field("end").fail("is before its start; correct the booking, or leave \"start\" out");
}

void check_setting_up(const Problem& problem, const JobSpec& spec, const Place& place) {
    if (spec.done || spec.running)
        place.fail(std::string("the job is ") + (spec.done ? "done" : "running") +
                   ", so its changeover is over; leave this out");
    const Index line = problem.line_ids.resolve(spec.setting_up->line, place.field("line"));
    checked_duration(spec.setting_up->remaining, place.field("remaining"));
    const std::string name = "line " + quote(spec.setting_up->line);
    if (problem.lines[line].unlimited)
        place.field("line").fail(name + " is unlimited, and has no changeovers");
    if (problem.eligibility.duration(problem.jobs.count(), line) == kCannotMake)
        place.field("line").fail(
            name + (spec.pin ? " is not the one that the job is pinned to" : " cannot make this job"));
}

[[noreturn]] void fail_with_busy_line(const Problem& problem, Index job, Index other, Index line) {
    const bool is_running = problem.jobs[job].state == JobState::running;
    const bool is_other_running = problem.jobs[other].state == JobState::running;
    const std::string name = "job " + quote(problem.job_id(other));
    const std::string where = "line " + quote(problem.line_id(line));
    problem.job_ids.place_of(job)
        .field(is_running ? "running" : "setting_up")
        .fail((is_other_running ? name + " is running on " + where
                                : where + " is being changed over for " + name) +
              (is_running && is_other_running ? " too, and a line makes one job at a time"
                                              : ", and a line does nothing else during a changeover"));
}

}  // namespace

void read_progress(const Problem& problem, const JobSpec& spec, const Place& place, JobFacts& job) {
    if (spec.planned) read_planned(problem, *spec.planned, place.field("planned"), job);
    if (spec.setting_up) check_setting_up(problem, spec, place.field("setting_up"));
    job.is_setting_up = spec.setting_up.has_value();
    if (spec.pin || spec.running) job.optional = false;
    if (spec.done) {
        if (spec.running) place.fail(R"(cannot be both "done" and "running")");
        read_done(problem, *spec.done, place.field("done"), job);
    } else if (spec.running) {
        job.state = JobState::running;
        if (spec.running->start)
            (void)problem.clock.not_before(*spec.running->start, place.field("running").field("start"));
    } else if (spec.pin && spec.pin->start) {
        job.pinned_start = problem.clock.not_before(*spec.pin->start, place.field("pin").field("start"));
    }
}

void check_work_under_way(const Problem& problem) {
    FlatArray<Index> claimed_by(problem.lines.count(), kNone);
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const JobFacts& facts = problem.facts_of(job);
        if (facts.state != JobState::running && !facts.is_setting_up) continue;
        const JobSpec& spec = problem.job_spec(job);
        const Index line = problem.line_ids.find(spec.running ? spec.running->line : spec.setting_up->line);
        const Index other = std::exchange(claimed_by[line], job);
        if (other == kNone) continue;
        const bool both_run = spec.running && problem.job_spec(other).running;
        if (both_run && !problem.lines[line].makes_one_at_a_time()) continue;
        fail_with_busy_line(problem, job, other, line);
    }
}

FlatArray<Index> last_done_jobs(const Problem& problem) {
    FlatArray<Index> last_done(problem.lines.count(), kNone);
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const Index line = problem.facts_of(job).done_line;
        if (line == kNone) continue;
        Index& last = last_done[line];
        if (last == kNone || problem.jobs[job].done_at > problem.jobs[last].done_at) last = job;
    }
    return last_done;
}

std::vector<ProductSpec> initial_products(const Problem& problem) {
    const FlatArray<Index> last_done = last_done_jobs(problem);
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
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].state != JobState::running) continue;
        const Index index = problem.eligibility.first_line(job);
        Line& line = problem.lines[index];
        const OpenTime& hours = problem.work_hours(job, index);
        const Moment start = hours.at(hours.next_open(hours.at(problem.now)));
        const Span span{start.time, hours.finish(start, problem.eligibility.duration(job, index)).time};
        if (span.to > hours.last_open()) continue;
        line.all_running.push_back({job, span});
        if (line.running != kNone && span.to <= line.running_span.to) continue;
        line.running = job;
        line.running_span = span;
    }
}

}  // namespace swo::schedule
