#pragma once

#include "schedule/engine/plan_answer.hpp"
#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

/// What is asked of one pass of a rolling horizon.
struct PassRequest {
    /// For a search that begins from this plan.
    static PassRequest from(const Problem& problem, const PlanAnswer& start);

    /// Whether a pass does more for a warm plan than a polish. A short one does if many jobs are new.
    [[nodiscard]] bool beats_polish(bool is_long, Index jobs) const {
        return is_long || added.count() > shared_tuning::kManyAdded * jobs;
    }

    /// A pass that is short, or whose plan is not kept, has not settled the new jobs. The next must then
    /// place them anew too.
    void note_pass(bool has_settled) {
        if (has_settled) added.clear();
    }

    bool is_warm = false;    // the last plan holds work that the pass could not do again
    FlatArray<Index> added;  // the jobs that this work did not know

    /// A pin or a new order with a deadline has upset that plan. Whoever made that change does not expect the
    /// other jobs to change lines.
    bool is_upset = false;

    /// By job, for a LineChangePrice. Empty if there is no earlier plan, or if the objective prices line
    /// changes.
    FlatArray<Index> old_lines;
};

}  // namespace swo::schedule
