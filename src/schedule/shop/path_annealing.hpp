#pragma once

#include "schedule/shop/graph_improver.hpp"
#include "search/running_median.hpp"

namespace swo::schedule::coupled {

/// Anneals a small shop by moves on the critical paths of its late orders.
///
/// A step follows a late task's blame back through the lines and links that held it up. Somewhere on that
/// path it lets a task pass the one before it, or takes it to another line. In a small, tight shop a change
/// reaches most later tasks, and estimates say little. So it retimes all that follows in one flat pass, which
/// costs a few nanoseconds for each task. Resources are left out.
class PathAnnealing final : public GraphImprover {
public:
    /// The shop must have timed tasks.
    PathAnnealing(const Shop& shop, search::Random& random);

    void resume(const ShopSchedule& schedule) override;
    double step(double progress) override;
    [[nodiscard]] double useful_work() const override;

private:
    struct Place {
        Index task;
        Shop::Mode mode;
        Index before;
    };

    [[nodiscard]] Cost fixed_cost_of(Index task) const;
    [[nodiscard]] Span trial_span(Index task) const;
    template <bool ClosedTime>
    void find_ends(Index from_rank);
    Cost retime(Index from_rank);
    void accept(Cost cost);
    void find_path();

    // These err on the safe side: whether one task may lead to another, and whether a move closes no cycle.
    [[nodiscard]] bool may_lead(Index from, Index to) const;
    [[nodiscard]] bool may_follow(Index task, Index other) const;
    [[nodiscard]] bool may_precede(Index task, Index other) const;

    void put(Index task, const Shop::Mode& mode, Index before);
    void advance(Index task);
    void defer(Index task);
    void reassign(Index task);

    FlatArray<Time> ends_;    // of the present schedule, and one more for no task
    FlatArray<Time> starts_;  // kept only where lines close
    FlatArray<Time> trial_ends_;
    FlatArray<Time> trial_starts_;
    FlatArray<Index> late_;
    FlatArray<Index> path_;  // the tasks on it that wait for their line, or have another
    FlatArray<Place> undo_;
    Index from_rank_ = 0;
    Cost fixed_cost_ = 0;
    Cost cost_ = 0;
    search::RunningMedian typical_rise_{0, 1.002};
};

}  // namespace swo::schedule::coupled
