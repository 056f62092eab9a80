#pragma once

#include "schedule/engine/plan_answer.hpp"
#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

/// What is asked of one pass of a rolling horizon.
struct PassRequest {
    /// For a search that begins from this plan.
    static PassRequest from(const PlanAnswer& start) { return {start.warm, start.added}; }

    /// Whether so many jobs are new that even a short pass mends more than a polish would.
    [[nodiscard]] bool has_many_added(Index jobs) const {
        return added.count() > shared_tuning::kManyAdded * jobs;
    }

    bool is_warm = false;    // the last plan holds work that the pass could not do again
    FlatArray<Index> added;  // the jobs that this work did not know
};

}  // namespace swo::schedule
