#pragma once

#include "schedule/engine/score.hpp"
#include "search/random.hpp"

namespace swo::schedule {

/// The annealing rule. The worsening that it will accept is drawn before a move is priced, so that most
/// moves are refused on their bound alone.
struct Acceptance {
    Cost temperature = 0;
    double missed_temperature = 0;  // above 0 only while the plan has violations that it might shed

    [[nodiscard]] Score draw_limit(search::Random& random) const {
        const double draw = random.exponential();
        return {0, static_cast<Time>(missed_temperature * draw), temperature * draw};
    }
};

}  // namespace swo::schedule
