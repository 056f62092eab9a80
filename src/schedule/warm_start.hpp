#pragma once

#include <memory>
#include <optional>

#include "schedule/precedent.hpp"

namespace swo::schedule {

/// What a problem takes from a store, or from an earlier plan.
struct Heritage {
    Placements baseline{};
    Named<std::optional<LockSpec>> locks{};  // by job; nothing for one that is lifted
    Named<PaceSpec> learned{};
    /// It has come about since the host gave the problem. Otherwise what the host has stated counts first.
    bool is_newer = false;

    [[nodiscard]] bool empty() const { return baseline.empty() && locks.empty() && learned.empty(); }
};

std::shared_ptr<const Problem> with_heritage(std::shared_ptr<const Problem> problem,
                                             const Heritage& heritage);

/// The problem with all that it has inherited as fields of its own, so that it can stand alone.
ProblemSpec self_contained(const Problem& problem);
JobSpec self_contained(JobSpec job);

}  // namespace swo::schedule
