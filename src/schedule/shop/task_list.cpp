#include "schedule/shop/task_list.hpp"

#include <algorithm>
#include <numeric>

namespace swo::schedule::coupled {

// A bucket sort, and then an insertion sort within the buckets. Both are stable, and the tasks' numbers
// follow the links, so equal keys do too.
const FlatArray<Index>& TaskList::sort(bool backwards) {
    constexpr Index kFullestBucket = 64;
    const Index count = keys.count();
    const auto task_at = [&](Index turn) { return backwards ? count - 1 - turn : turn; };
    for (Index turn = 0; turn < count; ++turn) {
        const Index task = task_at(turn);
        for (const Link& link : backwards ? shop_.successors(task) : shop_.predecessors(task)) {
            keys[task] = std::max(keys[task], keys[link.job]);
        }
    }
    const auto range = std::ranges::minmax(keys);
    const double scale = range.max > range.min ? (count - 1) / (range.max - range.min) : 0;
    const auto bucket_of = [&](Index task) { return static_cast<Index>((keys[task] - range.min) * scale); };
    counts_.assign(keys.size() + 1, 0);
    for (Index task = 0; task < count; ++task) ++counts_[bucket_of(task) + 1];
    const Index fullest = std::ranges::max(counts_);
    std::partial_sum(counts_.begin(), counts_.end(), counts_.begin());
    for (Index turn = 0; turn < count; ++turn) list_[counts_[bucket_of(task_at(turn))]++] = task_at(turn);

    const auto is_before = [&](Index a, Index b) { return keys[a] < keys[b]; };
    if (fullest > kFullestBucket) std::stable_sort(list_.begin(), list_.end(), is_before);
    for (Index place = 1; place < count; ++place) {
        const Index task = list_[place];
        Index to = place;
        for (; to > 0 && is_before(task, list_[to - 1]); --to) list_[to] = list_[to - 1];
        list_[to] = task;
    }
    return list_;
}

// A task that takes no time must come before one that starts with it. Resources are handed out by start.
void TaskList::order_by_time(ShopSchedule& schedule) {
    for (Index task = 0; task < keys.count(); ++task) {
        keys[task] = shop_.has_resources() ? static_cast<double>(schedule.starts[task]) -
                                                 (schedule.starts[task] == schedule.ends[task] ? 0.5 : 0)
                                           : static_cast<double>(schedule.starts[task] + schedule.ends[task]);
    }
    schedule.order = sort();
}

}  // namespace swo::schedule::coupled
