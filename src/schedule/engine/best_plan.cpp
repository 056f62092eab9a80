#include "schedule/engine/best_plan.hpp"

namespace swo::schedule {

bool BestPlan::consider(const Plan& plan) {
    const Score score = plan.score();
    if (score.is_broken() || (score_ && !score.rank().beats(score_->rank()))) return false;
    score_ = score;
    makespan_ = plan.makespan();
    sequences_.set_count(plan.line_count());
    versions_.set_count(plan.line_count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        if (versions_[line] == plan.line(line).version) continue;
        versions_[line] = plan.line(line).version;
        plan.copy_jobs(line, sequences_[line]);
    }
    return true;
}

std::optional<search::Rank> BestPlan::rank() const {
    return score_ ? std::optional(score_->rank()) : std::nullopt;
}

std::shared_ptr<PlanAnswer> BestPlan::answer(const FlatArray<Index>& priorities, bool warm) const {
    auto answer = std::make_shared<PlanAnswer>();
    answer->rank = score_.value().rank();
    answer->priorities = priorities;
    answer->sequences = sequences_;
    answer->warm = warm;
    return answer;
}

}  // namespace swo::schedule
