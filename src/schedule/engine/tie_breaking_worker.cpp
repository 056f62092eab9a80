#include "schedule/engine/tie_breaking_worker.hpp"

#include "schedule/engine/tuning.hpp"

namespace swo::schedule {
namespace {

double full_length(const LowerBounds& bounds, double per_job = shared_tuning::kFullLengthPerJob) {
    return std::min(shared_tuning::kLongestLength, 2 + per_job * bounds.placeable.count());
}

// A shorter search would be over once it had loaded the plan.
double least_length(const LowerBounds& bounds) {
    return 1 + bounds.placeable.count() / 100.0;
}

}  // namespace

TieBreakingWorker::TieBreakingWorker(const Problem& problem, const LowerBounds& bounds,
                                     const search::Method& method, search::Random random,
                                     std::shared_ptr<const search::Answer> start,
                                     std::unique_ptr<search::Worker> inner, PolisherFactory make_polisher)
    : problem_(problem),
      bounds_(bounds),
      random_(random),
      inner_(std::move(inner)),
      make_polisher_(make_polisher),
      waits_for_optimum_(method.algorithm == search::Algorithm::classic),
      first_(std::static_pointer_cast<const PlanAnswer>(start)),
      best_(waits_for_optimum_ && !start->warm ? nullptr : std::move(start)),
      next_interval_(least_length(bounds) / shared_tuning::kShareAtIntervals),
      has_broken_ties_(bounds.placeable.empty()) {}

bool TieBreakingWorker::inner_leads() const {
    const std::optional<search::Rank> rank = inner_->best_rank();
    return !best_ || (rank && rank->beats(best_->rank));
}

bool TieBreakingWorker::is_optimal() const {
    const std::optional<search::Rank> rank = best_rank();
    return rank && (inner_->proved_optimal() || !bounds_.plan.rank().beats(*rank));
}

void TieBreakingWorker::hear(const std::shared_ptr<const search::Answer>& best) {
    if (!best_ || best->rank.is_preferred_to(best_->rank)) best_ = best;
    inner_->hear(best);
}

/// The iterations that are kept for the end of this run.
double TieBreakingWorker::last_share(const search::Outlook& outlook) const {
    if (waits_for_optimum_ || outlook.left == search::kUnlimited) return 0;
    const double length = shared_tuning::kShareAtEnd * (outlook.done + outlook.left);
    return length < least_length(bounds_) ? 0 : length;
}

bool TieBreakingWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    // A new run has begun, or the last one has more time than it seemed to.
    if (ties_ && occasion_ == Occasion::end_of_run && outlook.left > 3 * last_share(outlook)) ties_.reset();
    if (!ties_ && !has_broken_ties_) begin_if_due(outlook);
    ++iterations_;
    has_searched_last_ = !ties_;
    if (ties_) return break_ties(budget, outlook);
    return inner_->iterate(budget, outlook.reserving(last_share(outlook)));
}

void TieBreakingWorker::begin_if_due(const search::Outlook& outlook) {
    if (is_optimal()) {
        const bool has_line_changes = exact_rank(problem_, bounds_, as_plan(*best())).ties[0] > 0;
        const double per_job =
            has_line_changes ? shared_tuning::kLineChangeLength : shared_tuning::kFullLengthPerJob;
        return begin(Occasion::optimum, std::min(full_length(bounds_, per_job), outlook.left));
    }
    if (waits_for_optimum_) return;
    if (iterations_ == 0 && best_->warm) return begin(Occasion::repair, full_length(bounds_) / 4);
    if (outlook.left <= last_share(outlook)) return begin(Occasion::end_of_run, outlook.left);
    if (iterations_ < next_interval_) return;
    next_interval_ *= shared_tuning::kIntervalGrowth;
    const double length = std::min(full_length(bounds_), shared_tuning::kShareAtIntervals * iterations_);
    const bool is_new = best_rank().value().ties[0] == search::kUnlimited;
    if (is_new && outlook.left > iterations_) begin(Occasion::interval, length);
}

void TieBreakingWorker::begin(Occasion occasion, double length) {
    ties_.emplace(problem_, bounds_, as_plan(*best()), first_, occasion == Occasion::repair ? 0 : length,
                  random_, make_polisher_);
    occasion_ = occasion;
    left_ = length;
    progress_ = 0;
}

bool TieBreakingWorker::break_ties(const search::Budget& budget, const search::Outlook& outlook) {
    if (occasion_ == Occasion::repair)
        left_ =
            std::min(left_, shared_tuning::kShareAfterRepair * (outlook.done + outlook.left) - outlook.done);
    const double left = occasion_ == Occasion::end_of_run ? outlook.left : std::min(left_, outlook.left);
    const double progress = left > 1 ? progress_ + (1 - progress_) / left : 1;
    TieSearch& ties = ties_.value();
    if (!ties.advance(progress, budget)) return false;
    progress_ = progress;
    --left_;
    if (!best_ || ties.best()->rank.is_preferred_to(best_->rank)) hear(ties.best());
    if (left_ < 1 && occasion_ != Occasion::end_of_run) {
        has_broken_ties_ = occasion_ == Occasion::optimum;
        ties_.reset();
    }
    return true;
}

}  // namespace swo::schedule
