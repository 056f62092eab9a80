#pragma once

#include "schedule/engine/engine.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

/// Squeaky Wheel Optimization as Joslin and Clements published it. An iteration builds a whole plan.
class ClassicWorker final : public search::Worker {
public:
    /// If `start` is warm, its priorities stand in for the first order until the first restart.
    ClassicWorker(const Problem& problem, const Floors& floors, search::Random random,
                  const PlanAnswer& start, EngineFactory make_engine);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override;
    [[nodiscard]] std::optional<search::Rank> best_rank() const override { return engine_->best_rank(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override {
        return engine_->answer(best_order_, true);
    }

private:
    void restart();

    const Problem& problem_;
    const Floors& floors_;
    search::Random random_;
    std::unique_ptr<Engine> engine_;
    search::Priorities priorities_;
    Index since_restart_ = 0;
    FlatArray<Index> last_order_;
    FlatArray<Index> best_order_;
};

}  // namespace swo::schedule
