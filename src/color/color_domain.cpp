#include "color/color_domain.hpp"

#include <algorithm>

#include "color/classic_colorer.hpp"
#include "color/local_colorer.hpp"

namespace swo::color {
namespace {

constexpr std::int64_t kFirstCliqueLooks = 3'000'000;

}  // namespace

ColorDomain::ColorDomain(std::shared_ptr<const Graph> graph, const Recollection& earlier)
    : graph_(std::move(graph)), peeling_(*graph_) {
    search::Random random(0);  // the bound is there before any seed is set
    CliqueFinder cliques(*graph_, peeling_);
    cliques.search(std::min(kFirstCliqueLooks, 100 * static_cast<std::int64_t>(graph_->edge_count())),
                   random);
    clique_ = cliques.largest();

    const auto offer = [&](Colors colors, const FlatArray<Index>& order, bool warm) {
        color_greedily(*graph_, order, colors);
        auto answer = make_answer(std::move(colors), order, warm);
        if (!first_ || answer->count() < first_->count()) first_ = std::move(answer);
    };
    const FlatArray<Index> order =
        search::merged_order(peeling_.order, graph_->index().find_all(earlier.priorities));
    const Colors blank(graph_->node_count(), kNone);
    if (!earlier.colors.empty()) {
        offer(surviving_colors(earlier, order), order, true);
        return;
    }
    if (!earlier.priorities.empty()) offer(blank, order, true);
    offer(blank, peeling_.order, false);
}

// Where a new edge joins two nodes of one colour, the one of higher priority keeps it.
Colors ColorDomain::surviving_colors(const Recollection& earlier, const FlatArray<Index>& order) {
    const Index count = graph_->node_count();
    search::WarmReport& report = warm_report_.emplace();
    FlatArray<std::int64_t> old(count, kNone);
    for (const auto& [id, color] : earlier.colors) {
        const Index node = graph_->index().find(id);
        if (node == kNone) {
            ++report.dropped;
        } else {
            old[node] = color;
        }
    }
    Colors colors(count, kNone);
    for (const Index node : order) {
        const std::span<const Index> neighbors = graph_->neighbors(node);
        const auto shares = [&](Index other) { return colors[other] == old[node]; };
        if (old[node] < 0) {
            ++report.added;
        } else if (old[node] >= count || std::any_of(neighbors.begin(), neighbors.end(), shares)) {
            ++report.repaired;
        } else {
            ++report.kept;
            colors[node] = static_cast<Index>(old[node]);
        }
    }
    return colors;
}

std::unique_ptr<search::Worker> ColorDomain::make_worker(const search::Method& method, search::Random random,
                                                         std::shared_ptr<const search::Answer> start) const {
    if (method.algorithm == search::Algorithm::classic) {
        return std::make_unique<ClassicColorer>(*graph_, method, random, as_colors(*start));
    }
    return std::make_unique<LocalColorer>(*graph_, peeling_, random, as_colors(*start));
}

void warm_start(search::Solver& solver, const Recollection& earlier,
                const std::function<void()>& on_success) {
    const auto make_domain = [&]() -> std::shared_ptr<const search::Domain> {
        if (earlier.colors.empty() && earlier.priorities.empty()) return nullptr;
        return std::make_shared<ColorDomain>(
            static_cast<const ColorDomain&>(*solver.snapshot().domain).graph(), earlier);
    };
    solver.start_again(make_domain, on_success);
}

Coloring coloring_of(const search::Snapshot& snapshot) {
    const auto& domain = static_cast<const ColorDomain&>(*snapshot.domain);
    const bool is_proved = snapshot.stopped_by == search::StopReason::optimal;
    return {domain.graph(),
            std::static_pointer_cast<const ColorAnswer>(snapshot.best),
            static_cast<Index>(is_proved ? snapshot.best->rank.cost : domain.bound().cost),
            search::stats_of(snapshot),
            search::course_of(snapshot),
            domain.warm_report()};
}

}  // namespace swo::color
