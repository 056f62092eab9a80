#include "schedule/drive/published_cycle.hpp"

#include <algorithm>

#include "schedule/drive/engines.hpp"
#include "schedule/drive/recombiner.hpp"
#include "search/cycle_worker.hpp"

namespace swo::schedule {
namespace {

// Enough to shuffle jobs with equally many lines, and to mix them with those that have one more or fewer.
constexpr double kFirstOrderNoise = 2;

class PublishedCycle final : public search::CycleWorker {
public:
    explicit PublishedCycle(const Run& run)
        : CycleWorker(run.method(), run.engine_random(),
                      run.start()->warm ? run.start()->priorities : FlatArray<Index>(),
                      std::max(1, run.bounds().placeable.count() / 2)),
          problem_(run.problem()),
          planner_(make_planner(problem_, run.bounds(), Planner::Style::published, random())) {
        planner_->guide({.overrun_rate = problem_.weights[Term::makespan]});
    }

    [[nodiscard]] std::optional<search::Rank> best_rank() const override { return planner_->best_rank(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override {
        return planner_->answer(best_order(), true);
    }
    Planner& constructor() override { return *planner_; }

private:
    FlatArray<Index> first_order() override {
        FlatArray<double> keys(problem_.jobs.count());
        for (Index job = 0; job < keys.count(); ++job)
            keys[job] = problem_.eligibility.lines_of(job).count() + kFirstOrderNoise * random().fraction();
        return search::order_by_key(keys);
    }

    [[nodiscard]] search::Rank last_rank() const override { return planner_->score().rank(); }

    const Problem& problem_;
    std::unique_ptr<Planner> planner_;
};

}  // namespace

search::Task turn_published_cycle(Run& run) {
    PublishedCycle cycle(run);
    run.take_samples_from(cycle);
    std::optional<Recombiner> recombiner;
    if (Recombiner::suits(run.problem(), run.method())) recombiner.emplace(run.problem(), run.bounds());
    while (true) {
        const bool is_done = cycle.iterate(run.budget(), run.outlook());
        if (is_done && recombiner) recombiner->follow(cycle.constructor(), run.budget(), run.outlook());
        const std::optional<search::Rank> rank = cycle.best_rank();
        if (rank && (!run.best_rank() || rank->beats(*run.best_rank()))) run.hear(cycle.best());
        co_yield is_done ? search::Turn::used : search::Turn::interrupted;
    }
}

}  // namespace swo::schedule
