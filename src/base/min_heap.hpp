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
            return key > other.key || (key == other.key && index > other.index);
        }
    };

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] const Entry& top() const { return entries_.front(); }
    void clear() { entries_.clear(); }

    void push(Key key, Index index) {
        entries_.push_back({key, index});
        std::push_heap(entries_.begin(), entries_.end(), std::greater<>());
    }

    Entry pop() {
        std::pop_heap(entries_.begin(), entries_.end(), std::greater<>());
        const Entry entry = entries_.back();
        entries_.pop_back();
        return entry;
    }

private:
    FlatArray<Entry> entries_;
};

}  // namespace swo
