#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/flat_array.hpp"

namespace swo {

/// A stable sort. Insertion is the fastest while few items have moved far. Past its allowance a merge sort
/// ends it.
template <class Less>
void sort_nearly_sorted(std::span<Index> items, Less less) {
    std::int64_t allowance = 24 * std::ssize(items);
    for (std::size_t next = 1; next < items.size() && allowance > 0; ++next) {
        const Index item = items[next];
        std::size_t to = next;
        for (; to > 0 && less(item, items[to - 1]); --to) items[to] = items[to - 1];
        items[to] = item;
        allowance -= static_cast<std::int64_t>(next - to);
    }
    if (allowance <= 0) std::stable_sort(items.begin(), items.end(), less);
}

}  // namespace swo
