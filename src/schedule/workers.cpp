#include "schedule/workers.hpp"

#include "schedule/coupled/coupled_worker.hpp"
#include "schedule/deadlines/deadline_worker.hpp"
#include "schedule/independent/incremental_worker.hpp"

namespace swo::schedule {

namespace {

class IndependentPolisher final : public Polisher {
public:
    IndependentPolisher(const Problem& problem, const LowerBounds& bounds, search::Random& random)
        : engine_(independent::make_engine(problem, bounds, Planner::Style::guided, random)),
          priorities_(search::order_by_key(FlatArray<double>(problem.jobs.count()))),
          line_count_(problem.lines.count()) {}

    Planner& planner() override { return *engine_; }

    void start_from(const Draft& draft) override {
        Seed seed{Sequences(line_count_), {}, {}};
        for (const Index job : draft.order) seed.sequences[draft.lines[job]].push_back(job);
        engine_->repair(seed, {});
    }

    void improve(Cost temperature, const Guidance& guidance) override {
        engine_->guide(guidance);
        engine_->improve({temperature}, 0, priorities_, {});
    }

    void reload(const PlanAnswer& plan) override { engine_->load(plan, {}); }

private:
    std::unique_ptr<independent::Engine> engine_;
    search::Priorities priorities_;
    Index line_count_;
};

class CoupledPolisher final : public Polisher {
public:
    CoupledPolisher(const Problem& problem, const LowerBounds& bounds, search::Random& random)
        : problem_(problem),
          bounds_(bounds),
          random_(random),
          state_(std::make_unique<State>(problem, bounds, random)) {}

    Planner& planner() override { return state_->planner; }

    void start_from(const Draft& draft) override {
        state_->planner.replay(draft.order, draft.lines, draft.restraints, {});
    }

    void improve(Cost temperature, const Guidance& guidance) override {
        const coupled::Window window(state_->planner, {temperature});
        if (std::exchange(state_->guidance, guidance) != guidance) {
            state_->planner.apply(guidance);
            state_->search.refresh(window);
        }
        state_->search.improve(window, coupled::LocalSearch::kWorkPerIteration);
    }

    // The network holds copies of the rates, and all else is built on it.
    void reload(const PlanAnswer& plan) override {
        state_ = std::make_unique<State>(problem_, bounds_, random_);
        state_->planner.load(plan, {});
    }

private:
    struct State {
        State(const Problem& problem, const LowerBounds& bounds, search::Random& random)
            : planner(problem, bounds, Planner::Style::guided, random), search(planner, random, false) {}

        coupled::CoupledPlanner planner;
        coupled::LocalSearch search;
        std::optional<Guidance> guidance;
    };

    const Problem& problem_;
    const LowerBounds& bounds_;
    search::Random& random_;
    std::unique_ptr<State> state_;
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

std::unique_ptr<search::Worker> make_usual_worker(const Problem& problem, const LowerBounds& bounds,
                                                  const search::Method& method, search::Random random,
                                                  std::shared_ptr<const search::Answer> start) {
    if (problem.coupling.ties_lines())
        return std::make_unique<coupled::CoupledWorker>(problem, bounds, method, random, std::move(start));
    return std::make_unique<independent::IncrementalWorker>(problem, bounds, method, random,
                                                            std::move(start));
}

std::unique_ptr<search::Worker> make_default_worker(const Problem& problem, const LowerBounds& bounds,
                                                    const search::Method& method, search::Random random,
                                                    std::shared_ptr<const search::Answer> start) {
    if (DeadlineWorker::suits(problem, bounds, *start))
        return std::make_unique<DeadlineWorker>(problem, bounds, method, random, std::move(start));
    return make_usual_worker(problem, bounds, method, random, std::move(start));
}

}  // namespace swo::schedule
