#pragma once

#include "color/colors.hpp"
#include "search/cycle.hpp"

namespace swo::color {

/// The paper's constructor and analyzer for colouring. It aims at a target set of one colour fewer than the
/// best colouring that it has built.
class ColorBuilder final : public search::Constructor {
public:
    /// If `start` is warm, it stands as the best and the last colouring.
    ColorBuilder(const Graph& graph, const search::Method& method, search::Random& random,
                 const ColorAnswer& start);

    bool construct(const FlatArray<Index>& order, const search::Budget& budget) override;
    const FlatArray<double>& blame() override;

    [[nodiscard]] Index last_count() const { return last_count_; }

    /// Empty until it has a colouring.
    [[nodiscard]] const Colors& best() const { return best_; }
    [[nodiscard]] Index best_count() const { return target_ + 1; }

private:
    /// How many of a node's neighbours have each colour of the target set.
    [[nodiscard]] Index* holders(Index node) {
        return holders_.data() + static_cast<std::ptrdiff_t>(node) * target_;
    }

    void aim_below(const Colors& colors, Index count);
    Index choose(Index node);
    void gather_free(Index node);
    Index least_constraining(Index node);
    Index grab(Index node);
    Index lowest_outside(Index node);
    void give(Index node, Index color);
    void take_back(Index node);

    const Graph& graph_;
    const search::Method method_;
    search::Random& random_;
    Index target_ = 0;
    Colors colors_;
    Colors last_;
    Index last_count_ = 0;
    Colors best_;
    FlatArray<Index> holders_;
    FlatArray<Index> free_counts_;  // by node: the target colours that no neighbour has
    FlatArray<Index> candidates_;
    FlatArray<Index> tally_;
    FlatArray<Index> first_of_extra_;
    FlatArray<double> blame_;
};

}  // namespace swo::color
