#pragma once

#include "schedule/engine/lower_bounds.hpp"

namespace swo::schedule {

/// The moves for independent lines get round forbidden changeovers well enough. With links too few moves do.
inline bool softens_bans(const Problem& problem) {
    return problem.uses(Rule::bans) && problem.uses(Rule::links) && problem.changeovers.has_grids();
}

/// A problem whose deadlines and pinned starts have become due dates with a high rate, and whose forbidden
/// changeovers have become dear ones.
///
/// A violation outranks any cost, so a search on the true problem cannot trade one against the changeovers
/// and the line time that would remove it. Here it can. An optional job keeps its deadline, since it can
/// always be left out.
///
/// A job's hard end takes the place of its due date if it has none. Otherwise it takes that of its planned
/// end, so this problem does not see the `delay` of such a job.
class SoftDeadlines {
public:
    SoftDeadlines(const Problem& hard, const LowerBounds& hard_bounds);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const LowerBounds& bounds() const { return bounds_; }

    /// What a unit of lateness costs at first.
    [[nodiscard]] Cost rate() const { return rate_; }

    /// By how much more than it must the job would miss its deadline or its pin.
    [[nodiscard]] Time lateness(Index job, Time end) const {
        return std::max<Time>(0, end - hard_ends_[job]);
    }

    /// Sets a job's rate to a multiple of its first one. It must be at least 1, for the bounds to hold, and
    /// plans of this problem must then be loaded again.
    void weigh(Index job, double factor);

    /// A changeover between two products, on a line.
    struct Pair {
        Index line;
        Index from;
        Index to;

        auto operator<=>(const Pair&) const = default;
    };

    [[nodiscard]] bool prices_bans() const { return ban_cost_ > 0; }
    [[nodiscard]] bool is_priced_ban(const Pair& pair) const {
        return prices_bans() && hard_.changeovers.between(pair.line, pair.from, pair.to).forbidden;
    }

    /// The same as for a job.
    void weigh(const Pair& ban, double factor) {
        problem_.changeovers.set_cost(ban.line, ban.from, ban.to, factor * ban_cost_);
    }

private:
    const Problem& soften(const LowerBounds& hard_bounds);

    const Problem& hard_;
    Cost rate_;
    Cost ban_cost_ = 0;
    Problem problem_;
    FlatArray<Time> hard_ends_;
    LowerBounds bounds_;
};

}  // namespace swo::schedule
