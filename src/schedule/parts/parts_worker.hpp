#pragma once

#include "schedule/coupled/coupled_worker.hpp"
#include "schedule/deadlines/deadline_worker.hpp"
#include "schedule/parts/decomposition.hpp"

namespace swo::schedule {

/// Searches the parts of a Decomposition in turns, each for a share of the work by its jobs.
///
/// From time to time their plans are put together and timed by the rules of the whole problem, and only that
/// is ever an answer. Where ties were dropped, the end of a run polishes the whole. If one of those ties
/// turns out to bind, the search goes on with the whole alone.
class PartsWorker final : public search::Worker {
public:
    PartsWorker(const Problem& problem, const LowerBounds& bounds, const Decomposition& decomposition,
                const search::Method& method, search::Random random,
                std::shared_ptr<const search::Answer> start);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override { return leader_->round_length(); }
    [[nodiscard]] std::optional<search::Rank> best_rank() const override { return leader_->best_rank(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override { return leader_->best(); }
    [[nodiscard]] bool proved_optimal() const override { return proved_optimal_; }
    std::optional<search::Sample> sample() override { return leader_->sample(); }
    void hear(const std::shared_ptr<const search::Answer>& best) override { leader_->hear(best); }

private:
    struct Member {
        const Part* part;
        std::unique_ptr<search::Worker> worker;
        std::optional<search::Rank> merged;  // the rank of its plan in `merged_`
        double iterations = 0;
        double credit = 0;

        [[nodiscard]] bool is_solved() const;
        [[nodiscard]] bool has_news() const;
    };

    bool search_a_part(const search::Budget& budget, const search::Outlook& outlook);
    bool merge(const search::Budget& budget);
    void leave_parts();

    const Problem& problem_;
    const LowerBounds& bounds_;
    const Decomposition& decomposition_;
    search::Method method_;
    search::Random random_;
    std::shared_ptr<const search::Answer> start_;
    coupled::CoupledWorker whole_;
    std::optional<DeadlineWorker> for_deadlines_;  // in its place, if the parts leave deadlines missed
    search::Worker* leader_ = &whole_;
    FlatArray<Member> members_;
    PlanAnswer merged_;
    double since_merge_ = 0;
    bool uses_parts_ = true;
    bool proved_optimal_ = false;
};

}  // namespace swo::schedule
