#include "schedule/model/holds.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace swo::schedule {

void note_hold(Problem& problem, Index job, const Link& link, const Place& place) {
    const JobState state = problem.jobs[job].state;
    if (link.hold == Hold::none || state == JobState::done || problem.routes.is_ruled_out(job) ||
        (state == JobState::running && link.hold == Hold::start))
        return;
    const Holder holder{job, link.hold, link.job};
    const JobSpec& held = problem.job_spec(link.job);
    if (!held.done) problem.coupling.holders.push_back(holder);
    if (!held.done && !held.running) return;
    if (held.done && !held.done->line) {
        place.fail("has a hold, so job " + quote(held.id) +
                   R"( is still on its line and must say which: "done": {"line": LINE, "end": TIME}. )"
                   R"(If it has left, take "hold" off the link)");
    }
    Line& line = problem.lines[problem.line_ids.find(held.done ? *held.done->line : held.running->line)];
    if (!line.unlimited) line.holders.push_back(holder);
}

void check_held_lines(const Problem& problem) {
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].state != JobState::running) continue;
        const Index line = problem.eligibility.first_line(job);
        for (const Holder& holder : problem.lines[line].holders) {
            if (problem.jobs[holder.held].state != JobState::done) continue;
            problem.job_ids.place_of(job).field("running").fail(
                "job " + quote(problem.job_id(holder.held)) + " is done, but keeps line " +
                quote(problem.line_id(line)) + " until job " + quote(problem.job_id(holder.job)) +
                (holder.until == Hold::start ? " starts" : " ends") +
                R"(, so nothing can be running there. If it has left, take "hold" off that link)");
        }
    }
}

void fold_running_holders(Problem& problem) {
    const auto is_running = [&](Index job) { return problem.jobs[job].state == JobState::running; };
    // A running job that its line can never finish is left out. It neither holds nor is held.
    const auto is_void = [&](const Holder& holder) {
        return (is_running(holder.job) && !problem.running_span(holder.job)) ||
               (is_running(holder.held) && !problem.running_span(holder.held));
    };
    Coupling& coupling = problem.coupling;
    std::erase_if(coupling.holders, is_void);
    for (const Holder& holder : coupling.holders) {
        if (!is_running(holder.job)) continue;
        coupling.least_leaves.resize(problem.jobs.size(), -kNever);
        Time& leave = coupling.least_leaves[holder.held];
        leave = std::max(leave, problem.running_span(holder.job)->to);
    }
    for (Line& line : problem.lines) {
        std::erase_if(line.holders, is_void);
        for (const Holder& holder : line.holders) {
            if (is_running(holder.job))
                line.available = std::max(line.available, problem.running_span(holder.job)->to);
        }
        std::erase_if(line.holders, [&](const Holder& holder) { return is_running(holder.job); });
    }
}

}  // namespace swo::schedule
