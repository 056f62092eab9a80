#include "schedule/shop/order_insertion.hpp"

#include <algorithm>

#include "schedule/shop/tuning.hpp"
#include "search/portable_math.hpp"

namespace swo::schedule::coupled {

OrderInsertion::OrderInsertion(const Shop& shop, const ShopSchedule& start, Aim aim, search::Random& random)
    : shop_(shop), aim_(aim), random_(random), can_start_(graph_.load(start)), best_(start) {
    if (can_start_) length_ = graph_.measure();
}

void OrderInsertion::choose_orders() {
    constexpr std::size_t kMostSteps = 200;  // the depth of the branch and bound, on the host's stack
    taken_.clear();
    Index task = random_.below(shop_.task_count());
    const Index count = random_.between(shop_tuning::kLeastInserted, shop_tuning::kMostInserted);
    for (Index tries = 0; tries < 4 * count && taken_.count() < count; ++tries) {
        const Index order = shop_.order_of(task);
        const std::span<const Index> steps = shop_.tasks_of(order);
        if (steps.size() <= kMostSteps && !taken_.contains(order)) taken_.push_back(order);
        task = steps[static_cast<std::size_t>(random_.below(static_cast<Index>(steps.size())))];
        task = graph_.neighbour(task, random_.one_in(2));
        if (task == kNone || random_.one_in(shop_tuning::kStrangerOneIn))
            task = random_.below(shop_.task_count());
    }
    random_.shuffle(taken_);
}

/// Sets them as tails. Returns the longest path that they give the present schedule.
Time OrderInsertion::draw_targets() {
    const double job_time = shop_.network().bounds().job_time;
    const double tilt = tuning::kTargetTilt * job_time * random_.exponential();
    const Time last = shop_.original().makespan + static_cast<Time>(shop_.span());
    Time longest = last;
    for (Index at = 0; at < urgencies_.count(); ++at) {
        const Index task = shop_.timed_tasks()[at];
        double sooner = tilt * urgencies_[at];
        if (taken_.contains(shop_.order_of(task))) {
            const double shift = shop_tuning::kTargetShift * job_time * random_.exponential();
            sooner += random_.one_in(2) ? shift : -shift;
        }
        const Time due = shop_.problem().jobs[shop_.task(task).job].last_free_end();
        const Time end = graph_.span_of(task).to;
        const Time target = std::max(due, std::max(due, end) - static_cast<Time>(sooner));
        const Time tail = std::max<Time>(0, last - target);
        graph_.set_tail(task, tail);
        longest = std::max(longest, end + tail);
    }
    return longest;
}

/// For the makespan, the limit on the path has decided already.
bool OrderInsertion::accepts(double progress) {
    length_ = graph_.measure();
    graph_.save(trial_);
    if (trial_.cost < best_.cost) best_ = trial_;
    if (aim_ == Aim::makespan) return true;
    typical_rise_.note(trial_.cost - cost_);
    const double heat =
        search::geometric_between(shop_tuning::kTargetsHottest, shop_tuning::kTargetsColdest, progress);
    if (trial_.cost - cost_ > typical_rise_.value() * heat * random_.exponential()) return false;
    cost_ = trial_.cost;
    return true;
}

double OrderInsertion::step(double progress) {
    choose_orders();
    graph_.remember();
    const double heat = aim_ == Aim::dates
                            ? shop_tuning::kTargetExcess
                            : search::geometric_between(shop_tuning::kInsertionHottest,
                                                        shop_tuning::kInsertionColdest, progress);
    Time limit = aim_ == Aim::dates ? draw_targets() : length_;
    limit += static_cast<Time>(heat * shop_.network().bounds().job_time * random_.exponential());
    for (const Index order : taken_) graph_.take_out(order);
    const auto put_in = [&](Index order) { return graph_.put_in(order, limit); };
    if (!std::ranges::all_of(taken_, put_in) || !accepts(progress)) graph_.go_back();
    return 1 + shop_tuning::kWorkPerLook * static_cast<double>(graph_.take_work() + shop_.task_count());
}

}  // namespace swo::schedule::coupled
