#pragma once

// Where lines differ widely in speed, most of a job's lines are hopeless for it, and trying them all alike
// wastes most of the search.

#include "schedule/lines/plan/plan.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

/// How much longer than on its fastest line a job may take, for one step. No line is ruled out for good.
inline Time draw_slowdown(const LowerBounds& bounds, search::Random& random) {
    return static_cast<Time>(bounds.job_time * tuning::kSlowdown * (1 + random.exponential()));
}

/// One of a job's lines that the search may change.
inline Index draw_any_line(const Plan& plan, Index job, search::Random& random) {
    return plan.own_lines().draw(plan.problem().eligibility.lines_of(job), plan.line_of(job), random);
}

/// The same, and if a few draws can find one, one on which it takes at most `slowdown` longer.
inline Index draw_line(const Plan& plan, Index job, Time slowdown, search::Random& random) {
    const Eligibility& eligibility = plan.problem().eligibility;
    const Time slowest = plan.bounds().jobs[job].duration + slowdown;
    Index line = draw_any_line(plan, job, random);
    for (int draws = 1; draws < tuning::kMostLineDraws && eligibility.duration(job, line) > slowest;
         ++draws) {
        line = draw_any_line(plan, job, random);
    }
    return line;
}

}  // namespace swo::schedule::independent
