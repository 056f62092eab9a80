#pragma once

#include "schedule/deadlines/breakout.hpp"
#include "search/cooling.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

/// The default search where the first plan misses deadlines or pins.
///
/// The usual search gets a short trial, and keeps all the time if that meets them. Otherwise the run is cut
/// into rounds of three stages:
///
/// 1. the usual search on SoftDeadlines, as if they had been given as due dates;
/// 2. Breakout;
/// 3. the usual search on the true problem, from the best plan so far.
///
/// While the first stage meets them, it takes the time of the second too, since it can build a long plan anew
/// and the third cannot. The second ends once it meets them. If an earlier round has done so already, it
/// starts from the first stage's plan, which is cheaper and misses little.
///
/// A long plan gains more from being built anew than from being mended. So it gets no breakout, and its third
/// stage goes on with the search of the trial.
class DeadlineWorker final : public search::Worker {
public:
    DeadlineWorker(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
                   search::Random random, std::shared_ptr<const search::Answer> start);

    /// Whether a search from this plan may need it.
    static bool suits(const Problem& problem, const LowerBounds& bounds, const search::Answer& start);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override { return hard_->round_length(); }
    [[nodiscard]] std::optional<search::Rank> best_rank() const override {
        return hard_leads() ? hard_->best_rank() : best_->rank;
    }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override {
        return hard_leads() ? hard_->best() : best_;
    }
    [[nodiscard]] bool proved_optimal() const override { return hard_->proved_optimal(); }
    std::optional<search::Sample> sample() override {
        return stage_ == Stage::soft || stage_ == Stage::breakout ? std::nullopt : hard_->sample();
    }
    void hear(const std::shared_ptr<const search::Answer>& best) override;

private:
    enum class Stage { trial, soft, breakout, hard, settled };

    [[nodiscard]] bool hard_leads() const;
    [[nodiscard]] bool meets_deadlines() const;
    [[nodiscard]] double soft_until() const;
    [[nodiscard]] Stage stage_due() const;
    void enter(Stage stage, const search::Budget& budget);
    std::optional<bool> judge(const PlanAnswer& plan, const search::Budget& budget);
    void judge_soft_search(const search::Budget& budget);
    bool search_softly(const search::Budget& budget, const search::Outlook& outlook);

    const Problem& problem_;
    const LowerBounds& bounds_;
    search::Method method_;
    search::Random random_;
    std::shared_ptr<const search::Answer> start_;
    std::shared_ptr<const search::Answer> best_;  // of those that did not come from `hard_`
    std::unique_ptr<search::Worker> hard_;
    search::Cooling rounds_;
    Stage stage_ = Stage::trial;
    double done_in_stage_ = 0;

    // Made when the trial fails.
    std::unique_ptr<Planner> judge_;
    std::optional<SoftDeadlines> soft_problem_;
    std::unique_ptr<search::Worker> soft_;
    std::optional<search::Rank> judged_rank_;  // of `soft_`
    bool soft_meets_deadlines_ = false;
    bool breakout_meets_deadlines_ = false;  // in the present stage
    std::optional<Breakout> breakout_;
};

}  // namespace swo::schedule
