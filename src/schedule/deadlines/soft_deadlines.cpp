#include "schedule/deadlines/soft_deadlines.hpp"

#include "schedule/engine/blame_scale.hpp"
#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

SoftDeadlines::SoftDeadlines(const Problem& hard, const LowerBounds& hard_bounds)
    : hard_(hard),
      rate_(shared_tuning::kSoftRate * BlameScale(hard, hard_bounds).missed_rate),
      problem_(hard),
      hard_ends_(hard.jobs.count(), kNever),
      bounds_(soften(hard_bounds)) {}

const Problem& SoftDeadlines::soften(const LowerBounds& hard_bounds) {
    for (const Index index : hard_bounds.placeable) {
        Job& job = problem_.jobs[index];
        if (job.optional) continue;
        const Time end = hard_ends_[index] = hard_bounds.hard_end(job, index);
        if (end == kNever) continue;
        job.deadline = job.pinned_start = kNever;
        if (job.due == kNever) {
            job.due = end;
            job.late_charge = 0;
        } else {
            job.planned_end = end;
        }
        weigh(index, 1);
    }
    if (softens_bans(hard_)) {
        ban_cost_ = shared_tuning::kBanCost * rate_ * hard_bounds.job_time;
        problem_.changeovers.price_bans(ban_cost_);
    }
    problem_.rules = find_rules(problem_);
    return problem_;
}

void SoftDeadlines::weigh(Index job, double factor) {
    if (hard_ends_[job] == kNever) return;
    Job& soft = problem_.jobs[job];
    if (hard_.jobs[job].due == kNever) {
        soft.tardiness_rate = factor * rate_;
    } else {
        soft.delay_rate = factor * rate_;
    }
}

}  // namespace swo::schedule
