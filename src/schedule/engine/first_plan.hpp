#pragma once

#include <memory>

#include "schedule/engine/best_plan.hpp"

namespace swo::schedule {

/// What an earlier search leaves to a new one, in the new problem's indices. Either part may be empty, and
/// neither need be complete or still valid.
struct Seed {
    Sequences sequences;
    FlatArray<Index> priorities;
};

/// The plan that a search holds from its first moment: the seed or the jobs' `planned` places repaired, or
/// else a quick greedy one. It takes about as long as reading the problem did.
std::shared_ptr<const PlanAnswer> first_plan(const Problem& problem, const Floors& floors, const Seed& seed);

/// The guidance under which whole plans are built.
Guidance building_guidance(const Plan& plan);

}  // namespace swo::schedule
