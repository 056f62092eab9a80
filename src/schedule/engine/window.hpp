#pragma once

#include <algorithm>
#include <span>

#include "schedule/engine/score.hpp"
#include "search/random.hpp"

namespace swo::schedule {

/// The annealing rule. The worsening that it will accept is drawn before a move is priced, so that most
/// moves are refused on their bound alone.
struct Acceptance {
    Cost temperature = 0;
    double missed_temperature = 0;  // above 0 only while the plan has violations that it might shed

    [[nodiscard]] Score draw_limit(search::Random& random) const {
        const double draw = random.exponential();
        return {0, static_cast<Time>(missed_temperature * draw), temperature * draw};
    }
};

/// The temperature for violations, which outrank cost and so need one of their own. It starts at a
/// job's time, and is 0 from half-way through a cooling.
inline double missed_temperature(double job_time, double progress) {
    const double left = std::max(0.0, 1 - 2 * progress);
    return job_time * left * left * left;
}

/// The part of a plan that the moves work on, and how hot it is there: all of it alike, or the ends of the
/// lines. A place on a line is given as `back`, the number of jobs behind it. That is kNone for a job that is
/// left out.
class Window {
public:
    /// The ends of the lines, in a pass of a rolling horizon.
    struct LineEnds {
        std::span<const double> heat;     // factors on the temperature, from a line's last position back
        Index lookahead;                  // no move starts from so many last jobs
        const FlatArray<char>* admitted;  // by job; the others stay out of the plan
    };

    /// The whole plan. `jobs` are the placeable ones.
    Window(std::span<const Index> jobs, const Acceptance& acceptance)
        : jobs_(jobs), acceptance_(acceptance) {}
    Window(std::span<const Index> jobs, const Acceptance& acceptance, const LineEnds& ends)
        : jobs_(jobs), acceptance_(acceptance), ends_(ends) {}

    /// The same window, for some of its jobs.
    [[nodiscard]] Window narrowed(std::span<const Index> jobs) const { return {jobs, acceptance_, ends_}; }

    [[nodiscard]] std::span<const Index> jobs() const { return jobs_; }
    [[nodiscard]] bool is_whole_plan() const { return ends_.admitted == nullptr; }
    [[nodiscard]] bool admits(Index job) const { return is_whole_plan() || (*ends_.admitted)[job] != 0; }

    /// The most positions that a move should pass.
    [[nodiscard]] Index depth() const {
        return is_whole_plan() ? kMostJobs : static_cast<Index>(ends_.heat.size());
    }

    Index draw_job(search::Random& random) const {
        return jobs_[static_cast<std::size_t>(random.below(static_cast<Index>(jobs_.size())))];
    }

    /// Where a move starts on a line of so many jobs.
    Index draw_back(Index jobs, search::Random& random) const {
        const Index reach = std::min(depth(), jobs);
        const Index skipped = std::min(ends_.lookahead, reach - 1);
        return skipped + random.below(reach - skipped);
    }

    [[nodiscard]] Cost temperature_at(Index back) const { return acceptance_.temperature * heat_at(back); }

    /// The worsening that a move from there may bring.
    [[nodiscard]] Score draw_limit(Index back, search::Random& random) const {
        Score limit = acceptance_.draw_limit(random);
        limit.cost *= heat_at(back);
        return limit;
    }

private:
    [[nodiscard]] double heat_at(Index back) const {
        if (is_whole_plan() || back == kNone) return 1;
        return ends_.heat[static_cast<std::size_t>(std::min(back, depth() - 1))];
    }

    std::span<const Index> jobs_;
    Acceptance acceptance_;
    LineEnds ends_{};
};

}  // namespace swo::schedule
