#pragma once

#include "schedule/engine/recombiner.hpp"
#include "schedule/independent/annealer.hpp"
#include "search/domain.hpp"

namespace swo::schedule::independent {

/// The default search. From a cold start it turns the full cycle a few times; after that it keeps its plan
/// and rebuilds only parts of it.
class IncrementalWorker final : public search::Worker {
public:
    IncrementalWorker(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
                      search::Random random, std::shared_ptr<const search::Answer> start);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override { return 100; }
    [[nodiscard]] std::optional<search::Rank> best_rank() const override { return engine_->best_rank(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override;
    [[nodiscard]] bool proved_optimal() const override { return proved_optimal_; }
    std::optional<search::Sample> sample() override;
    void hear(const std::shared_ptr<const search::Answer>& best) override { annealer_.hear(best); }

private:
    enum class Stage { campaigns, full_cycles, proof, annealing };

    bool try_warm_start(const search::Budget& budget, const search::Outlook& outlook);
    bool try_campaigns(const search::Budget& budget);

    const Problem& problem_;
    search::Random random_;
    std::unique_ptr<Engine> engine_;
    std::unique_ptr<Recombiner> recombiner_;
    search::Priorities priorities_;
    Annealer annealer_;
    Stage stage_;
    std::shared_ptr<const search::Answer> start_;
    Index job_count_;
    std::optional<WarmStartTrial> trial_;  // while it lasts, in place of the annealing
    bool prices_time_;
    Index campaign_reach_ = 0;
    Index attempts_left_;
    bool proved_optimal_ = false;
};

}  // namespace swo::schedule::independent
