#include "schedule/model/cleaning.hpp"

#include <algorithm>

#include "schedule/model/field_checks.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

void settle_cleaning_of(Problem& problem, Index line) {
    Cleaning& cleaning = problem.lines[line].cleaning;
    Time running = 0;
    Time waiting = 0;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const Time duration = problem.longest_duration(job, line);
        if (duration == kCannotMake) continue;
        if (problem.facts_of(job).state == JobState::running) {
            running = duration;
            continue;
        }
        waiting = std::min(waiting + duration, kNever);
        const JobSpec& spec = problem.job_spec(job);
        if (!problem.facts_of(job).is_setting_up || spec.setting_up.value().line != problem.line_id(line))
            continue;
        // What is left of the changeover is too short to show whether it cleans the line.
        const Index planned =
            spec.planned && spec.planned->mode ? problem.find_mode(job, *spec.planned->mode) : kNone;
        const Time work =
            std::max(problem.eligibility.duration(job, line), problem.duration_of(job, line, planned));
        Changeover whole{.time = problem.changeovers.begun_time(line)};
        cleaning.apply(cleaning.worked, whole, work);
        cleaning.worked -= work;
    }
    cleaning.worked += running;
    if (cleaning.worked + waiting <= cleaning.every) {
        cleaning.every = kNever;
    } else {
        problem.changeovers.raise_longest(line, cleaning.time);
    }
}

}  // namespace

Cleaning read_cleaning(const CleaningSpec& spec, const Place& place) {
    check_fields(spec, place);
    if (spec.every < 1)
        place.field("every").fail(R"(must be at least 1; for no cleaning, leave "cleaning" out)");
    if (spec.time < 1)
        place.field("time").fail(R"(must be at least 1; for no cleaning, leave "cleaning" out)");
    return {spec.every, spec.time, spec.cost, spec.worked};
}

void settle_cleaning(Problem& problem) {
    for (Index line = 0; line < problem.lines.count(); ++line) {
        if (problem.lines[line].cleaning.can_be_due()) settle_cleaning_of(problem, line);
    }
}

}  // namespace swo::schedule
