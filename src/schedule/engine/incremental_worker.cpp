#include "schedule/engine/incremental_worker.hpp"

#include "schedule/engine/knob.hpp"

namespace swo::schedule {

IncrementalWorker::IncrementalWorker(const Problem& problem, const Floors& floors, search::Random random,
                                     const PlanAnswer& start, EngineFactory make_engine)
    : random_(random),
      engine_(make_engine(problem, floors, Engine::Style::guided, random_)),
      priorities_(start.priorities),
      annealer_(problem, floors, *engine_, start.warm),
      full_cycles_left_(start.warm ? 0 : KNOB(CYCLES, 2)) {
    engine_->load(start);
}

bool IncrementalWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    if (full_cycles_left_ > 0) {
        if (!search::turn_cycle(*engine_, priorities_, random_, budget)) return false;
        --full_cycles_left_;
    } else if (!tried_proof_) {
        proved_optimal_ = engine_->prove_optimal(budget);
        tried_proof_ = proved_optimal_ || !budget.spent();
        return tried_proof_;
    } else {
        annealer_.iterate(outlook, priorities_);
    }
    return true;
}

}  // namespace swo::schedule
