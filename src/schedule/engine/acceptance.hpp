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

/// The annealing rule over the part of a plan that is under work: all of it alike, or the ends of the
/// lines.
class WindowAcceptance {
public:
    /// `factors` multiplies the temperature, from a line's last position back. It is empty for a whole plan.
    /// No move starts from the last `lookahead` jobs.
    explicit WindowAcceptance(const Acceptance& acceptance, std::span<const double> factors = {},
                              Index lookahead = 0)
        : acceptance_(acceptance), factors_(factors), lookahead_(lookahead) {}

    /// Where a move starts on a line of so many jobs, counted from its end.
    Index draw_back(Index jobs, search::Random& random) const {
        const Index reach = std::min(depth(), jobs);
        const Index skipped = std::min(lookahead_, reach - 1);
        return skipped + random.below(reach - skipped);
    }

    /// The most positions that a move should pass.
    [[nodiscard]] Index depth() const {
        return factors_.empty() ? kMostJobs : static_cast<Index>(factors_.size());
    }

    /// `back` counts the jobs that follow on the line. It is kNone for a job that is left out.
    [[nodiscard]] Cost temperature_at(Index back) const { return acceptance_.temperature * factor_at(back); }

    /// The worsening that a move from there may bring.
    [[nodiscard]] Score draw_limit(Index back, search::Random& random) const {
        Score limit = acceptance_.draw_limit(random);
        limit.cost *= factor_at(back);
        return limit;
    }

private:
    [[nodiscard]] double factor_at(Index back) const {
        return factors_.empty() || back == kNone
                   ? 1
                   : factors_[static_cast<std::size_t>(std::min(back, depth() - 1))];
    }

    Acceptance acceptance_;
    std::span<const double> factors_;
    Index lookahead_;
};

}  // namespace swo::schedule
