#pragma once

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

/// Order acceptance: which optional orders to make when there is no time for all.
///
/// That is a knapsack problem. An order's *density* is what leaving it out would cost, for each unit of its
/// work. Taking orders by falling density is within one order of the optimum on a single line, and the
/// density at which the room runs out is the price of line time. It costs a sort of the orders.
class OrderAcceptance {
public:
    explicit OrderAcceptance(const CoupledPlan& plan);

    /// Whether the plan leaves out a step of an order that would pay if time were free.
    [[nodiscard]] bool lacks_room() const;

    /// The jobs to build a plan from: the required ones in the given order, and then the last steps of the
    /// optional orders, densest first.
    [[nodiscard]] FlatArray<Index> building_order(const FlatArray<Index>& priorities) const;

    /// The density of the first order that would not fit into the time that optional steps now take, or 0.
    [[nodiscard]] Cost price_of_time() const;

private:
    struct Order {
        Index index;
        Time work;  // of its optional steps, at least
        Cost density;
    };

    const CoupledPlan& plan_;
    FlatArray<Order> orders_;  // those that can pay, densest first
};

}  // namespace swo::schedule::coupled
