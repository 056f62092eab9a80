#pragma once

#include <optional>

#include "schedule/engine/engine.hpp"
#include "schedule/lines/memetic/line_populations.hpp"
#include "schedule/lines/plan/line_planner.hpp"
#include "schedule/lines/tuning.hpp"
#include "search/rounds.hpp"

namespace swo::schedule::independent {

/// The phase that ends a round with a genetic algorithm on single lines. See LinePopulations.
class DedicatedLines {
public:
    /// It gets no time unless the engine is that of independent lines.
    DedicatedLines(Engine& engine, search::Random& random)
        : horizon_(engine.horizon()), planner_(dynamic_cast<LinePlanner*>(&engine.planner())) {
        if (planner_ != nullptr && planner_->plan.problem().allows(Technique::dedicated_lines))
            populations_.emplace(planner_->plan, random);
    }

    /// Of a round of this length.
    [[nodiscard]] double share_of(double iterations) const {
        return populations_ && !horizon_.is_under_way() ? populations_->share_of(iterations) : 0;
    }

    /// Goes on from the present plan, to the end of the round.
    search::Task breed(search::Rounds& rounds) {
        if (rounds.is_over()) co_return;
        populations_.value().begin();
        planner_->offer();
        while (rounds.goes_on()) {
            if (populations_.value().improve(tuning::kWorkPerIteration)) planner_->offer();
            co_yield search::Turn::used;
        }
    }

private:
    const RollingHorizon& horizon_;
    LinePlanner* planner_;
    std::optional<LinePopulations> populations_;
};

}  // namespace swo::schedule::independent
