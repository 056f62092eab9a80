#include "schedule/coupled/anneal/parallel_local_search.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

struct ParallelLocalSearch::Replica {
    Replica(const Network& network, search::Random own_random, bool heeds_blame)
        : random(own_random),
          planner(network.problem(), network.bounds(), Planner::Style::guided, random),
          search(planner, random, heeds_blame) {}

    search::Random random;
    CoupledPlanner planner;
    LocalSearch search;
};

ParallelLocalSearch::ParallelLocalSearch(CoupledPlanner& planner, LocalSearch& search, search::Random& random,
                                         bool heeds_blame)
    : ParallelSearch(planner.network.problem(), planner.network.bounds(), random),
      planner_(planner),
      search_(search),
      heeds_blame_(heeds_blame) {}

ParallelLocalSearch::~ParallelLocalSearch() = default;

void ParallelLocalSearch::improve(const Window& window, double work, double progress,
                                  const search::Budget& budget) {
    window_ = &window;
    weight_ = 1;
    work_on(window.jobs(), work / LocalSearch::kWorkPerIteration, progress, budget);
}

void ParallelLocalSearch::improve_alone(double iterations) {
    search_.improve(*window_, iterations * LocalSearch::kWorkPerIteration);
    weight_ = std::max(1.0, search_.weight() / std::max(1.0, iterations));
}

void ParallelLocalSearch::set_thread_count(Index threads) {
    replicas_.set_count(threads);
}

void ParallelLocalSearch::update_replica(Index thread, const LineGroup& group) {
    std::unique_ptr<Replica>& replica = replicas_[thread];
    if (!replica) replica = std::make_unique<Replica>(planner_.network, random_for(thread), heeds_blame_);
    CoupledPlanner& planner = replica->planner;
    planner.plan.catch_up_with(planner_.plan);
    planner.plan.set_own_lines(group.lines);
    for (const Index job : group.jobs) {
        planner.placer.set_step_date(job, planner_.placer.step_date(job));
        if (!planner.plan.is_placed(job)) planner.plan.set_soft_date(job, planner_.plan.soft_date(job));
    }
    replica->search.refresh(window_->narrowed(planner, group.jobs));
}

double ParallelLocalSearch::improve_replica(Index thread, const LineGroup& group) {
    Replica& replica = *replicas_[thread];
    replica.search.improve(window_->narrowed(replica.planner, group.jobs), LocalSearch::kWorkPerIteration);
    return replica.search.weight();
}

void ParallelLocalSearch::merge(const FlatArray<LineGroup>& groups) {
    planner_.plan.mark_unchanged();
    if (!take_lines(groups)) take_lines({groups.data(), 1});
    search_.refresh(*window_);
    if (window_->is_whole_plan()) planner_.offer();
}

/// False if that would break the plan, which then stays as it is.
bool ParallelLocalSearch::take_lines(std::span<const LineGroup> groups) {
    CoupledPlan& plan = planner_.plan;
    tails_.clear();
    Index thread = 0;
    for (const LineGroup& group : groups) {
        const CoupledPlan& source = replicas_[thread++]->planner.plan;
        for (Index line = 0; line < plan.line_count(); ++line) {
            if (!group.lines.contain(line)) continue;
            const FlatArray<Index>& own = plan.jobs_on(line);
            const FlatArray<Index>& wanted = source.jobs_on(line);
            const auto [own_tail, wanted_tail] = std::ranges::mismatch(own, wanted);
            tails_.emplace_back(line, std::span(wanted_tail, wanted.end()));
            plan.splice(line, static_cast<Index>(own_tail - own.begin()), own.count(), {});
        }
    }
    for (const auto& [line, jobs] : tails_)
        plan.splice(line, plan.jobs_on(line).count(), plan.jobs_on(line).count(), jobs);
    if (!plan.settle(groups.size() > 1)) {
        plan.undo();
        return false;
    }
    plan.keep();
    return true;
}

}  // namespace swo::schedule::coupled
