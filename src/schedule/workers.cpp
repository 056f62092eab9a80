#include "schedule/workers.hpp"

#include "schedule/coupled/coupled_worker.hpp"
#include "schedule/independent/deadlines/deadline_worker.hpp"
#include "schedule/independent/racing_worker.hpp"

namespace swo::schedule {

namespace {

/// No line may end later than the best plan does.
Guidance keeping_makespan(const Problem& problem, const Planner& planner) {
    const Cost rate = problem.weights[Term::makespan];
    return {0, rate, rate > 0 ? planner.record().value().makespan : 0};
}

class IndependentPolisher final : public Polisher {
public:
    IndependentPolisher(const Problem& problem, const LowerBounds& bounds, search::Random& random)
        : problem_(problem),
          engine_(independent::make_engine(problem, bounds, Planner::Style::guided, random)),
          priorities_(search::order_by_key(FlatArray<double>(problem.jobs.count()))) {}

    Planner& planner() override { return *engine_; }

    void improve(Cost temperature) override {
        engine_->guide(keeping_makespan(problem_, *engine_));
        engine_->improve({temperature}, priorities_);
    }

private:
    const Problem& problem_;
    std::unique_ptr<independent::Engine> engine_;
    search::Priorities priorities_;
};

class CoupledPolisher final : public Polisher {
public:
    CoupledPolisher(const Problem& problem, const LowerBounds& bounds, search::Random& random)
        : planner_(problem, bounds, Planner::Style::guided, random), search_(planner_, random, false) {}

    Planner& planner() override { return planner_; }

    void improve(Cost temperature) override {
        const coupled::Window window(planner_, {temperature});
        if (const Guidance guidance = keeping_makespan(planner_.network.problem(), planner_);
            guidance != guidance_) {
            guidance_ = guidance;
            planner_.apply(guidance);
            search_.refresh(window);
        }
        search_.improve(window, coupled::LocalSearch::kWorkPerIteration);
    }

private:
    coupled::CoupledPlanner planner_;
    coupled::LocalSearch search_;
    std::optional<Guidance> guidance_;
};

}  // namespace

std::unique_ptr<Polisher> make_polisher(const Problem& problem, const LowerBounds& bounds,
                                        search::Random& random) {
    if (problem.coupling.ties_lines()) return std::make_unique<CoupledPolisher>(problem, bounds, random);
    return std::make_unique<IndependentPolisher>(problem, bounds, random);
}

std::unique_ptr<Planner> make_planner(const Problem& problem, const LowerBounds& bounds, Planner::Style style,
                                      search::Random& random) {
    if (problem.coupling.ties_lines())
        return std::make_unique<coupled::CoupledPlanner>(problem, bounds, style, random);
    return independent::make_engine(problem, bounds, style, random);
}

std::unique_ptr<search::Worker> make_default_worker(const Problem& problem, const LowerBounds& bounds,
                                                    const search::Method& method, search::Random random,
                                                    std::shared_ptr<const search::Answer> start) {
    if (problem.coupling.ties_lines()) {
        return std::make_unique<coupled::CoupledWorker>(problem, bounds, method, random, std::move(start));
    }
    if (independent::DeadlineWorker::suits(bounds, *start)) {
        return std::make_unique<independent::DeadlineWorker>(problem, bounds, method, random,
                                                             std::move(start));
    }
    return std::make_unique<independent::RacingWorker>(problem, bounds, method, random, std::move(start));
}

}  // namespace swo::schedule
