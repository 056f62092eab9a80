#include "schedule/drive/restarts.hpp"

#include <algorithm>

#include "schedule/drive/engines.hpp"
#include "schedule/engine/route_choice.hpp"
#include "schedule/engine/tuning.hpp"

namespace swo::schedule {
namespace {

Draft draw_draft(const Problem& problem, const LowerBounds& bounds, search::Random& random) {
    Draft draft{.order = bounds.placeable, .lines = FlatArray<Index>(problem.jobs.count(), kNone)};
    std::erase_if(draft.order, [&](Index job) {
        return random.one_in(problem.jobs[job].optional ? 2 : shared_tuning::kLeftOutOneIn);
    });
    random.shuffle(draft.order);
    for (const Index job : draft.order) draft.lines[job] = random.among(problem.eligibility.lines_of(job));
    FlatArray<Index> routed = draft.order;
    routed.insert(routed.end(), bounds.avoidable.begin(), bounds.avoidable.end());
    if (!bounds.avoidable.empty()) random.shuffle(routed);
    draft.not_chosen = jobs_not_chosen(problem, bounds, routed);
    if (problem.uses(Rule::modes)) draft.modes.assign(problem.jobs.size(), kNone);
    if (problem.uses(Rule::batches)) draft.labels.assign(problem.jobs.size(), kNone);
    for (const Index job : draft.order) {
        if (problem.uses(Rule::modes) && problem.modes.count(job) > 0)
            draft.modes[job] = random.below(problem.modes.count(job));
        if (problem.uses(Rule::batches)) draft.labels[job] = random.one_in(2) ? 0 : job;
    }
    if (!problem.has_choice_of_times() || random.one_in(2)) return draft;

    // Some plans need several jobs to wait together, which no order of the jobs brings about.
    const double longest_wait = shared_tuning::kLongestWait * bounds.job_time * bounds.placeable.count();
    draft.restraints.set_count(problem.jobs.count());
    for (const Index job : draft.order)
        draft.restraints[job].work =
            bounds.jobs[job].start + static_cast<Time>(longest_wait * random.fraction());
    std::ranges::stable_sort(draft.order, {}, [&](Index job) { return draft.restraints[job].work; });
    return draft;
}

search::Task descend_from_drafts(Run& run) {
    const std::unique_ptr<Engine> engine =
        make_engine(run.problem(), run.bounds(), run.method(), search::Random(run.random().bits()));
    const Planner& planner = engine->planner();
    const FlatArray<Index>& jobs = run.bounds().placeable;
    const Cost makespan_rate = run.problem().weights[Term::makespan];
    while (true) {
        engine->start_from(draw_draft(run.problem(), run.bounds(), run.random()));
        for (Index done = 0; done < shared_tuning::kDescentLength * jobs.count() * jobs.count(); ++done) {
            engine->guide({0, makespan_rate, makespan_rate > 0 ? planner.record().value().makespan - 1 : 0});
            engine->improve({jobs, {}}, 1);
            if (planner.best_rank().value().beats(run.best_rank().value()))
                run.hear(planner.searched_answer(run.start()->priorities));
            co_yield search::Turn::used;
        }
    }
}

}  // namespace

bool suits_restarts(const Run& run) {
    const Index jobs = run.bounds().placeable.count();
    return run.method().algorithm != search::Algorithm::classic && jobs > 0 &&
           jobs <= shared_tuning::kMostJobsToRestart;
}

search::Task restart_when_stuck(Run& run) {
    search::Task descents = descend_from_drafts(run);
    const std::int64_t patience =
        std::int64_t{shared_tuning::kPatiencePerJob} * run.bounds().placeable.count();
    search::Rank last_gain = run.best_rank().value();
    for (std::int64_t fruitless = 0;; ++fruitless) {
        if (fruitless > patience) {
            co_yield descents.resume();
            run.set_outlook(run.outlook().within(run.outlook().done, run.outlook().left / 2));
        }
        co_yield search::Turn::passed;
        if (run.best_rank().value().beats(last_gain)) {
            last_gain = run.best_rank().value();
            fruitless = 0;
        }
    }
}

}  // namespace swo::schedule
