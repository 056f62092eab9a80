#pragma once

#include "schedule/engine/best_plan.hpp"
#include "schedule/engine/line_reorderer.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

/// Squeaky Wheel Optimization as Joslin and Clements published it. An iteration builds a whole plan.
class ClassicWorker final : public search::Worker, private search::Constructor {
public:
    /// `start` lends its priorities to the first iterations if it is warm.
    ClassicWorker(const Problem& problem, const Floors& floors, search::Random random, const PlanAnswer& start);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override;
    [[nodiscard]] std::optional<search::Rank> best_rank() const override { return best_.rank(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override;

private:
    void restart();
    bool construct(const FlatArray<Index>& order, const search::Budget& budget) override;
    const FlatArray<double>& blame() override;

    search::Random random_;
    Plan plan_;
    Blame blamer_;
    Inserter inserter_;
    LineReorderer reorderer_;
    search::Priorities priorities_;
    FlatArray<double> blame_;
    Index since_restart_ = 0;
    BestPlan best_;
    FlatArray<Index> best_order_;
};

}  // namespace swo::schedule
