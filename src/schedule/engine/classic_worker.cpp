#include "schedule/engine/classic_worker.hpp"

#include <algorithm>

namespace swo::schedule {
namespace {

// Enough to shuffle jobs with equally many lines, and to mix them with those that have one more or fewer.
constexpr double kFirstOrderNoise = 2;

}  // namespace

ClassicWorker::ClassicWorker(const Problem& problem, const Floors& floors, search::Random random,
                             const PlanAnswer& start, EngineFactory make_engine)
    : problem_(problem),
      floors_(floors),
      random_(random),
      engine_(make_engine(problem, floors, Engine::Style::published, random_)),
      priorities_(start.priorities) {
    engine_->guide({.overrun_rate = problem.weights[Term::makespan]});
    if (!start.warm) restart();
}

void ClassicWorker::restart() {
    FlatArray<double> keys(problem_.jobs.count());
    for (Index job = 0; job < keys.count(); ++job) {
        keys[job] = problem_.eligibility.lines_of(job).count() + kFirstOrderNoise * random_.fraction();
    }
    priorities_ = search::Priorities::by_key(keys);
    since_restart_ = 0;
}

bool ClassicWorker::iterate(const search::Budget& budget, const search::Outlook& /*outlook*/) {
    if (since_restart_ >= std::max(1, floors_.placeable.count() / 2)) restart();
    const std::optional<search::Rank> before = best_rank();
    last_order_ = priorities_.order();
    const bool whole = search::turn_cycle(*engine_, priorities_, random_, budget);
    if (const auto after = best_rank(); after && (!before || after->beats(*before))) {
        best_order_ = last_order_;
    }
    since_restart_ += whole ? 1 : 0;
    return whole;
}

// About ten milliseconds: a plan takes time in the square of its jobs.
std::int64_t ClassicWorker::round_length() const {
    const std::int64_t jobs = 1 + floors_.placeable.count();
    return std::clamp<std::int64_t>(200'000 / (jobs * jobs), 1, 100);
}

}  // namespace swo::schedule
