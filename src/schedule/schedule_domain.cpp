#include "schedule/schedule_domain.hpp"

#include <algorithm>
#include <utility>

#include "schedule/drive/first_plan.hpp"
#include "schedule/drive/hedging.hpp"
#include "schedule/drive/run.hpp"
#include "schedule/drive/shared_plan.hpp"
#include "schedule/drive/tie_problem.hpp"
#include "schedule/result/retiming.hpp"
#include "schedule/result/timetable.hpp"

namespace swo::schedule {
namespace {

/// Whether a repair would try nothing more once it had retimed the seed like this.
bool needs_no_repair(const RetimedPlan& plan, const Seed& seed) {
    const Problem& problem = *plan.timetable.problem;
    const search::Rank& rank = plan.answer->rank;
    if (seed.is_binding) return rank.released == 0 || !problem.ties_lines();
    return seed.knows_planned && !problem.uses(Rule::links) && rank.released == 0 && rank.missed == 0;
}

/// Locks alone would call for the coupled engine, which takes several times as long to set up. But a repair
/// keeps the order of the jobs that it can, so it seldom breaks a lock even if it knows of none.
std::optional<RetimedPlan> repair_blind_to_locks(const std::shared_ptr<const Problem>& problem,
                                                 const Seed& seed) {
    if (!problem->uses(Rule::locks) || problem->uses(Rule::links) || !can_be_retimed(*problem))
        return std::nullopt;
    const auto unlocked = std::make_shared<Problem>(*problem);
    unlocked->locks = {};
    unlocked->rules = unlocked->rules - RuleSet{Rule::locks};
    const std::shared_ptr<const Problem> searched = hedged(unlocked);
    const std::shared_ptr<const PlanAnswer> repaired = first_plan(*searched, LowerBounds(*searched), seed);
    std::optional<RetimedPlan> plan =
        retime(problem, {.sequences = repaired->sequences, .priorities = repaired->priorities});
    if (!plan || plan->answer->rank.released > 0) return std::nullopt;
    plan->answer->added = repaired->added;
    return plan;
}

std::optional<RetimedPlan> preview_of(const std::shared_ptr<const Problem>& problem, const Seed& seed) {
    if (seed.sequences.empty() || !(seed.is_binding || seed.knows_planned)) return std::nullopt;
    std::optional<RetimedPlan> plan = retime(problem, seed);
    return plan && needs_no_repair(*plan, seed) ? std::move(plan) : repair_blind_to_locks(problem, seed);
}

}  // namespace

ScheduleDomain::ScheduleDomain(const std::shared_ptr<const Problem>& problem, const Recollection& earlier)
    : ScheduleDomain(problem, Precedent(*problem, earlier)) {}

ScheduleDomain::ScheduleDomain(std::shared_ptr<const Problem> problem, Precedent earlier)
    : problem_(std::move(problem)), earlier_(std::move(earlier)) {
    if (std::optional<RetimedPlan> plan = preview_of(problem_, earlier_.seed)) {
        plan->answer->warm = earlier_.is_searched;
        timed_ = preview_ = plan->answer;
        timetable_ = std::make_shared<const Solution>(std::move(plan->timetable));
    }
    warm_report_ = earlier_.report_on(*problem_, plan_in_hand()->sequences);
}

const ScheduleDomain::Start& ScheduleDomain::start() const {
    return start_.get([this] {
        const std::shared_ptr<const Problem> searched = hedged(problem_);
        Start start{searched, LowerBounds(*searched)};
        const Seed seed = preview_ ? Seed{.sequences = preview_->sequences,
                                          .priorities = preview_->priorities,
                                          .is_binding = true}
                                   : earlier_.seed;
        const auto plan = std::make_shared<PlanAnswer>(*first_plan(*searched, start.bounds, seed));
        plan->warm = plan->warm && earlier_.is_searched;
        if (preview_) plan->added = preview_->added;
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

std::shared_ptr<const Solution> ScheduleDomain::timetable_of(
    const std::shared_ptr<const search::Answer>& answer) const {
    std::unique_lock lock(timetable_mutex_);
    if (answer == timed_) return timetable_;
    lock.unlock();
    auto timetable = std::make_shared<const Solution>(make_timetable(problem_, as_plan(*answer)));
    lock.lock();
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
