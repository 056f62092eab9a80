#pragma once

#include <utility>

#include "base/flat_array.hpp"
#include "search/random.hpp"

namespace swo::search {

/// The sequence in which elements are handled, and the sticky sort that blame applies to it.
class Priorities {
public:
    Priorities() = default;

    /// `order` holds each of the elements 0 to n - 1 once, highest priority first.
    explicit Priorities(FlatArray<Index> order);

    /// The elements by rising key, and by index where keys are equal.
    static Priorities by_key(const FlatArray<double>& keys);

    [[nodiscard]] const FlatArray<Index>& order() const { return order_; }

    /// Puts some of the elements in priority order.
    void sort(FlatArray<Index>& elements) const;

    /// Moves each element forward in proportion to its blame, with a little noise. `blame` is by element.
    void promote(const FlatArray<double>& blame, Random& random);

    /// The same among some elements, which trade the places that they hold and disturb no other.
    /// `elements` must be in priority order.
    void promote_among(const FlatArray<Index>& elements, const FlatArray<double>& blame, Random& random);

private:
    FlatArray<Index> order_;
    FlatArray<Index> place_of_;
    FlatArray<std::pair<double, Index>> keyed_;
    FlatArray<Index> places_;
};

}  // namespace swo::search
