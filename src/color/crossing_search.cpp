#include "color/crossing_search.hpp"

#include <algorithm>

namespace swo::color {
namespace {

constexpr std::int64_t kFirstStepsPerNode = 8;
constexpr Index kGenerationsPerEra = 10;
constexpr double kConvergedAt = 0.98;  // the share of nodes on which the parents agree

FlatArray<FlatArray<Index>> classes_of(const Colors& colors, Index count) {
    FlatArray<FlatArray<Index>> classes(count);
    for (Index node = 0; node < colors.count(); ++node) {
        if (colors[node] != kNone) classes[colors[node]].push_back(node);
    }
    return classes;
}

}  // namespace

CrossingSearch::CrossingSearch(const Graph& graph, search::Random& random)
    : graph_(graph),
      random_(random),
      tabu_(graph, random),
      steps_per_child_(kFirstStepsPerNode * graph.node_count()) {}

// The others keep their large classes, which are as good with one colour fewer.
void CrossingSearch::aim_below(const Colors& colors, Index count) {
    for (Member* member : {&parents_[0], &parents_[1], &elders_[0], &elders_[1]}) {
        for (Index had = color_count_; !member->colors.empty() && had >= count; --had) {
            drop_smallest_class(member->colors, had);
        }
        member->conflicts = Member().conflicts;
    }
    Colors& replaced = parents_[child_].colors;
    replaced = colors;
    drop_smallest_class(replaced, count);
    if (child_ == 1) std::swap(parents_[0], parents_[1]);
    color_count_ = count - 1;
    child_ = 0;
    steps_left_ = 0;
    crosses_ = false;
}

bool CrossingSearch::search(std::int64_t work) {
    for (credit_ += work; credit_ > 0;) {
        if (steps_left_ == 0) start_child();
        Member& child = children_[child_];
        for (; credit_ > 0 && steps_left_ > 0; --steps_left_) {
            if (tabu_.conflicts() == 0) return true;
            if (tabu_.conflicts() < child.conflicts) {
                child.colors = tabu_.colors();
                child.conflicts = tabu_.conflicts();
            }
            credit_ -= tabu_.step();
        }
        if (steps_left_ > 0) break;
        child_ = 1 - child_;
        if (child_ == 0) end_generation();
    }
    return false;
}

void CrossingSearch::start_child() {
    Colors& own = parents_[child_].colors;
    own.resize(static_cast<std::size_t>(graph_.node_count()), kNone);
    credit_ -= tabu_.start(crosses_ ? crossed(own, parents_[1 - child_].colors) : own, color_count_);
    children_[child_].conflicts = Member().conflicts;
    steps_left_ = steps_per_child_;
}

void CrossingSearch::end_generation() {
    std::swap(parents_, children_);
    crosses_ = true;
    for (const Member& parent : parents_) {
        if (parent.conflicts < elders_[0].conflicts) elders_[0] = parent;
    }
    if (++generation_ % kGenerationsPerEra == 0) {
        if (!elders_[1].colors.empty()) parents_[0] = std::move(elders_[1]);
        elders_[1] = std::exchange(elders_[0], {});
    } else if (have_converged()) {
        // Longer searches keep a pair apart for longer.
        steps_per_child_ += steps_per_child_ / 2;
        parents_[1] = {};
        elders_ = {};
        crosses_ = false;
    }
}

/// The child takes the largest class that is left of each parent in turn.
Colors CrossingSearch::crossed(const Colors& first, const Colors& second) {
    const std::array parents{&first, &second};
    const std::array classes{classes_of(first, color_count_), classes_of(second, color_count_)};
    std::array<FlatArray<Index>, 2> sizes;
    for (std::size_t side = 0; side < 2; ++side) {
        for (const FlatArray<Index>& nodes : classes[side]) sizes[side].push_back(nodes.count());
    }
    Colors child(first.count(), kNone);
    for (Index color = 0; color < color_count_; ++color) {
        const auto side = static_cast<std::size_t>(color % 2);
        Index largest = random_.below(color_count_);
        for (Index i = 0, from = largest; i < color_count_; ++i) {
            const Index other = (from + i) % color_count_;
            if (sizes[side][other] > sizes[side][largest]) largest = other;
        }
        for (const Index node : classes[side][largest]) {
            if (child[node] != kNone) continue;
            child[node] = color;
            for (std::size_t each = 0; each < 2; ++each) {
                if (const Index had = (*parents[each])[node]; had != kNone) --sizes[each][had];
            }
        }
    }
    return child;
}

bool CrossingSearch::have_converged() const {
    const Colors& other = parents_[1].colors;
    FlatArray<Index> overlaps(color_count_);
    Index agreeing = 0;
    for (const FlatArray<Index>& nodes : classes_of(parents_[0].colors, color_count_)) {
        Index most = 0;
        for (const Index node : nodes) most = std::max(most, ++overlaps[other[node]]);
        for (const Index node : nodes) overlaps[other[node]] = 0;
        agreeing += most;
    }
    return agreeing >= kConvergedAt * other.count();
}

}  // namespace swo::color
