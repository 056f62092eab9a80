#pragma once

#include "schedule/coupled/placer.hpp"
#include "search/budget.hpp"

namespace swo::schedule {

/// Builds whole coupled plans. When a job's turn comes before its predecessors', they go in first.
class CoupledBuilder {
public:
    enum class Care {
        quick,     // near the ends of the lines, and after everyone else for resources, so nothing is retimed
        thorough,  // every position
    };

    CoupledBuilder(CoupledPlan& plan, Analysis& analysis, Placer& placer)
        : plan_(plan), analysis_(analysis), placer_(placer) {}

    /// Puts in the jobs that are left out, frozen ones first. False if the budget ran out.
    bool complete(const FlatArray<Index>& order, Care care, const search::Budget& budget);

    /// Replaces the plan by the jobs of `order` on these lines, by job, timed in that order. A job that
    /// cannot stay is left out, unless a later one needs it. `restraints` may be empty. False if the budget
    /// ran out.
    bool replay(const FlatArray<Index>& order, const FlatArray<Index>& lines,
                const FlatArray<Restraint>& restraints, const search::Budget& budget);

private:
    template <class Place>
    void in_order_of_need(Index job, Place place);
    bool place(Index job, Care care);
    bool try_put(Index job, Index line, double key, Restraint restraint, const Score& limit);

    CoupledPlan& plan_;
    Analysis& analysis_;
    Placer& placer_;
    FlatArray<char> tried_;
    FlatArray<Index> pending_;
    double last_key_ = 0;
};

}  // namespace swo::schedule
