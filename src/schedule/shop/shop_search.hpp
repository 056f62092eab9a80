#pragma once

#include "schedule/shop/shop.hpp"

namespace swo::schedule::coupled {

/// A search on a Shop that goes in small steps. Work is counted in tasks scheduled by a Dispatcher, or the
/// like.
class ShopSearch {
public:
    /// What leads the cost, for a search that can serve either.
    enum class Aim { makespan, dates };

    virtual ~ShopSearch() = default;

    /// Returns the work that it took. `progress` runs from 0 to 1 over the search.
    virtual double step(double progress) = 0;

    [[nodiscard]] virtual const ShopSchedule& best() const = 0;
};

/// One that improves a schedule, and can do so again and again.
class ShopImprover : public ShopSearch {
public:
    /// Forgets its best, and begins from a list of the tasks, each after its predecessors. Returns the work.
    virtual double start(const FlatArray<Index>& list) = 0;

    /// The same from a schedule.
    virtual void resume(const ShopSchedule& schedule) = 0;

    /// The work after which to go on gains less than to start from a new list.
    [[nodiscard]] virtual double useful_work() const = 0;
};

}  // namespace swo::schedule::coupled
