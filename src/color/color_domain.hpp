#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "color/colors.hpp"
#include "search/run_report.hpp"
#include "search/solver.hpp"

namespace swo::color {

/// What an earlier search, of this graph or another, left behind.
struct Recollection {
    std::vector<std::pair<std::string, std::int64_t>> colors;
    std::vector<std::string> priorities;
};

/// A graph to colour, as the search sees it.
class ColorDomain final : public search::Domain {
public:
    explicit ColorDomain(std::shared_ptr<const Graph> graph, const Recollection& earlier = {});

    [[nodiscard]] const std::shared_ptr<const Graph>& graph() const { return graph_; }
    [[nodiscard]] const std::optional<search::WarmReport>& warm_report() const { return warm_report_; }

    [[nodiscard]] search::Kind kind() const override { return search::kColoring; }
    [[nodiscard]] const std::string& id_of(Index node) const override { return graph_->id_of(node); }
    [[nodiscard]] std::shared_ptr<const search::Answer> quick_answer() const override { return first_; }
    [[nodiscard]] search::Rank bound() const override { return {.cost = static_cast<double>(clique_)}; }
    [[nodiscard]] std::unique_ptr<search::Worker> make_worker(
        const search::Method& method, search::Random random,
        std::shared_ptr<const search::Answer> start) const override;

private:
    [[nodiscard]] Colors surviving_colors(const Recollection& earlier, const FlatArray<Index>& order);

    std::shared_ptr<const Graph> graph_;
    Peeling peeling_;
    Index clique_ = 0;
    std::shared_ptr<const ColorAnswer> first_;
    std::optional<search::WarmReport> warm_report_;
};

/// Starts a search in a ColorDomain again, from what an earlier one left. See Solver::start_again().
void warm_start(search::Solver& solver, const Recollection& earlier,
                const std::function<void()>& on_success = {});

/// A colouring as its users see it. It keeps its graph alive.
struct Coloring {
    std::shared_ptr<const Graph> graph;
    std::shared_ptr<const ColorAnswer> answer;
    Index lower_bound = 0;
    search::RunStats stats;
    search::Course course;
    std::optional<search::WarmReport> warm_start;
};

/// The best colouring of a moment of a search in a ColorDomain.
Coloring coloring_of(const search::Snapshot& snapshot);

}  // namespace swo::color
