#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "base/flat_array.hpp"
#include "search/options.hpp"
#include "search/random.hpp"

namespace swo::search {

/// The elements by rising key, and by index where keys are equal.
FlatArray<Index> order_by_key(const FlatArray<double>& keys);

/// An order of all the elements, made to follow `known`, which has some of them. The others keep about the
/// place that `usual` gives them.
FlatArray<Index> merged_order(const FlatArray<Index>& usual, const FlatArray<Index>& known);

/// The sequence in which elements are handled, and the sticky sort that blame applies to it.
class Priorities {
public:
    /// `order` holds each of the elements 0 to n - 1 once, highest priority first.
    explicit Priorities(FlatArray<Index> order, const PriorityRules& rules = {});

    /// Takes another such order, and keeps what it has learnt.
    void reorder(FlatArray<Index> order);

    [[nodiscard]] const FlatArray<Index>& order() const { return order_; }

    /// Puts some of the elements in priority order.
    void sort(FlatArray<Index>& elements) const;

    /// Notes an element's blame in a good solution. What it bears in all of them is a sacrifice, and to mend
    /// it only leads the search away.
    void learn(Index element, double blame) {
        if (rules_.discount) usual_blame_[element] += kLearningRate * (blame - usual_blame_[element]);
    }

    [[nodiscard]] bool heeds_blame() const { return rules_.blame; }

    /// The part of an element's blame that the rules say to act on.
    [[nodiscard]] double heeded(Index element, double blame) const {
        if (!rules_.blame) return 0;
        return rules_.discount ? std::max(0.0, blame - usual_blame_[element]) : blame;
    }

    /// Moves each element forward in proportion to its blame, with a little noise. `blame` is by element.
    void promote(const FlatArray<double>& blame, Random& random);

    /// The same among some elements, which trade the places that they hold and disturb no other.
    /// `elements` must be in priority order.
    void promote_among(const FlatArray<Index>& elements, const FlatArray<double>& blame, Random& random);

private:
    static constexpr double kLearningRate = 0.1;

    PriorityRules rules_;
    FlatArray<Index> order_;
    FlatArray<Index> place_of_;
    FlatArray<double> usual_blame_;
    FlatArray<std::pair<double, Index>> keyed_;
    FlatArray<Index> places_;
};

/// An order of some elements, followed by the rest of those below `count`.
FlatArray<Index> completed_order(std::span<const Index> some, Index count);

}  // namespace swo::search
