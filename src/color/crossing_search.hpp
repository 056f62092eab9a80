#pragma once

#include <array>
#include <cstdint>
#include <limits>

#include "color/tabu_search.hpp"

namespace swo::color {

/// Two colourings with conflicts that are crossed again and again, and whose children are improved by tabu
/// search. Now and then one gives way to the best of an earlier era, which keeps the two apart. This follows
/// Moalic and Gondran's HEAD, with Galinier and Hao's partition crossover. It does best on random graphs.
class CrossingSearch {
public:
    CrossingSearch(const Graph& graph, search::Random& random);

    /// Aims at one colour fewer than the `count` of a whole colouring.
    void aim_below(const Colors& colors, Index count);

    /// Does about this much work. True once colors() has no conflict.
    bool search(std::int64_t work);

    [[nodiscard]] const Colors& colors() const { return tabu_.colors(); }

private:
    struct Member {
        Colors colors;  // empty for none
        std::int64_t conflicts = std::numeric_limits<std::int64_t>::max();
    };

    void start_child();
    void end_generation();
    [[nodiscard]] Colors crossed(const Colors& first, const Colors& second);
    [[nodiscard]] bool have_converged() const;

    const Graph& graph_;
    search::Random& random_;
    TabuSearch tabu_;
    Index color_count_ = 0;
    std::int64_t steps_per_child_;
    std::int64_t steps_left_ = 0;
    std::int64_t credit_ = 0;
    std::array<Member, 2> parents_;
    std::array<Member, 2> children_;
    std::array<Member, 2> elders_;  // the best of this era, and of the one before
    std::size_t child_ = 0;
    Index generation_ = 0;
    bool crosses_ = false;
};

}  // namespace swo::color
