#include "schedule/engine/incremental_worker.hpp"

#include "schedule/engine/exhaustive.hpp"
#include "schedule/engine/first_plan.hpp"
#include "schedule/engine/knob.hpp"

namespace swo::schedule {

IncrementalWorker::IncrementalWorker(const Problem& problem, const Floors& floors, search::Random random,
                                     const PlanAnswer& start)
    : random_(random),
      plan_(problem, floors),
      blamer_(plan_),
      inserter_(plan_, random_),
      priorities_(start.priorities),
      blame_(problem.jobs.count()),
      annealer_(plan_, best_, blamer_, priorities_, random_),
      full_cycles_left_(start.warm ? 0 : KNOB(CYCLES, 2)) {
    plan_.load(start.sequences);
    best_.offer(plan_);
}

bool IncrementalWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    if (full_cycles_left_ > 0) {
        if (!search::turn_cycle(*this, priorities_, random_, budget)) return false;
        --full_cycles_left_;
    } else if (!tried_everything_) {
        proved_optimal_ = search_exhaustively(plan_, best_, budget);
        tried_everything_ = proved_optimal_ || !budget.spent();
        return tried_everything_;
    } else {
        annealer_.iterate(outlook);
    }
    return true;
}

bool IncrementalWorker::construct(const FlatArray<Index>& order, const search::Budget& budget) {
    plan_.clear();
    inserter_.append_frozen();
    plan_.guide(building_guidance(plan_));
    if (!inserter_.place_all(order, Reach::everywhere(), budget)) return false;
    best_.offer(plan_);
    return true;
}

const FlatArray<double>& IncrementalWorker::blame() {
    blamer_.record_all(blame_);
    return blame_;
}

std::int64_t IncrementalWorker::round_length() const {
    return 200;
}

std::shared_ptr<const search::Answer> IncrementalWorker::best() const {
    return best_.answer(priorities_.order(), true);
}

}  // namespace swo::schedule
