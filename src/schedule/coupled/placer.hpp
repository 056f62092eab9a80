#pragma once

#include <optional>

#include "schedule/coupled/analysis.hpp"
#include "search/random.hpp"

namespace swo::schedule {

/// A place for a job, and about what putting it there adds to the energy.
struct Opening {
    Index line;
    double key;
    Cost estimate;
};

struct OpeningQuery {
    Index job;
    Turn before = ResourceBook::kLastTurn;  // the turn of its first later step that is placed
    double around = 0;                      // a key
    Index positions = kMostJobs;            // to either side of that key
    Cost noise = 0;
    Index not_line = kNone;  // with `not_after`, a place to pass over
    Index not_after = kNone;
};

/// Best insertion for coupled lines. To retime the plan for every place would take far too long, so places
/// are compared by what they do to the job, to the next on the line and to its later steps, weighed by the
/// analysis.
class Placer {
public:
    Placer(const CoupledPlan& plan, const Analysis& analysis, search::Random& random)
        : plan_(plan), analysis_(analysis), random_(random) {}

    /// The job must be left out, and its predecessors placed. Nothing if every place is forbidden.
    std::optional<Opening> find(const OpeningQuery& query);

    /// The estimate for one place: on a line after a job, or at its start for kNone.
    [[nodiscard]] std::optional<Cost> estimate(Index job, Index line, Index before) const;

    /// The turn after which the job's must come.
    [[nodiscard]] Turn after_predecessors(Index job) const;

    /// Places looked at so far.
    [[nodiscard]] std::int64_t looked() const { return looked_; }

private:
    struct Guess {
        Cost estimate;
        Time start;
    };

    [[nodiscard]] std::optional<Guess> guess(Index index, Time ready_time, Index line, Index before,
                                             Index after) const;
    [[nodiscard]] Cost cost_to_successors(Index job, Time end) const;
    [[nodiscard]] Cost cost_to_freeze(const Job& job, Index line, Index position) const;

    const CoupledPlan& plan_;
    const Analysis& analysis_;
    search::Random& random_;
    std::int64_t looked_ = 0;
};

/// A key strictly between two, as near the wish as it can be. Nothing if doubles have no room there.
std::optional<double> key_between(double low, double high, double wish);

}  // namespace swo::schedule
