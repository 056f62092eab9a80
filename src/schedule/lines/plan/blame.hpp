#pragma once

#include "schedule/engine/blame_scale.hpp"
#include "schedule/lines/plan/plan.hpp"

namespace swo::schedule::independent {

/// Excess cost: what a job costs, less the least that it could cost in any plan. A job is not blamed for
/// lateness that its release forces, or for a changeover that it cannot avoid. The excess of a changeover is
/// shared by the jobs on either side.
class Blame {
public:
    explicit Blame(const Plan& plan);

    [[nodiscard]] const BlameScale& scale() const { return scale_; }
    [[nodiscard]] double at(Index line, Index position) const;

    /// Writes the blame of the jobs at these positions into `blame`, by job.
    void record(Index line, Index first, Index last, FlatArray<double>& blame) const;
    void record_all(FlatArray<double>& blame) const;

private:
    [[nodiscard]] Cost excess_changeover(const LineRules& timing, const Slot& before, const Slot& slot) const;

    const Plan& plan_;
    Cost makespan_rate_;
    BlameScale scale_;
};

}  // namespace swo::schedule::independent
