#pragma once

#include "schedule/drive/annealing.hpp"

namespace swo::schedule::loads {

/// Whether most of the work is on batch lines, and no line waits for another. The engine must hold a plan.
bool suits_load_search(Engine& engine);

/// Anneals the engine's plan with the load as the unit.
///
/// To fill loads is a packing problem, in which most moves change nothing in the cost. So the search also
/// rewards a load by the square of its fill: jobs then leave the emptier loads, until one is no longer
/// needed.
///
/// Where dates matter more than packing, the usual annealing does better. So the two share the first rounds,
/// and the one that ends better gets the others.
class LoadPhase {
public:
    explicit LoadPhase(Run& run) : run_(run) {}

    /// Takes a whole round.
    search::Task fill(search::Rounds& rounds, Annealing& annealing);

private:
    search::Task anneal_loads(search::Rounds::Stage stage);

    Run& run_;
    Index rounds_ = 0;
    bool leads_ = true;
};

}  // namespace swo::schedule::loads
