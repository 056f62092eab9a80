#pragma once

#include "schedule/lines/plan/blame.hpp"
#include "schedule/lines/plan/inserter.hpp"
#include "search/cycle.hpp"

namespace swo::schedule::independent {

/// The published per-line pass: the same cycle, run on the jobs of one line alone, to reorder it.
class LineReorderer final : private search::Constructor {
public:
    LineReorderer(Plan& plan, const Blame& blame, search::Random& random);

    /// Leaves each line in the best order seen, starting from the jobs' overall priorities. If the budget
    /// runs out the plan is still whole.
    void reorder_all(const FlatArray<Index>& order, const search::Budget& budget);

private:
    void reorder(Index line, const search::Budget& budget);
    bool construct(const FlatArray<Index>& order, const search::Budget& budget) override;
    const FlatArray<double>& blame() override;

    Plan& plan_;
    const Blame& plan_blame_;
    search::Random& random_;
    Inserter inserter_;
    Sequences members_;  // of each line, in priority order; the cycle's elements are indices into these
    Index line_ = 0;
    Score best_score_;
    FlatArray<Index> best_jobs_;
    FlatArray<double> job_blame_;
    FlatArray<double> member_blame_;
};

}  // namespace swo::schedule::independent
