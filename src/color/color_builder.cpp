#include "color/color_builder.hpp"

#include <algorithm>

namespace swo::color {
namespace {

constexpr std::int64_t kMostHolderCells = 100'000'000;

}  // namespace

ColorBuilder::ColorBuilder(const Graph& graph, const search::Method& method, search::Random& random,
                           const ColorAnswer& start)
    : graph_(graph),
      method_(method),
      random_(random),
      last_(graph.node_count(), kNone),
      blame_(graph.node_count()) {
    if (start.warm) aim_below(start.colors, start.count());
}

void ColorBuilder::aim_below(const Colors& colors, Index count) {
    if (std::int64_t{graph_.node_count()} * count > kMostHolderCells) {
        throw Error(ErrorKind::input,
                    "the graph is too large for classic: its nodes times its colours exceed " +
                        std::to_string(kMostHolderCells) + "; use auto");
    }
    last_ = best_ = colors;
    target_ = count - 1;
}

bool ColorBuilder::construct(const FlatArray<Index>& order, const search::Budget& budget) {
    const Index count = graph_.node_count();
    colors_.assign(order.size(), kNone);
    holders_.assign(order.size() * static_cast<std::size_t>(target_), 0);
    free_counts_.assign(order.size(), target_);
    first_of_extra_.clear();
    for (Index place = 0; place < count; ++place) {
        if (place % 32 == 0 && budget.spent()) return false;
        give(order[place], choose(order[place]));
    }
    for (Index node = 0; node < count; ++node) {
        const Index extra = colors_[node] - target_;
        const bool blamed = extra >= 0 && (!method_.blame_first || first_of_extra_[extra] == node);
        blame_[node] = blamed ? 1 + extra : 0;
    }
    last_ = colors_;
    last_count_ = close_gaps(colors_);
    if (best_.empty() || last_count_ <= target_) aim_below(colors_, last_count_);
    return true;
}

const FlatArray<double>& ColorBuilder::blame() {
    return blame_;
}

Index ColorBuilder::choose(Index node) {
    const Index old = last_[node];
    if (old != kNone && old < target_ && holders(node)[old] == 0) return old;
    if (free_counts_[node] > 0) {
        gather_free(node);
        return least_constraining(node);
    }
    const Index grabbed = method_.grab ? grab(node) : kNone;
    return grabbed != kNone ? grabbed : lowest_outside(node);
}

void ColorBuilder::gather_free(Index node) {
    candidates_.clear();
    for (Index color = 0; color < target_; ++color) {
        if (holders(node)[color] == 0) candidates_.push_back(color);
    }
}

/// The candidate that the fewest uncoloured neighbours could still have taken.
Index ColorBuilder::least_constraining(Index node) {
    if (candidates_.count() == 1) return candidates_[0];
    tally_.assign(candidates_.size(), 0);
    for (const Index other : graph_.neighbors(node)) {
        if (colors_[other] != kNone) continue;
        const Index* const held = holders(other);
        for (Index i = 0; i < candidates_.count(); ++i) tally_[i] += held[candidates_[i]] == 0 ? 1 : 0;
    }
    Index best = 0;
    for (Index i = 1, ties = 1; i < candidates_.count(); ++i) {
        if (tally_[i] < tally_[best]) ties = 0;
        if (tally_[i] <= tally_[best] && random_.one_in(++ties)) best = i;
    }
    return candidates_[best];
}

// A holder's own colour counts as free to it. Holders of one colour are not neighbours, so each can move
// whatever the others do.
Index ColorBuilder::grab(Index node) {
    tally_.assign(static_cast<std::size_t>(target_), 0);
    const auto holds_target = [&](Index other) {
        return colors_[other] != kNone && colors_[other] < target_;
    };
    for (const Index other : graph_.neighbors(node)) {
        if (holds_target(other) && free_counts_[other] < 2) tally_[colors_[other]] = 1;
    }
    candidates_.clear();
    for (Index color = 0; color < target_; ++color) {
        if (tally_[color] == 0) candidates_.push_back(color);
    }
    if (candidates_.empty()) return kNone;
    const Index color = least_constraining(node);
    for (const Index other : graph_.neighbors(node)) {
        if (colors_[other] != color) continue;
        take_back(other);
        gather_free(other);
        std::erase(candidates_, color);
        give(other, least_constraining(other));
    }
    return color;
}

Index ColorBuilder::lowest_outside(Index node) {
    tally_.assign(first_of_extra_.size() + 1, 0);
    for (const Index other : graph_.neighbors(node)) {
        if (colors_[other] >= target_) tally_[colors_[other] - target_] = 1;
    }
    const auto extra = static_cast<Index>(std::find(tally_.begin(), tally_.end(), 0) - tally_.begin());
    if (extra == first_of_extra_.count()) first_of_extra_.push_back(node);
    return target_ + extra;
}

void ColorBuilder::give(Index node, Index color) {
    colors_[node] = color;
    if (color >= target_) return;
    for (const Index other : graph_.neighbors(node))
        free_counts_[other] -= holders(other)[color]++ == 0 ? 1 : 0;
}

void ColorBuilder::take_back(Index node) {
    const Index color = std::exchange(colors_[node], kNone);
    for (const Index other : graph_.neighbors(node))
        free_counts_[other] += --holders(other)[color] == 0 ? 1 : 0;
}

}  // namespace swo::color
