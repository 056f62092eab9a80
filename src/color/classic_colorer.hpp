#pragma once

#include "color/color_builder.hpp"
#include "search/cycle_worker.hpp"

namespace swo::color {

/// The published cycle, on a graph.
class ClassicColorer final : public search::CycleWorker {
public:
    ClassicColorer(const Graph& graph, const search::Method& method, search::Random random,
                   const ColorAnswer& start)
        : CycleWorker(method, random, start.warm ? start.priorities : FlatArray<Index>(), 0),
          graph_(graph),
          builder_(graph, method, this->random(), start) {}

    // About ten milliseconds: a colouring takes time in proportion to the edges.
    [[nodiscard]] std::int64_t round_length() const override {
        return 1 + 1'000'000 / (10'000 + static_cast<std::int64_t>(graph_.edge_count()));
    }

    [[nodiscard]] std::optional<search::Rank> best_rank() const override {
        if (builder_.best().empty()) return std::nullopt;
        return search::Rank{.cost = static_cast<double>(builder_.best_count())};
    }

    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override {
        return make_answer(builder_.best(), best_order(), true);
    }

private:
    search::Constructor& constructor() override { return builder_; }
    [[nodiscard]] search::Rank last_rank() const override {
        return {.cost = static_cast<double>(builder_.last_count())};
    }

    /// Falling degree, with noise.
    FlatArray<Index> first_order() override {
        FlatArray<double> keys(graph_.node_count());
        for (Index node = 0; node < keys.count(); ++node) {
            keys[node] = -graph_.degree(node) * (1 + 0.05 * random().fraction());
        }
        return search::order_by_key(keys);
    }

    const Graph& graph_;
    ColorBuilder builder_;
};

}  // namespace swo::color
