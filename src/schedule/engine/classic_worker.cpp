#include "schedule/engine/classic_worker.hpp"

#include <algorithm>

namespace swo::schedule {
namespace {

// Enough to shuffle jobs with equally many lines, and to mix them with those that have one more or fewer.
constexpr double kFirstOrderNoise = 2;

}  // namespace

ClassicWorker::ClassicWorker(const Problem& problem, const Floors& floors, search::Random random,
                             const PlanAnswer& start)
    : random_(random),
      plan_(problem, floors),
      blamer_(plan_),
      inserter_(plan_, random_),
      reorderer_(plan_, blamer_, random_),
      priorities_(start.priorities),
      blame_(problem.jobs.count()) {
    if (!start.warm) restart();
}

void ClassicWorker::restart() {
    const Problem& problem = plan_.problem();
    FlatArray<double> keys(problem.jobs.count());
    for (Index job = 0; job < keys.count(); ++job) {
        keys[job] = problem.eligibility.lines_of(job).count() + kFirstOrderNoise * random_.fraction();
    }
    priorities_ = search::Priorities::by_key(keys);
    since_restart_ = 0;
}

bool ClassicWorker::iterate(const search::Budget& budget, const search::Outlook& /*outlook*/) {
    if (since_restart_ >= std::max(1, plan_.floors().placeable.count() / 2)) restart();
    if (!search::turn_cycle(*this, priorities_, random_, budget)) return false;
    ++since_restart_;
    return true;
}

bool ClassicWorker::construct(const FlatArray<Index>& order, const search::Budget& budget) {
    plan_.clear();
    inserter_.append_frozen();
    plan_.guide({.overrun_rate = plan_.problem().weights[Term::makespan], .target = plan_.makespan()});
    if (!inserter_.place_all(order, Reach::everywhere(), budget)) return false;
    reorderer_.reorder_all(order, budget);
    if (best_.offer(plan_)) best_order_ = order;
    return true;
}

const FlatArray<double>& ClassicWorker::blame() {
    blamer_.record_all(blame_);
    return blame_;
}

std::int64_t ClassicWorker::round_length() const {
    const std::int64_t jobs = 1 + plan_.floors().placeable.count();
    return std::clamp<std::int64_t>(200'000 / (jobs * jobs), 1, 100);
}

std::shared_ptr<const search::Answer> ClassicWorker::best() const {
    return best_.answer(best_order_, true);
}

}  // namespace swo::schedule
