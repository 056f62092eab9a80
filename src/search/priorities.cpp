#include "search/priorities.hpp"

#include <algorithm>

namespace swo::search {
namespace {

// The most blamed element gains a fifth of the sequence, so that going from last to first takes several
// rounds of blame. Both distances stay above one place, or a short sequence would never change.
double longest_stride(Index count, Sort sort) {
    return sort == Sort::plain ? 1e9 * count : std::max(1.5, 0.2 * count);
}

double noise_width(Index count, Sort sort) {
    return sort == Sort::random ? 1e9 * count : 1.5 + 0.02 * count;
}

}  // namespace

FlatArray<Index> order_by_key(const FlatArray<double>& keys) {
    FlatArray<Index> order(keys.count());
    for (Index element = 0; element < keys.count(); ++element) order[element] = element;
    std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return keys[a] < keys[b]; });
    return order;
}

FlatArray<Index> merged_order(const FlatArray<Index>& usual, const FlatArray<Index>& known) {
    FlatArray<double> keys(usual.count());
    for (Index place = 0; place < usual.count(); ++place) keys[usual[place]] = place;
    for (Index place = 0; place < known.count(); ++place) {
        keys[known[place]] = place * static_cast<double>(usual.count()) / known.count();
    }
    return order_by_key(keys);
}

Priorities::Priorities(FlatArray<Index> order, const PriorityRules& rules) : rules_(rules) {
    reorder(std::move(order));
}

void Priorities::reorder(FlatArray<Index> order) {
    order_ = std::move(order);
    place_of_.set_count(order_.count());
    usual_blame_.set_count(rules_.discount ? order_.count() : 0);
    for (Index place = 0; place < order_.count(); ++place) place_of_[order_[place]] = place;
}

void Priorities::sort(FlatArray<Index>& elements) const {
    std::sort(elements.begin(), elements.end(),
              [&](Index a, Index b) { return place_of_[a] < place_of_[b]; });
}

void Priorities::promote(const FlatArray<double>& blame, Random& random) {
    promote_among(order_, blame, random);
}

void Priorities::promote_among(const FlatArray<Index>& elements, const FlatArray<double>& blame,
                               Random& random) {
    const Index count = elements.count();
    double most = 0;
    for (const Index element : elements) most = std::max(most, heeded(element, blame[element]));
    const double stride = longest_stride(count, rules_.sort);
    const double noise = noise_width(count, rules_.sort);

    keyed_.clear();
    places_.clear();
    for (const Index element : elements) {
        const double gain = most > 0 ? stride * (heeded(element, blame[element]) / most) : 0;
        keyed_.emplace_back(places_.count() - gain + noise * random.fraction(), element);
        places_.push_back(place_of_[element]);
    }
    std::sort(keyed_.begin(), keyed_.end());
    for (Index i = 0; i < count; ++i) {
        order_[places_[i]] = keyed_[i].second;
        place_of_[keyed_[i].second] = places_[i];
    }
}

FlatArray<Index> completed_order(std::span<const Index> some, Index count) {
    FlatArray<Index> order;
    order.assign(some.begin(), some.end());
    FlatArray<char> is_named(count);
    for (const Index element : some) is_named[element] = 1;
    for (Index element = 0; element < count; ++element) {
        if (is_named[element] == 0) order.push_back(element);
    }
    return order;
}

}  // namespace swo::search
