#include "schedule/lines/plan/line_reorderer.hpp"

#include <algorithm>
#include <numeric>

namespace swo::schedule::independent {
namespace {

// The paper does not say how long the pass is.
constexpr int kTurnsPerLine = 5;

}  // namespace

LineReorderer::LineReorderer(Plan& plan, const Blame& blame, search::Random& random)
    : plan_(plan),
      plan_blame_(blame),
      random_(random),
      inserter_(plan, random),
      members_(plan.line_count()),
      job_blame_(plan.problem().jobs.count()) {}

void LineReorderer::reorder_all(const FlatArray<Index>& order, const search::Budget& budget) {
    for (FlatArray<Index>& members : members_) members.clear();
    for (const Index job : order) {
        if (plan_.bounds().jobs[job].placeable && plan_.line_of(job) != kNone) {
            members_[plan_.line_of(job)].push_back(job);
        }
    }
    for (Index line = 0; line < plan_.line_count() && !budget.spent(); ++line) {
        if (members_[line].count() > 1) reorder(line, budget);
    }
}

void LineReorderer::reorder(Index line, const search::Budget& budget) {
    line_ = line;
    best_score_ = plan_.score();
    plan_.copy_jobs(line, best_jobs_);
    FlatArray<Index> first_order(members_[line].count());
    std::iota(first_order.begin(), first_order.end(), 0);
    search::Priorities priorities(std::move(first_order));
    for (int turn = 0; turn < kTurnsPerLine; ++turn) {
        if (!search::turn_cycle(*this, priorities, random_, budget)) break;
    }
    plan_.load(line, best_jobs_);
}

bool LineReorderer::construct(const FlatArray<Index>& order, const search::Budget& budget) {
    plan_.remove(line_, 1, plan_.line(line_).last());
    if (plan_.guidance().overrun_rate > 0) plan_.retarget(plan_.makespan());
    for (const Index member : order) {
        if (budget.spent()) return false;
        const Index job = members_[line_][member];
        if (const auto insertion = inserter_.find_on(job, line_)) plan_.insert(job, *insertion);
    }
    if (const Score score = plan_.score(); score < best_score_) {
        best_score_ = score;
        plan_.copy_jobs(line_, best_jobs_);
    }
    return true;
}

const FlatArray<double>& LineReorderer::blame() {
    plan_blame_.record(line_, 1, plan_.line(line_).last(), job_blame_);
    member_blame_.clear();
    for (const Index job : members_[line_]) {
        member_blame_.push_back(plan_.line_of(job) == kNone ? plan_blame_.scale().of_left_out(job)
                                                            : job_blame_[job]);
    }
    return member_blame_;
}

}  // namespace swo::schedule::independent
