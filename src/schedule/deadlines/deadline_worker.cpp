#include "schedule/deadlines/deadline_worker.hpp"

#include <algorithm>
#include <utility>

#include "schedule/engine/tuning.hpp"
#include "schedule/workers.hpp"

namespace swo::schedule {
namespace {

bool misses_more_than_it_must(const search::Rank& rank, const LowerBounds& bounds) {
    return rank.faults[2] > bounds.plan.missed;
}

bool is_long(const LowerBounds& bounds) {
    return bounds.placeable.count() > shared_tuning::kMostJobsForBreakout;
}

double trial_length(const LowerBounds& bounds) {
    const double jobs = bounds.placeable.count();
    return std::min(shared_tuning::kTrial + shared_tuning::kTrialPerJob * jobs,
                    shared_tuning::kLongTrial + shared_tuning::kLongTrialPerJob * jobs);
}

}  // namespace

DeadlineWorker::DeadlineWorker(const Problem& problem, const LowerBounds& bounds,
                               const search::Method& method, search::Random random,
                               std::shared_ptr<const search::Answer> start)
    : problem_(problem),
      bounds_(bounds),
      method_(method),
      random_(random),
      start_(start),
      best_(start),
      hard_(make_usual_worker(problem, bounds, method, random, std::move(start))),
      rounds_(shared_tuning::kFirstRound * trial_length(bounds),
              shared_tuning::kLongestRound * trial_length(bounds), shared_tuning::kRoundGrowth) {}

// Longest lags are missed too, but they do not become dates.
bool DeadlineWorker::suits(const Problem& problem, const LowerBounds& bounds, const search::Answer& start) {
    const auto has_hard_end = [&](Index job) { return bounds.hard_end(problem.jobs[job], job) != kNever; };
    return bounds.placeable.count() >= shared_tuning::kLeastJobsForStages &&
           misses_more_than_it_must(start.rank, bounds) &&
           std::ranges::any_of(bounds.placeable, has_hard_end);
}

bool DeadlineWorker::hard_leads() const {
    const std::optional<search::Rank> rank = hard_->best_rank();
    return rank && !best_->rank.beats(*rank);
}

bool DeadlineWorker::meets_deadlines() const {
    return !misses_more_than_it_must(best_rank().value(), bounds_);
}

void DeadlineWorker::hear(const std::shared_ptr<const search::Answer>& best) {
    if (best->rank.beats(best_->rank)) best_ = best;
    hard_->hear(best);
}

bool DeadlineWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    if (stage_ == Stage::trial && meets_deadlines()) stage_ = Stage::settled;
    if (stage_ == Stage::settled) return hard_->iterate(budget, outlook);
    if (stage_ == Stage::trial && ++done_in_stage_ < trial_length(bounds_))
        return hard_->iterate(budget, outlook);

    const double before = rounds_.progress();
    const double step = rounds_.advance(outlook) ? rounds_.progress() : rounds_.progress() - before;
    if (const Stage stage = stage_due(); stage != stage_) enter(stage, budget);
    const auto until = [&](double progress) {
        return search::Outlook{done_in_stage_++, std::max(1.0, (progress - rounds_.progress()) / step)};
    };
    if (stage_ == Stage::soft) return search_softly(budget, until(soft_until()));
    if (stage_ != Stage::breakout) return hard_->iterate(budget, until(1));
    if (breakout_.value().iterate())
        breakout_meets_deadlines_ = judge(breakout_.value().present(), budget).value_or(false);
    return true;
}

double DeadlineWorker::soft_until() const {
    return soft_meets_deadlines_ ? shared_tuning::kBreakoutUntil : shared_tuning::kSoftUntil;
}

DeadlineWorker::Stage DeadlineWorker::stage_due() const {
    if (rounds_.progress() <= soft_until()) return Stage::soft;
    if (stage_ == Stage::hard) return Stage::hard;
    const bool needs_breakout = !breakout_meets_deadlines_ && !is_long(bounds_);
    return needs_breakout && rounds_.progress() <= shared_tuning::kBreakoutUntil ? Stage::breakout
                                                                                 : Stage::hard;
}

void DeadlineWorker::enter(Stage stage, const search::Budget& budget) {
    if (!judge_) {
        judge_ = make_planner(problem_, bounds_, Planner::Style::guided, random_);
        const SoftDeadlines& soft = soft_problem_.emplace(problem_, bounds_);
        soft_ =
            make_usual_worker(soft.problem(), soft.bounds(), method_, search::Random(random_.bits()), start_);
        if (!is_long(bounds_)) breakout_.emplace(problem_, bounds_, random_);
    }
    if (stage_ == Stage::soft && soft_->best_rank()) judge_soft_search(budget);
    best_ = best();
    breakout_meets_deadlines_ = false;
    if (stage == Stage::breakout) {
        const bool seeks_cheaper_plan = meets_deadlines() && soft_->best_rank();
        breakout_.value().begin(as_plan(seeks_cheaper_plan ? *soft_->best() : *best_));
    } else if (is_long(bounds_) && !soft_meets_deadlines_) {
        hard_->hear(best_);
    } else if (stage != Stage::soft) {
        auto warm = std::make_shared<PlanAnswer>(as_plan(*best_));
        warm->warm = true;
        hard_ =
            make_usual_worker(problem_, bounds_, method_, search::Random(random_.bits()), std::move(warm));
    }
    stage_ = stage;
    done_in_stage_ = 0;
}

// Judging takes a pass over the plan, so a large plan is judged less often.
bool DeadlineWorker::search_softly(const search::Budget& budget, const search::Outlook& outlook) {
    if (!soft_->iterate(budget, outlook)) return false;
    const search::Rank rank = soft_->best_rank().value();
    const Index interval = 1 + bounds_.placeable.count() / shared_tuning::kJobsJudgedPerIteration;
    if (static_cast<std::int64_t>(outlook.done) % interval == 0 &&
        (!judged_rank_ || rank.beats(*judged_rank_))) {
        judge_soft_search(budget);
    }
    return true;
}

void DeadlineWorker::judge_soft_search(const search::Budget& budget) {
    const std::optional<bool> meets = judge(as_plan(*soft_->best()), budget);
    if (!meets) return;
    judged_rank_ = soft_->best_rank();
    soft_meets_deadlines_ = *meets;
}

// Times the plan by the true rules, and keeps it if it is the best. Returns whether it meets the deadlines,
// or nothing if the budget ran out.
std::optional<bool> DeadlineWorker::judge(const PlanAnswer& plan, const search::Budget& budget) {
    if (!judge_->load(plan, budget)) return std::nullopt;
    if (const auto rank = judge_->best_rank(); rank && rank->beats(best_->rank))
        best_ = judge_->answer(best_->priorities, true);
    return !misses_more_than_it_must(judge_->score().rank(), bounds_);
}

}  // namespace swo::schedule
