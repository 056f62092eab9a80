#include "schedule/network/plan/order_acceptance.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

OrderAcceptance::OrderAcceptance(const CoupledPlan& plan) : plan_(plan) {
    const Network& network = plan.network();
    for (Index order = 0; order < network.order_count(); ++order) {
        Time work = 0;
        Cost gain = 0;
        for (const Index job : network.steps_of(order)) {
            if (!network.step(job).is_optional) continue;
            work += plan.bounds().jobs[job].duration;
            gain += plan.problem().jobs[job].skip_cost - plan.bounds().jobs[job].total;
        }
        if (gain > 0) orders_.push_back({order, work, gain / static_cast<double>(std::max<Time>(1, work))});
    }
    std::ranges::stable_sort(orders_, std::greater(), &Order::density);
}

bool OrderAcceptance::lacks_room() const {
    return std::ranges::any_of(orders_, [&](const Order& order) {
        return !std::ranges::all_of(plan_.network().steps_of(order.index),
                                    [&](Index job) { return plan_.is_placed(job); });
    });
}

FlatArray<Index> OrderAcceptance::building_order(const FlatArray<Index>& priorities) const {
    const Network& network = plan_.network();
    FlatArray<Index> jobs = priorities;
    std::erase_if(jobs, [&](Index job) {
        return !plan_.bounds().jobs[job].placeable || network.step(job).is_optional;
    });
    for (const Order& order : orders_) {
        for (const Index job : network.steps_of(order.index)) {
            if (network.step(job).is_optional && network.successors(job).empty()) jobs.push_back(job);
        }
    }
    return jobs;
}

Cost OrderAcceptance::price_of_time() const {
    Time room = 0;
    for (const Index job : plan_.bounds().placeable) {
        if (plan_.network().step(job).is_optional && plan_.is_placed(job))
            room += plan_.bounds().jobs[job].duration;
    }
    for (const Order& order : orders_) {
        if ((room -= order.work) < 0) return order.density;
    }
    return 0;
}

}  // namespace swo::schedule::coupled
