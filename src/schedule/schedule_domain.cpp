#include "schedule/schedule_domain.hpp"

#include <algorithm>
#include <utility>

#include "schedule/drive/first_plan.hpp"
#include "schedule/drive/hedging.hpp"
#include "schedule/drive/run.hpp"
#include "schedule/drive/shared_plan.hpp"
#include "schedule/drive/tie_problem.hpp"
#include "schedule/preview.hpp"
#include "schedule/result/timetable.hpp"

namespace swo::schedule {

ScheduleDomain::ScheduleDomain(const std::shared_ptr<const Problem>& problem, const Recollection& earlier,
                               const search::Budget& budget)
    : ScheduleDomain(problem, Precedent(*problem, earlier), budget) {}

ScheduleDomain::ScheduleDomain(std::shared_ptr<const Problem> problem, Precedent earlier,
                               const search::Budget& budget)
    : problem_(std::move(problem)), earlier_(std::move(earlier)) {
    if (std::optional<RetimedPlan> plan = preview_of(problem_, earlier_.seed)) {
        plan->answer->warm = earlier_.is_searched;
        timed_ = preview_ = plan->answer;
        timetable_ = std::make_shared<const Solution>(std::move(plan->timetable));
    }
    warm_report_ = earlier_.report_on(*problem_, (preview_ ? preview_ : start(budget).plan)->sequences);
}

const ScheduleDomain::Start& ScheduleDomain::start(const search::Budget& budget) const {
    return start_.get([&] {
        const std::shared_ptr<const Problem> searched = hedged(problem_);
        Start start{searched, LowerBounds(*searched)};
        const auto plan = std::make_shared<PlanAnswer>(
            preview_ ? *preview_ : *first_plan(*searched, start.bounds, earlier_.seed, budget));
        if (preview_) plan->rank = exact_rank(*searched, start.bounds, *plan);
        plan->warm = plan->warm && earlier_.is_searched;
        start.plan = plan;
        return start;
    });
}

const Decomposition* ScheduleDomain::decomposition() const {
    const auto find = [this] {
        return searched().ties_lines() ? Decomposition::find(searched(), bounds(), *start().plan) : nullptr;
    };
    return decomposition_.get(find).get();
}

std::shared_ptr<const Solution> ScheduleDomain::known_timetable(
    const std::shared_ptr<const search::Answer>& answer) const {
    const std::lock_guard lock(timetable_mutex_);
    return answer == timed_ ? timetable_ : nullptr;
}

std::shared_ptr<const Solution> ScheduleDomain::timetable_of(
    const std::shared_ptr<const search::Answer>& answer) const {
    if (std::shared_ptr<const Solution> known = known_timetable(answer)) return known;
    auto timetable = std::make_shared<const Solution>(bare_timetable(problem_, as_plan(*answer)));
    const std::lock_guard lock(timetable_mutex_);
    timed_ = answer;
    timetable_ = timetable;
    return timetable;
}

// The jobs that have no choice cost the same in both problems.
double ScheduleDomain::cost_of(const search::Answer& answer) const {
    return start().searched == problem_ ? answer.rank.cost
                                        : exact_rank(*problem_, bounds(), as_plan(answer)).cost;
}

// Parts get work by their numbers of jobs, so the largest decides.
Index ScheduleDomain::most_threads_per_worker(const search::Method& method) const {
    if (method.algorithm == search::Algorithm::classic) return 1;
    const Decomposition* const split = decomposition();
    if (split == nullptr) return SharedPlan::most_threads(searched(), bounds());
    const auto has_most_jobs = [&](const auto& part) {
        return 2 * part->jobs.count() > bounds().placeable.count();
    };
    const auto part = std::ranges::find_if(split->parts, has_most_jobs);
    return part == split->parts.end() ? 1 : SharedPlan::most_threads((*part)->problem, (*part)->bounds);
}

std::unique_ptr<search::Worker> ScheduleDomain::make_worker(
    const search::Method& method, search::Random random, std::shared_ptr<const search::Answer> start) const {
    auto run = std::make_unique<Run>(searched(), bounds(), method, random,
                                     std::static_pointer_cast<const PlanAnswer>(start), Scope::whole,
                                     decomposition());
    // The published method is measured by its own plans.
    if (start->warm || method.algorithm != search::Algorithm::classic) run->hear(start);
    return run;
}

}  // namespace swo::schedule
