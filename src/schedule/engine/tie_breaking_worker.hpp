#pragma once

#include "schedule/engine/tie_search.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

/// Runs another worker, and gives a little of its time to the rule for ties. A TieSearch runs:
///
/// - first, after a repair, which mends most of a small change without moving the rest;
/// - now and then, so that a run which is cancelled has a sensible plan;
/// - at the end of a run;
/// - once the plan is optimal, for a bounded time.
///
/// The published method gets only the last, which cannot change its cost.
class TieBreakingWorker final : public search::Worker {
public:
    TieBreakingWorker(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
                      search::Random random, std::shared_ptr<const search::Answer> start,
                      std::unique_ptr<search::Worker> inner, PolisherFactory make_polisher);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override { return inner_->round_length(); }
    [[nodiscard]] std::optional<search::Rank> best_rank() const override {
        return inner_leads() ? inner_->best_rank() : best_->rank;
    }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override {
        return inner_leads() ? inner_->best() : best_;
    }
    [[nodiscard]] bool proved_optimal() const override { return inner_->proved_optimal(); }
    [[nodiscard]] bool has_ties_to_break() const override { return !has_broken_ties_; }
    std::optional<search::Sample> sample() override {
        return has_searched_last_ ? inner_->sample() : std::nullopt;
    }
    void hear(const std::shared_ptr<const search::Answer>& best) override;

private:
    enum class Occasion { repair, interval, end_of_run, optimum };

    [[nodiscard]] bool inner_leads() const;
    [[nodiscard]] bool is_optimal() const;
    [[nodiscard]] double last_share(const search::Outlook& outlook) const;
    void begin_if_due(const search::Outlook& outlook);
    void begin(Occasion occasion, double length);
    bool break_ties(const search::Budget& budget, const search::Outlook& outlook);

    const Problem& problem_;
    const LowerBounds& bounds_;
    search::Random random_;
    std::unique_ptr<search::Worker> inner_;
    PolisherFactory make_polisher_;
    bool waits_for_optimum_;
    std::shared_ptr<const PlanAnswer> first_;
    std::shared_ptr<const search::Answer> best_;  // of those that were heard or found here; it may be null
    double iterations_ = 0;
    double next_interval_ = 0;
    bool has_broken_ties_ = false;
    bool has_searched_last_ = false;

    // Of the present search on the ties.
    std::optional<TieSearch> ties_;
    Occasion occasion_ = Occasion::repair;
    double left_ = 0;
    double progress_ = 0;
};

}  // namespace swo::schedule
