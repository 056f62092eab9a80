#pragma once

#include "schedule/shop/serial_scheme.hpp"
#include "schedule/shop/shop_search.hpp"
#include "schedule/shop/task_list.hpp"

namespace swo::schedule::coupled {

/// Forward-backward passes, for the makespan. They are also known as doubleback or justification.
///
/// A step schedules the tasks backwards, the last to end first, and then forwards again in the order that
/// gives. That never lengthens a plain schedule, and often shortens it: tasks with room to spare drift to the
/// other end, and the critical ones come first for the lines and resources. It is the paper's cycle, with a
/// task's end as its blame. A step costs two passes of the SerialScheme.
class Justification final : public ShopImprover {
public:
    explicit Justification(const Shop& shop)
        : shop_(shop),
          scheme_(shop),
          list_(shop),
          mirrored_(shop.original()),
          trial_(mirrored_),
          best_(mirrored_) {}

    double start(const FlatArray<Index>& list) override { return run_forwards(list, best_); }
    void resume(const ShopSchedule& schedule) override { best_ = schedule; }
    double step(double progress) override;
    [[nodiscard]] const ShopSchedule& best() const override { return best_; }

    /// Less than one step takes, since a second one seldom gains.
    [[nodiscard]] double useful_work() const override { return 1; }

private:
    double run_forwards(const FlatArray<Index>& list, ShopSchedule& schedule);
    const FlatArray<Index>& list_by_end(const ShopSchedule& schedule, bool backwards);

    const Shop& shop_;
    SerialScheme scheme_;
    TaskList list_;
    ShopSchedule mirrored_;
    ShopSchedule trial_;
    ShopSchedule best_;
};

}  // namespace swo::schedule::coupled
