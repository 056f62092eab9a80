#pragma once

#include "schedule/engine/annealer.hpp"
#include "search/cycle.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

/// The default search. From a cold start it turns the full cycle a few times; after that it keeps its plan
/// and rebuilds only parts of it.
class IncrementalWorker final : public search::Worker, private search::Constructor {
public:
    IncrementalWorker(const Problem& problem, const Floors& floors, search::Random random, const PlanAnswer& start);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override;
    [[nodiscard]] std::optional<search::Rank> best_rank() const override { return best_.rank(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override;
    [[nodiscard]] bool proved_optimal() const override { return proved_optimal_; }
    void hear(const std::shared_ptr<const search::Answer>& best) override { annealer_.hear(best); }

    /// Moves and insertions priced so far.
    [[nodiscard]] std::int64_t priced() const { return plan_.priced(); }

private:
    bool construct(const FlatArray<Index>& order, const search::Budget& budget) override;
    const FlatArray<double>& blame() override;

    search::Random random_;
    Plan plan_;
    Blame blamer_;
    Inserter inserter_;
    search::Priorities priorities_;
    FlatArray<double> blame_;
    BestPlan best_;
    Annealer annealer_;
    Index full_cycles_left_;
    bool tried_everything_ = false;
    bool proved_optimal_ = false;
};

}  // namespace swo::schedule
