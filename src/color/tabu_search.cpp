#include "color/tabu_search.hpp"

#include <algorithm>
#include <cstring>

namespace swo::color {
namespace {

constexpr Index kLanes = 8;
constexpr std::int64_t kMostTabuCells = 16'000'000;
constexpr Index kLongestTenure = 1023;

// Every 64-bit processor has these, so the binary stays portable.
using Lanes = std::int16_t __attribute__((vector_size(2 * kLanes)));

Lanes lanes_at(const std::int16_t* cells) {
    Lanes lanes;
    std::memcpy(&lanes, cells, sizeof lanes);
    return lanes;
}

Lanes lesser(Lanes a, Lanes b) {
    return a < b ? a : b;
}

}  // namespace

bool TabuSearch::suits(const Graph& graph, Index color_count) {
    for (Index node = 0; node < graph.node_count(); ++node) {
        if (graph.degree(node) >= kBarred) return false;
    }
    return std::int64_t{graph.node_count()} * (color_count + kLanes) <= kMostTabuCells;
}

std::int64_t TabuSearch::start(const Colors& colors, Index color_count) {
    const Index count = graph_.node_count();
    colors_ = colors;
    width_ = (color_count + kLanes - 1) / kLanes * kLanes;
    cells_.assign(static_cast<std::size_t>(count) * static_cast<std::size_t>(width_), 0);
    for (Index node = 0; node < count; ++node) {
        Cell* const cells = row(node);
        std::fill(cells + color_count, cells + width_, kBarred);
        for (const Index other : graph_.neighbors(node)) {
            if (colors_[other] != kNone) ++cells[colors_[other]];
        }
    }
    for (Index node = 0; node < count; ++node) {
        if (colors_[node] != kNone) continue;
        colors_[node] = draw_color(node, least_in(node));
        for (const Index other : graph_.neighbors(node)) ++row(other)[colors_[node]];
    }
    conflicts_ = 0;
    conflicting_.clear();
    places_.assign(colors_.size(), kNone);
    for (Index node = 0; node < count; ++node) {
        Cell& own = row(node)[colors_[node]];
        conflicts_ += own;
        if (own > 0) list(node);
        own |= kBarred;
    }
    conflicts_ /= 2;
    expiring_.set_count(kLongestTenure + 1);
    for (FlatArray<Index>& cells : expiring_) cells.clear();
    return 2 * static_cast<std::int64_t>(graph_.edge_count()) + cells_.count() + kLongestTenure;
}

TabuSearch::Cell TabuSearch::least_in(Index node) {
    const Cell* const cells = row(node);
    Lanes least = lanes_at(cells);
    for (Index color = kLanes; color < width_; color += kLanes)
        least = lesser(least, lanes_at(cells + color));
    least = lesser(least, __builtin_shufflevector(least, least, 4, 5, 6, 7, 0, 1, 2, 3));
    least = lesser(least, __builtin_shufflevector(least, least, 2, 3, 0, 1, 6, 7, 4, 5));
    return std::min(least[0], least[1]);
}

Index TabuSearch::draw_color(Index node, Cell value) {
    const Cell* const cells = row(node);
    Index drawn = kNone;
    for (Index color = 0, ties = 0; color < width_; ++color) {
        if (cells[color] == value && random_.one_in(++ties)) drawn = color;
    }
    return drawn;
}

std::int64_t TabuSearch::step() {
    now_ = (now_ + 1) & kLongestTenure;
    for (const Index cell : expiring_[now_]) cells_[cell] ^= kBarred;
    expiring_[now_].clear();

    Index chosen = kNone;
    Index best_change = kBarred;
    Index ties = 0;
    for (const Index node : conflicting_) {
        const Cell least = least_in(node);
        const Index change = least - (row(node)[colors_[node]] - kBarred);
        if (change > best_change || least >= kBarred) continue;
        if (change < best_change) ties = 0;
        best_change = change;
        if (random_.one_in(++ties)) chosen = node;
    }
    const std::int64_t work = 40 + std::int64_t{conflicting_.count()} * (5 + width_ / kLanes);
    if (chosen == kNone) return work;

    const Index tenure = std::min(kLongestTenure, 1 + random_.below(10) + conflicting_.count() * 6 / 10);
    expiring_[(now_ + tenure) & kLongestTenure].push_back(chosen * width_ + colors_[chosen]);
    recolor(chosen, draw_color(chosen, least_in(chosen)));
    conflicts_ += best_change;
    return work + width_ + std::int64_t{2} * graph_.degree(chosen);
}

void TabuSearch::recolor(Index node, Index color) {
    const Index old = std::exchange(colors_[node], color);
    Cell* const cells = cells_.data();
    const Index* const colors = colors_.data();
    const std::ptrdiff_t width = width_;
    for (const Index other : graph_.neighbors(node)) {
        const Cell left = --cells[other * width + old];
        const Cell joined = ++cells[other * width + color];
        if (left == kBarred && colors[other] == old) [[unlikely]]
            unlist(other);
        if (joined == kBarred + 1 && colors[other] == color) [[unlikely]]
            list(other);
    }
    if (row(node)[color] == 0) unlist(node);
    row(node)[color] |= kBarred;
}

void TabuSearch::list(Index node) {
    places_[node] = conflicting_.count();
    conflicting_.push_back(node);
}

void TabuSearch::unlist(Index node) {
    const Index last = conflicting_.back();
    conflicting_[places_[last] = places_[node]] = last;
    conflicting_.pop_back();
}

}  // namespace swo::color
