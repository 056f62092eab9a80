#include "schedule/shop/justification.hpp"

namespace swo::schedule::coupled {

const FlatArray<Index>& Justification::list_by_end(const ShopSchedule& schedule, bool backwards) {
    for (Index task = 0; task < shop_.task_count(); ++task)
        list_.keys[task] = -static_cast<double>(schedule.ends[task]);
    return list_.sort(backwards);
}

double Justification::run_forwards(const FlatArray<Index>& list, ShopSchedule& schedule) {
    const double work = scheme_.run(list, false, schedule);
    list_.order_by_time(schedule);
    shop_.price(schedule);
    return work;
}

double Justification::step(double /*progress*/) {
    double work = scheme_.run(list_by_end(best_, true), true, mirrored_);
    work += run_forwards(list_by_end(mirrored_, false), trial_);
    if (trial_.cost <= best_.cost) std::swap(best_, trial_);
    return work;
}

}  // namespace swo::schedule::coupled
