#pragma once

#include "schedule/coupled/anneal/annealing.hpp"
#include "schedule/coupled/shop/shop_strategy.hpp"
#include "search/cooling.hpp"
#include "search/domain.hpp"

namespace swo::schedule::coupled {

/// The default search for coupled lines. It goes in rounds, each longer than the last.
///
/// Two strategies can fill a round: annealing on the exact plan, and the searches for shops. Which does
/// better depends on changeovers, routings, calendars and size together. So where both suit, both begin a
/// round from the same plan, and the one that ends better leads the next.
class CoupledWorker final : public search::Worker {
public:
    CoupledWorker(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
                  search::Random random, std::shared_ptr<const search::Answer> start);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override { return 100; }
    [[nodiscard]] std::optional<search::Rank> best_rank() const override { return planner_.best_rank(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override;
    std::optional<search::Sample> sample() override;
    void hear(const std::shared_ptr<const search::Answer>& best) override { rival_ = best; }

    /// Takes up a plan that was found elsewhere, and puts in the steps that it lacks. Returns what
    /// comes of it, or nothing if the budget ran out.
    std::optional<search::Rank> adopt(const PlanAnswer& plan, const search::Budget& budget);

    /// In place of iterate(): mends the best plan, nearly cold. `progress` begins anew after any other call.
    bool polish(double progress, const search::Budget& budget);

private:
    enum class Kind { annealing, shop, polish };

    /// A part of a round.
    struct Phase {
        Kind kind;
        double from;
        double to;
    };

    bool load_start(const search::Budget& budget);
    bool choose_orders(const search::Budget& budget);
    [[nodiscard]] search::Cooling choose_rounds() const;
    [[nodiscard]] bool rolls() const;
    bool try_warm_start(const search::Budget& budget, const search::Outlook& outlook);
    bool begin_round(const search::Budget& budget);
    double next_shop_share();
    void plan_round(double shop_share);
    bool begin_phase(const search::Budget& budget);
    [[nodiscard]] Strategy& strategy();

    search::Random random_;
    CoupledPlanner planner_;
    Annealing annealing_;
    ShopStrategy shop_;
    search::Cooling rounds_{1, 1};
    std::shared_ptr<const search::Answer> start_;
    std::optional<WarmStartTrial> trial_;  // while it lasts
    std::shared_ptr<const search::Answer> rival_;
    Index rounds_done_ = 0;
    double weight_ = 1;  // the mean work of an iteration, in usual ones
    bool has_rounds_ = false;
    bool has_paused_ = false;
    bool is_polishing_ = false;

    // Of the present round.
    std::shared_ptr<const PlanAnswer> round_start_;
    FlatArray<Phase> phases_;  // those still to come, the present one last
    double round_from_ = 0;    // the progress at which they began
    bool phase_has_begun_ = false;
    std::optional<search::Rank> annealing_result_;
    std::optional<search::Rank> shop_result_;
};

}  // namespace swo::schedule::coupled
