#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "schedule/engine/plan_answer.hpp"
#include "schedule/result/placements.hpp"
#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// What an earlier search, of this problem or another, left behind. It holds no cost: costs of different
/// problems cannot be compared, so the plan is always priced again.
struct Recollection {
    Placements plan;
    std::vector<std::string> priorities;
    bool is_binding = false;  // its sequences are kept wherever they can be carried out
    bool is_searched = true;  // false for a first plan, which a search need not build on
};

/// A search's answer by id.
Recollection recollect(const Problem& problem, const PlanAnswer& answer);

Seed seed_from(const Problem& problem, const Recollection& earlier);

/// Nothing if there was no earlier plan.
std::optional<WarmReport> report_repair(const Problem& problem, const Recollection& earlier,
                                        const Sequences& repaired);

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
