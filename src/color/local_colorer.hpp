#pragma once

#include <array>

#include "color/clique_finder.hpp"
#include "color/crossing_search.hpp"
#include "color/weighted_search.hpp"
#include "search/domain.hpp"

namespace swo::color {

/// The default search. Two local searches race for one colour fewer than the best, and the one that has won
/// the harder races gets most of the time. A little goes to finding a clique that would prove the best
/// optimal.
class LocalColorer final : public search::Worker {
public:
    LocalColorer(const Graph& graph, const Peeling& peeling, search::Random random, const ColorAnswer& start);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override { return 30; }
    [[nodiscard]] std::optional<search::Rank> best_rank() const override {
        return search::Rank{.cost = static_cast<double>(count_)};
    }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override;
    [[nodiscard]] bool proved_optimal() const override { return cliques_.largest() >= count_; }
    std::optional<search::Sample> sample() override;
    void hear(const std::shared_ptr<const search::Answer>& best) override;

private:
    void adopt(Colors colors);
    [[nodiscard]] double share_of_weighted() const;

    const Graph& graph_;
    search::Random random_;
    WeightedSearch weighted_;
    CrossingSearch crossing_;
    CliqueFinder cliques_;
    Colors best_;
    Index count_ = 0;
    bool can_cross_ = false;
    double iterations_ = 0;

    // What each search's wins are worth: the iterations that had passed by then, so that late ones count
    // most.
    double weighted_wins_ = 0;
    double crossing_wins_ = 0;
};

}  // namespace swo::color
