#include "schedule/shop/memetic_search.hpp"

#include <algorithm>
#include <cmath>
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {
namespace {

// Distances are summed in this many lanes, which the compiler turns into vector instructions.
constexpr Index kLanes = 4;

double distance_between(const FlatArray<float>& one, const FlatArray<float>& other) {
    std::array<float, kLanes> sums{};
    for (Index at = 0; at < one.count(); at += kLanes) {
        for (Index lane = 0; lane < kLanes; ++lane)
            sums[static_cast<std::size_t>(lane)] += std::abs(one[at + lane] - other[at + lane]);
    }
    return sums[0] + sums[1] + sums[2] + sums[3];
}

}  // namespace

MemeticSearch::MemeticSearch(const Shop& shop, const ShopSchedule& start,
                             std::unique_ptr<ShopImprover> improver, double work, search::Random& random)
    : shop_(shop),
      random_(random),
      improver_(std::move(improver)),
      list_(shop),
      shifts_(shop.network().order_count()),
      best_(start),
      span_(std::clamp(static_cast<double>(start.makespan - shop.problem().now), 1.0, 1.1 * shop.span())),
      work_per_child_(improver_->useful_work()) {
    const double children = work / std::max(work_per_child_, tuning::kPassesPerChild * shop.task_count());
    size_ = std::clamp(static_cast<Index>(tuning::kMembersPerRoot * std::sqrt(children)), 1,
                       tuning::kMostMembers);
    if (size_ < tuning::kLeastMembers) {
        size_ = 1;
        if (work_per_child_ > shop.task_count()) work_per_child_ = std::max(work, 1.0);
    }
    child_.middles.set_count((shop.task_count() + kLanes - 1) / kLanes * kLanes);
    write_keys_by_routing();
    improver_->start(list_.sort());
    if (improver_->best().cost >= best_.cost) improver_->resume(best_);
}

const ShopSchedule& MemeticSearch::best() const {
    return improver_->best().cost < best_.cost ? improver_->best() : best_;
}

// Each routing is stretched evenly over the plan. Where routings are nearly as long as the plan, that is
// nearly where their steps must be.
void MemeticSearch::write_keys_by_routing() {
    for (Index index = 0; index < shop_.task_count(); ++index) {
        const Shop::Task& task = shop_.task(index);
        list_.keys[index] = static_cast<double>(2 * task.head + task.duration) /
                            static_cast<double>(1 + task.head + task.duration + task.tail);
    }
}

void MemeticSearch::write_random_keys() {
    for (double& shift : shifts_) shift = tuning::kOrderScatter * span_ * random_.fraction();
    const double noise =
        shifts_.count() * tuning::kTasksPerLargeOrder < shop_.task_count() ? tuning::kTaskScatter * span_ : 0;
    for (Index task = 0; task < shop_.task_count(); ++task) {
        list_.keys[task] = static_cast<double>(best_.starts[task]) + shifts_[shop_.order_of(task)] +
                           (noise + shop_.network().bounds().job_time) * random_.fraction();
    }
}

const MemeticSearch::Member& MemeticSearch::draw_parent() {
    const Member& one = random_.among(members_);
    const Member& other = random_.among(members_);
    return other.cost < one.cost ? other : one;
}

void MemeticSearch::write_crossed_keys() {
    const FlatArray<float>& one = draw_parent().middles;
    const FlatArray<float>& other = random_.among(members_).middles;
    FlatArray<double>& keys = list_.keys;
    const double job_time = shop_.network().bounds().job_time;
    if (random_.fraction() < tuning::kTimeCrossingShare) {
        // One parent's times hold in a stretch of a quarter to three quarters of the plan, which may overhang
        // its ends. What that parent has before and after it goes in the other's order.
        const double length = span_ * (0.25 + 0.5 * random_.fraction());
        const double from = (span_ + length) * random_.fraction() * 0.8 - length * 0.7;
        for (Index task = 0; task < keys.count(); ++task) {
            const double time = one[task];
            keys[task] = time < from            ? other[task] - 2 * span_
                         : time > from + length ? other[task] + 2 * span_
                                                : time;
        }
    } else {
        const double share = 0.5 * random_.fraction();
        for (double& shift : shifts_) shift = random_.fraction();
        for (Index task = 0; task < keys.count(); ++task)
            keys[task] = shifts_[shop_.order_of(task)] < share ? other[task] : one[task];
    }
    const auto draw_shift = [&] {
        const double size = job_time * tuning::kMutationStride * random_.exponential();
        return random_.one_in(2) ? -size : size;
    };
    while (random_.fraction() < tuning::kTaskMutationOdds) keys[random_.below(keys.count())] += draw_shift();
    while (random_.fraction() < tuning::kOrderMutationOdds) {
        const Index order = shop_.order_of(random_.below(keys.count()));
        shift_order(order, draw_shift());
    }
}

void MemeticSearch::shift_order(Index order, double shift) {
    for (Index task = 0; task < shop_.task_count(); ++task)
        list_.keys[task] += shop_.order_of(task) == order ? shift : 0;
}

void MemeticSearch::admit(const ShopSchedule& schedule, double progress) {
    if (schedule.cost < best_.cost) best_ = schedule;
    const auto worst = std::ranges::max_element(members_, {}, &Member::cost);
    const bool is_full = members_.count() >= size_;
    if (is_full && schedule.cost > worst->cost) return;
    child_.cost = schedule.cost;
    for (Index task = 0; task < shop_.task_count(); ++task) {
        child_.middles[task] =
            static_cast<float>(schedule.starts[task] + schedule.ends[task] - 2 * shop_.problem().now) / 2;
    }
    const double least =
        children_ < size_ ? 0 : tuning::kLeastDistance * first_distance_ * std::max(0.0, 1 - progress);
    Member* nearest = nullptr;
    for (Member& member : members_) {
        const double distance = distance_between(member.middles, child_.middles);
        if (children_ < size_) first_distance_ += (distance - first_distance_) / ++distances_;
        if (distance > least) continue;
        if (member.cost < child_.cost) return;
        if (nearest == nullptr || member.cost > nearest->cost) nearest = &member;
    }
    if (nearest == nullptr && !is_full) {
        members_.push_back(child_);
    } else {
        std::swap(nearest != nullptr ? *nearest : *worst, child_);
    }
}

double MemeticSearch::step(double progress) {
    if (child_work_ < work_per_child_) {
        const double work = improver_->step(child_work_ / work_per_child_);
        child_work_ += work;
        return work;
    }
    admit(improver_->best(), progress);
    ++children_;
    child_work_ = 0;
    if (children_ < size_) {
        write_random_keys();
    } else {
        write_crossed_keys();
    }
    return improver_->start(list_.sort()) + shop_.task_count() / 4.0;
}

}  // namespace swo::schedule::coupled
