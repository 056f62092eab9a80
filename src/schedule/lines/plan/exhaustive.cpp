#include "schedule/lines/plan/exhaustive.hpp"

#include <algorithm>

namespace swo::schedule::independent {
namespace {

constexpr std::int64_t kMostSteps = 1'000'000;  // a fraction of a second

/// Fills the lines one after another, each from its front, so that nothing placed ever moves again.
class Enumeration {
public:
    Enumeration(LinePlanner& planner, const search::Budget& budget)
        : planner_(planner), plan_(planner.plan), budget_(budget) {}

    bool extend(Index first_line) {  // NOLINT(misc-no-recursion): no deeper than kMostJobsSearchedThrough
        planner_.offer();
        if (!least_reachable().beats(planner_.best_rank().value())) return true;
        for (const Index job : plan_.bounds().placeable) {
            if (plan_.line_of(job) != kNone) continue;
            for (const Index line : plan_.problem().eligibility.lines_of(job)) {
                if (line < first_line) continue;
                if (++steps_ > kMostSteps || (steps_ % 256 == 0 && budget_.spent())) return false;
                plan_.append(job, line);
                if (!plan_.penalised().is_broken() && !extend(line)) return false;
                plan_.remove(line, plan_.line(line).last(), 1);
            }
        }
        return true;
    }

private:
    [[nodiscard]] search::Rank least_reachable() const {
        Score least = plan_.score();
        for (const Index job : plan_.left_out()) {
            const Job& details = plan_.problem().jobs[job];
            least += plan_.bounds().least_for(details, job) - score_of_leaving_out(details);
            least.faults -= details.is_frozen() ? Score::kReleased : 0;
        }
        return least.rank();
    }

    LinePlanner& planner_;
    Plan& plan_;
    const search::Budget& budget_;
    std::int64_t steps_ = 0;
};

}  // namespace

bool search_exhaustively(LinePlanner& planner, const search::Budget& budget) {
    Plan& plan = planner.plan;
    if (!plan.problem().allows(Technique::exhaustive_search) ||
        plan.bounds().placeable.count() > kMostJobsSearchedThrough)
        return false;
    plan.clear();
    plan.guide({});
    const bool finished = Enumeration(planner, budget).extend(0);
    plan.clear();
    return finished;
}

}  // namespace swo::schedule::independent
