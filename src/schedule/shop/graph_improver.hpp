#pragma once

#include "schedule/shop/disjunctive_graph.hpp"
#include "schedule/shop/serial_scheme.hpp"
#include "schedule/shop/shop_search.hpp"
#include "schedule/shop/task_list.hpp"

namespace swo::schedule::coupled {

/// A local search on a disjunctive graph. It turns a list into its first schedule by the serial scheme.
class GraphImprover : public ShopImprover {
public:
    double start(const FlatArray<Index>& list) final {
        const double work = scheme_.run(list, false, first_);
        list_.order_by_time(first_);
        shop_.price(first_);
        resume(first_);
        return 2 * work;
    }

    [[nodiscard]] const ShopSchedule& best() const final { return best_; }

protected:
    GraphImprover(const Shop& shop, search::Random& random) : shop_(shop), random_(random) {}

    const Shop& shop_;
    search::Random& random_;
    DisjunctiveGraph graph_{shop_};
    ShopSchedule best_ = shop_.original();

private:
    SerialScheme scheme_{shop_};
    TaskList list_{shop_};
    ShopSchedule first_ = best_;
};

}  // namespace swo::schedule::coupled
