#pragma once

#include <algorithm>
#include <span>

#include "schedule/engine/acceptance.hpp"
#include "schedule/independent/plan/plan.hpp"

namespace swo::schedule::independent {

/// Where a step starts. A job that is left out has kNone for its line.
struct Spot {
    Index job;
    Index line;
    Index position;
};

/// The part of a plan that the steps work on, and how hot it is there: all of it alike, or the lines' ends.
class Window {
public:
    Window(const Plan& plan, const Acceptance& acceptance)
        : plan_(plan), jobs_(plan.bounds().placeable), acceptance_(acceptance) {}

    /// The ends of these jobs' lines.
    Window(const Plan& plan, const WindowAcceptance& acceptance, std::span<const Index> jobs)
        : plan_(plan), jobs_(jobs), acceptance_(acceptance) {}

    /// The same window on a replica of the plan, for some of its jobs.
    [[nodiscard]] Window narrowed(const Plan& replica, std::span<const Index> jobs) const {
        return {replica, acceptance_, jobs};
    }

    [[nodiscard]] std::span<const Index> jobs() const { return jobs_; }
    [[nodiscard]] bool is_whole_plan() const { return depth() == kMostJobs; }

    /// Drawing a job and then any position on its line favours no job, and needs no index of positions.
    Spot draw(search::Random& random) const {
        const Index drawn = jobs_[static_cast<std::size_t>(random.below(static_cast<Index>(jobs_.size())))];
        const Index index = plan_.line_of(drawn);
        if (index == kNone) return {drawn, kNone, 0};
        const LinePlan& line = plan_.line(index);
        const Index position = line.last() - acceptance_.draw_back(line.last(), random);
        return {line.slots[position].job, index, position};
    }

    /// The worsening that a step from this spot may bring.
    Score draw_limit(const Spot& spot, search::Random& random) const {
        return acceptance_.draw_limit(
            spot.line == kNone ? kNone : plan_.line(spot.line).last() - spot.position, random);
    }

    [[nodiscard]] Index depth() const { return acceptance_.depth(); }

private:
    const Plan& plan_;
    std::span<const Index> jobs_;
    WindowAcceptance acceptance_;
};

}  // namespace swo::schedule::independent
