#include "schedule/engine/restarting_worker.hpp"

#include <algorithm>
#include <utility>

#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

RestartingWorker::RestartingWorker(const Problem& problem, const LowerBounds& bounds, search::Random random,
                                   std::unique_ptr<search::Worker> inner, PolisherFactory make_polisher)
    : problem_(problem),
      bounds_(bounds),
      random_(random),
      inner_(std::move(inner)),
      make_polisher_(make_polisher) {}

bool RestartingWorker::suits(const LowerBounds& bounds) {
    return !bounds.placeable.empty() && bounds.placeable.count() <= shared_tuning::kMostJobsToRestart;
}

bool RestartingWorker::restart_leads() const {
    return best_ && best_->rank.beats(inner_->best_rank().value());
}

bool RestartingWorker::is_stuck() const {
    return since_gain_ > std::int64_t{shared_tuning::kPatiencePerJob} * bounds_.placeable.count();
}

bool RestartingWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    has_restarted_last_ = is_stuck() && !has_restarted_last_;
    if (has_restarted_last_) {
        descend();
        return true;
    }
    search::Outlook share = outlook;
    if (is_stuck()) share.left = std::max(1.0, outlook.left / 2);
    if (!inner_->iterate(budget, share)) return false;
    const std::optional<search::Rank> rank = best_rank();
    if (rank && (!last_gain_ || rank->beats(*last_gain_))) {
        last_gain_ = rank;
        since_gain_ = 0;
    } else if (rank) {
        ++since_gain_;
    }
    return true;
}

Draft RestartingWorker::draw_draft() {
    Draft draft{bounds_.placeable, FlatArray<Index>(problem_.jobs.count(), kNone), {}};
    std::erase_if(draft.order, [&](Index job) {
        return random_.one_in(problem_.jobs[job].optional ? 2 : shared_tuning::kLeftOutOneIn);
    });
    random_.shuffle(draft.order);
    for (const Index job : draft.order) draft.lines[job] = random_.among(problem_.eligibility.lines_of(job));
    if (!problem_.coupling.has_choice_of_times() || random_.one_in(2)) return draft;

    // Some plans need several jobs to wait together, which no order of the jobs brings about.
    const double longest_wait = shared_tuning::kLongestWait * bounds_.job_time * bounds_.placeable.count();
    draft.restraints.set_count(problem_.jobs.count());
    for (const Index job : draft.order) {
        draft.restraints[job].work =
            bounds_.jobs[job].start + static_cast<Time>(longest_wait * random_.fraction());
    }
    std::ranges::stable_sort(draft.order, {}, [&](Index job) { return draft.restraints[job].work; });
    return draft;
}

void RestartingWorker::descend() {
    if (!polisher_) polisher_ = make_polisher_(problem_, bounds_, random_);
    if (left_in_descent_ <= 0) {
        polisher_->start_from(draw_draft());
        const double jobs = bounds_.placeable.count();
        left_in_descent_ = shared_tuning::kDescentLength * jobs * jobs;
    }
    --left_in_descent_;
    const Planner& planner = polisher_->planner();
    const Cost makespan_rate = problem_.weights[Term::makespan];
    polisher_->improve(0, {0, makespan_rate, makespan_rate > 0 ? planner.record().value().makespan - 1 : 0});
    if (!planner.best_rank().value().beats(best_rank().value())) return;
    const std::shared_ptr<PlanAnswer> plan = planner.answer(best()->priorities, true);
    plan->has_local_priorities = true;
    best_ = plan;
    inner_->hear(best_);
}

}  // namespace swo::schedule
