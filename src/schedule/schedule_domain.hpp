#pragma once

#include <memory>
#include <mutex>

#include "schedule/engine/planner.hpp"
#include "schedule/parts/decomposition.hpp"
#include "schedule/warm_start.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

/// A scheduling problem, as the search sees it. Where the earlier plan only needs retiming, all that a search
/// needs is made when it is first asked for.
class ScheduleDomain final : public search::Domain {
public:
    /// Once the budget is spent, it makes do with the simplest repair of the earlier plan.
    explicit ScheduleDomain(const std::shared_ptr<const Problem>& problem, const Recollection& earlier = {},
                            const search::Budget& budget = {});

    /// `earlier` must be for this problem.
    ScheduleDomain(std::shared_ptr<const Problem> problem, Precedent earlier,
                   const search::Budget& budget = {});

    [[nodiscard]] const std::shared_ptr<const Problem>& problem() const { return problem_; }
    /// What the search works on, and its bounds.
    [[nodiscard]] const Problem& searched() const { return *start().searched; }
    [[nodiscard]] const LowerBounds& bounds() const { return start().bounds; }
    [[nodiscard]] const std::optional<WarmReport>& warm_report() const { return warm_report_; }

    /// The same plan as quick_answer(), but ranked in the problem as given. Null unless it was had more
    /// quickly.
    [[nodiscard]] const std::shared_ptr<const PlanAnswer>& preview() const { return preview_; }
    [[nodiscard]] std::shared_ptr<const PlanAnswer> plan_in_hand() const {
        return preview_ ? preview_ : start().plan;
    }

    /// The bare_timetable() of one of its answers. The last is kept, since an edit begins with the plan that
    /// the host has just read.
    [[nodiscard]] std::shared_ptr<const Solution> timetable_of(
        const std::shared_ptr<const search::Answer>& answer) const;

    /// Null unless it is the one that is kept.
    [[nodiscard]] std::shared_ptr<const Solution> known_timetable(
        const std::shared_ptr<const search::Answer>& answer) const;

    [[nodiscard]] search::Kind kind() const override { return search::kSchedule; }
    [[nodiscard]] const std::string& id_of(Index job) const override { return problem_->job_id(job); }
    [[nodiscard]] std::shared_ptr<const search::Answer> quick_answer() const override { return start().plan; }
    [[nodiscard]] double cost_of(const search::Answer& answer) const override;
    [[nodiscard]] bool is_feasible(const search::Rank& rank) const override {
        return rank.unplaced == 0 && rank.missed == 0;
    }
    [[nodiscard]] bool has_ties() const override { return !bounds().placeable.empty(); }
    [[nodiscard]] search::Rank bound() const override { return bounds().plan.rank(); }
    [[nodiscard]] Index most_threads_per_worker(const search::Method& method) const override;
    [[nodiscard]] std::unique_ptr<search::Worker> make_worker(
        const search::Method& method, search::Random random,
        std::shared_ptr<const search::Answer> start) const override;

private:
    struct Start {
        std::shared_ptr<const Problem> searched;
        LowerBounds bounds;
        std::shared_ptr<const PlanAnswer> plan{};
    };

    /// A value that is made once, by the first thread that asks.
    template <class Value>
    class Lazy {
    public:
        template <class Make>
        const Value& get(const Make& make) const {
            const std::lock_guard lock(mutex_);
            if (!value_) value_.emplace(make());
            return *value_;
        }

    private:
        mutable std::mutex mutex_;
        mutable std::optional<Value> value_;
    };

    [[nodiscard]] const Start& start(const search::Budget& budget = {}) const;
    /// Null if it is searched as a whole.
    [[nodiscard]] const Decomposition* decomposition() const;

    std::shared_ptr<const Problem> problem_;
    Precedent earlier_;
    std::shared_ptr<const PlanAnswer> preview_;
    std::optional<WarmReport> warm_report_;
    Lazy<Start> start_;
    Lazy<std::unique_ptr<const Decomposition>> decomposition_;

    mutable std::mutex timetable_mutex_;
    mutable std::shared_ptr<const search::Answer> timed_;
    mutable std::shared_ptr<const Solution> timetable_;
};

}  // namespace swo::schedule
