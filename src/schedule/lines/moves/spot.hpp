#pragma once

#include "schedule/engine/window.hpp"
#include "schedule/lines/plan/plan.hpp"

namespace swo::schedule::independent {

/// Where a move starts. A job that is left out has kNone for its line and for `back`.
struct Spot {
    Index job;
    Index line;
    Index position;
    Index back;  // the jobs behind it
};

/// Drawing a job and then any position on its line favours no job, and needs no index of positions.
inline Spot draw_spot(const Plan& plan, const Window& window, search::Random& random) {
    const Index drawn = window.draw_job(random);
    const Index index = plan.line_of(drawn);
    if (index == kNone) return {drawn, kNone, 0, kNone};
    const LinePlan& line = plan.line(index);
    const Index back = window.draw_back(line.last(), random);
    return {line.slots[line.last() - back].job, index, line.last() - back, back};
}

}  // namespace swo::schedule::independent
