#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "schedule/engine/plan_answer.hpp"
#include "schedule/result/placements.hpp"

namespace swo::schedule {

/// What an earlier search, of this problem or another, left behind, by id. It holds no cost: costs of
/// different problems cannot be compared, so the plan is always priced again.
struct Recollection {
    Placements plan;
    std::vector<std::string> priorities;
};

/// The same in the indices and units of one problem. It keeps only the problem's spec alive.
struct Precedent {
    /// Nothing to go by.
    explicit Precedent(const Problem& problem) : spec(problem.shared_spec), clock(problem.clock) {}
    Precedent(const Problem& problem, const Recollection& earlier);

    /// `was_searched` is false for a first plan, which a search need not build on.
    Precedent(const Solution& plan, bool was_searched);

    /// For another state of the problem.
    [[nodiscard]] Precedent carried_to(const Problem& problem) const;

    /// Nothing if there was no earlier plan.
    [[nodiscard]] std::optional<WarmReport> report_on(const Problem& problem,
                                                      const Sequences& repaired) const;

    std::shared_ptr<const ProblemSpec> spec;
    Clock clock;
    Seed seed;                   // its sequences include the running jobs
    FlatArray<Index> displaced;  // jobs whose line is gone
    std::int64_t dropped = 0;    // how many of its jobs are gone or done
    bool is_searched = true;
};

inline Seed seed_from(const Problem& problem, const Recollection& earlier) {
    return Precedent(problem, earlier).seed;
}

}  // namespace swo::schedule
