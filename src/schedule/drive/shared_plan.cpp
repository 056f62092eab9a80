#include "schedule/drive/shared_plan.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include "schedule/engine/tuning.hpp"
#include "search/thread_group.hpp"

namespace swo::schedule {

// Where linked jobs have one line each, the searches for shops do most of the work. And in too small a group
// a job has no other line to go to.
Index SharedPlan::most_threads(const Problem& problem, const LowerBounds& bounds) {
    const Index jobs = bounds.placeable.count();
    if (!problem.allows(Technique::shared_plan) ||
        (problem.ties_lines() && !problem.eligibility.most_have_choice(bounds.placeable)))
        return 1;
    double choice = 0;
    for (const Index job : bounds.placeable) choice += 1.0 * problem.eligibility.lines_of(job).count() / jobs;
    const Index by_choice =
        std::max(2, static_cast<Index>(std::llround(choice / shared_tuning::kChoicePerThread)));
    return std::max(1, std::min({by_choice, problem.lines.count() / shared_tuning::kLeastLinesPerThread,
                                 jobs / shared_tuning::kLeastJobsPerThread}));
}

double SharedPlan::improve(const Window& window, double iterations, double progress,
                           const search::Budget& budget) {
    if (budget.threads() == nullptr) return improve_alone(window, iterations);
    if (most_threads_ == 0) most_threads_ = most_threads(problem_, bounds_);
    const Index threads = std::min(most_threads_, budget.threads()->count());
    if (threads == 1) return improve_alone(window, iterations);

    owed_ += iterations;
    const auto under_work = static_cast<double>(window.jobs().size());
    const double full_length =
        std::clamp(shared_tuning::kBatchPerJob * under_work, shared_tuning::kShortestBatch * threads,
                   shared_tuning::kLongestBatch * threads);
    const bool has_moved_on = std::abs(progress - progress_) * shared_tuning::kLeastBatches >=
                                  under_work / bounds_.placeable.count() ||
                              progress >= 1;
    if (owed_ < full_length && !has_moved_on) {
        budget.threads()->note_postponed_work();
        return 1;
    }
    progress_ = progress;
    if (owed_ < std::max(1.0 * threads, shared_tuning::kLeastBatchPerJob * under_work))
        return improve_alone(window, std::exchange(owed_, 0));
    run_batch(window, threads, budget);
    owed_ = 0;
    return 1;
}

// In a timed run a thread goes on until the work of all is done, so that none waits for a slower one.
void SharedPlan::run_batch(const Window& window, Index threads, const search::Budget& budget) {
    Planner& planner = engine_.planner();
    partition_.draw(threads, window.jobs(), std::bind_front(&Planner::line_of, &planner), random_);
    replicas_.set_count(threads);
    const std::uint64_t seed = random_.bits();
    search::ThreadGroup& thread_group = *budget.threads();
    std::atomic<double> done_by_all = 0;
    thread_group.run_all(threads, [&](Index thread) {
        const LineGroup& group = partition_.groups()[thread];
        const Window own = window.narrowed(group.jobs);
        std::unique_ptr<Engine>& replica = replicas_[thread];
        if (!replica) replica = engine_.replicate(search::Random(seed, static_cast<std::uint64_t>(thread)));
        replica->catch_up_with(engine_, group, own);
        for (double done = 0; !group.jobs.empty() && !budget.spent();) {
            if ((thread_group.must_repeat() ? done * threads : done_by_all.load()) + 0.5 * threads > owed_)
                break;
            const double step = replica->improve(own, 1);
            done += step;
            done_by_all += step;
        }
    });
    engine_.take_lines(replicas_, partition_.groups(), window);
    if (window.is_whole_plan()) planner.offer();
}

}  // namespace swo::schedule
