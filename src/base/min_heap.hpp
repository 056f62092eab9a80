#pragma once

#include <algorithm>
#include <functional>

#include "base/flat_array.hpp"

namespace swo {

/// A binary heap of indexes, least key first. Equal keys go by `index`, so that the result is the same with
/// every standard library.
template <class Key>
class MinHeap {
public:
    struct Entry {
        Key key;
        Index index;
        bool operator>(const Entry& other) const {
            return key != other.key ? key > other.key : index > other.index;
        }
    };

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] const Entry& top() const { return entries_.front(); }
    void clear() { entries_.clear(); }

    void push(Key key, Index index) {
        entries_.emplace_back();
        sift_up(entries_.count() - 1, {key, index});
    }

    // The hole goes down to a leaf without a branch on the keys, which the processor could not predict.
    Entry pop() {
        const Entry least = top();
        const Index last = entries_.count() - 1;
        Index hole = 0;
        for (Index child = 1; child < last; child = 2 * hole + 1) {
            child += static_cast<Index>(entries_[child] > entries_[child + 1]) &
                     static_cast<Index>(child + 1 < last);
            entries_[hole] = entries_[child];
            hole = child;
        }
        sift_up(hole, entries_[last]);
        entries_.pop_back();
        return least;
    }

private:
    void sift_up(Index hole, Entry entry) {
        for (; hole > 0 && entries_[(hole - 1) / 2] > entry; hole = (hole - 1) / 2)
            entries_[hole] = entries_[(hole - 1) / 2];
        entries_[hole] = entry;
    }

    FlatArray<Entry> entries_;
};

}  // namespace swo
