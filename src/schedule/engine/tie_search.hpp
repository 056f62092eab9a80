#pragma once

#include "schedule/engine/polisher.hpp"
#include "schedule/engine/tie_problem.hpp"

namespace swo::schedule {

/// One short search for a plan that the rule for ties prefers. It suits every problem.
///
/// It anneals the TieProblem at temperatures far below any true cost, so the plan moves freely among equals
/// and seldom gets worse. That seldom finds the fewest line changes, since the way there leads through late
/// plans. So a long search first gives line changes a real price, and lowers it in stages until the lateness
/// is gone.
///
/// Each stage costs a copy of the problem and a load of the plan, which is about one iteration for every
/// hundred jobs.
class TieSearch {
public:
    /// Borrows all but the plans. `first` is the plan that the whole search began with, which is the nearest
    /// to the planned lines. `length` is how many iterations it is expected to get.
    TieSearch(const Problem& problem, const LowerBounds& bounds, const PlanAnswer& start,
              std::shared_ptr<const PlanAnswer> first, double length, search::Random& random,
              PolisherFactory make_polisher);

    /// One iteration, at this much of its length. False if the budget ran out.
    bool advance(double progress, const search::Budget& budget);

    /// It has its exact rank, and is never worse than the start.
    [[nodiscard]] const std::shared_ptr<const PlanAnswer>& best() const { return best_; }

private:
    void begin_stage(Index stage);
    [[nodiscard]] Cost temperature(double progress) const;
    void take_record();

    const Problem& problem_;
    const LowerBounds& bounds_;
    search::Random& random_;
    PolisherFactory make_polisher_;
    std::shared_ptr<const PlanAnswer> best_;
    Index priced_stages_;  // the last stage, which moves the ends up, comes after these

    // Of the present stage.
    std::shared_ptr<const PlanAnswer> start_;
    Index stage_ = kNone;
    std::optional<TieProblem> ties_;
    std::unique_ptr<Polisher> polisher_;
    Cost line_change_price_ = 0;
    Index since_record_taken_ = 0;
    Score taken_;
};

}  // namespace swo::schedule
