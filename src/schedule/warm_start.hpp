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
};

/// A search's answer by id.
Recollection recollect(const Problem& problem, const PlanAnswer& answer);

Seed seed_from(const Problem& problem, const Recollection& earlier);

/// Nothing if there was no earlier plan.
std::optional<WarmReport> report_repair(const Problem& problem, const Recollection& earlier,
                                        const Sequences& repaired);

/// The problem with `planned` taken from a plan, for each job whose host gave none.
std::shared_ptr<const Problem> with_baseline(std::shared_ptr<const Problem> problem,
                                             const Placements& baseline);

/// The problem with what a store has learned of its lines.
std::shared_ptr<const Problem> with_paces(std::shared_ptr<const Problem> problem,
                                          const Named<PaceSpec>& learned);

}  // namespace swo::schedule
