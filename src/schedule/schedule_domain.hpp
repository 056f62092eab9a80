#pragma once

#include <memory>

#include "schedule/engine/planner.hpp"
#include "schedule/parts/decomposition.hpp"
#include "schedule/warm_start.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

/// A scheduling problem, as the search sees it.
class ScheduleDomain final : public search::Domain {
public:
    explicit ScheduleDomain(std::shared_ptr<const Problem> problem, const Recollection& earlier = {});

    [[nodiscard]] const std::shared_ptr<const Problem>& problem() const { return problem_; }
    /// What the search works on, and its bounds.
    [[nodiscard]] const Problem& searched() const { return *searched_; }
    [[nodiscard]] const LowerBounds& bounds() const { return bounds_; }
    [[nodiscard]] const std::optional<WarmReport>& warm_report() const { return warm_report_; }

    [[nodiscard]] search::Kind kind() const override { return search::kSchedule; }
    [[nodiscard]] const std::string& id_of(Index job) const override { return problem_->job_id(job); }
    [[nodiscard]] std::shared_ptr<const search::Answer> quick_answer() const override { return first_plan_; }
    [[nodiscard]] double cost_of(const search::Answer& answer) const override;
    [[nodiscard]] bool is_feasible(const search::Rank& rank) const override {
        return rank.unplaced == 0 && rank.missed == 0;
    }
    [[nodiscard]] bool has_ties() const override { return !bounds_.placeable.empty(); }
    [[nodiscard]] search::Rank bound() const override { return bounds_.plan.rank(); }
    [[nodiscard]] Index most_threads_per_worker(const search::Method& method) const override;
    [[nodiscard]] std::unique_ptr<search::Worker> make_worker(
        const search::Method& method, search::Random random,
        std::shared_ptr<const search::Answer> start) const override;

private:
    std::shared_ptr<const Problem> problem_;
    std::shared_ptr<const Problem> searched_;
    LowerBounds bounds_;
    std::shared_ptr<const PlanAnswer> first_plan_;
    std::optional<WarmReport> warm_report_;
    std::unique_ptr<const Decomposition> decomposition_;  // null if it is searched as a whole
};

}  // namespace swo::schedule
