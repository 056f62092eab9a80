#pragma once

#include "schedule/shop/shop.hpp"

namespace swo::schedule::coupled {

/// Sorts a shop's tasks by key, in about linear time, into a list that keeps to the links.
class TaskList {
public:
    explicit TaskList(const Shop& shop) : keys(shop.task_count()), shop_(shop), list_(shop.task_count()) {}

    /// Each task comes after its predecessors, or backwards after its successors. A key is raised if it must
    /// be.
    const FlatArray<Index>& sort(bool backwards = false);

    /// Fills in a schedule's order from its times.
    void order_by_time(ShopSchedule& schedule);

    FlatArray<double> keys;

private:
    const Shop& shop_;
    FlatArray<Index> list_;
    FlatArray<Index> counts_;
};

}  // namespace swo::schedule::coupled
