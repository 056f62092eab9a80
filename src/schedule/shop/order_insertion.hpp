#pragma once

#include "schedule/shop/blocking_graph.hpp"
#include "schedule/shop/shop_search.hpp"
#include "search/running_median.hpp"

namespace swo::schedule::coupled {

/// Ruin and recreate for shops with holds, in which orders pass each other.
///
/// Where lines are held, nearly every move of a single step is a deadlock. So a step of this search takes a
/// few neighbouring orders out, and puts each back where the longest path through it is shortest. The
/// temperature sets a limit on that path beforehand, which cuts most tries short.
///
/// For lateness, the path is measured against target dates that are drawn anew for each step: about each
/// order's present end, and sooner if it is late and urgent. The true cost then decides.
class OrderInsertion final : public ShopSearch {
public:
    OrderInsertion(const Shop& shop, const ShopSchedule& start, Aim aim, search::Random& random);

    /// False if the graph cannot stand for the first schedule. It must then take no step.
    [[nodiscard]] bool can_start() const { return can_start_; }

    double step(double progress) override;
    [[nodiscard]] const ShopSchedule& best() const override { return best_; }

private:
    void choose_orders();
    Time draw_targets();
    bool accepts(double progress);

    const Shop& shop_;
    Aim aim_;
    search::Random& random_;
    BlockingGraph graph_{shop_};
    bool can_start_;
    FlatArray<double> urgencies_ = shop_.log_urgencies();
    ShopSchedule best_;
    ShopSchedule trial_ = best_;
    Time length_ = 0;  // of the longest path
    Cost cost_ = best_.cost;
    search::RunningMedian typical_rise_;
    FlatArray<Index> taken_;
};

}  // namespace swo::schedule::coupled
