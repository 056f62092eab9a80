#pragma once

#include <optional>

#include "schedule/engine/engine.hpp"
#include "schedule/shop/order_cycle.hpp"
#include "search/options.hpp"
#include "search/rounds.hpp"

namespace swo::schedule::coupled {

/// The searches for shops, one after the other: the cycle of orders' priorities finds the outline of a
/// schedule, and a memetic search tightens it. Its local search is the one whose model fits:
///
/// | | resources hardly bind | they bind |
/// |---|---|---|
/// | makespan | tabu search | forward-backward passes |
/// | lateness, small shop | annealing on critical paths | none |
/// | lateness, large shop | tabu search on target dates | none |
///
/// None of those knows longest lags. Where most are tight and the makespan counts, an OrderSequence takes
/// their place. Nor do they know holds or modes. Many holds call for an OrderInsertion, in a flow shop
/// after an OrderSequence, and modes for a ModeAnnealing.
///
/// Whether they or annealing do better depends on changeovers, routings, calendars and size together. So
/// where both suit, both begin a round from the same plan, and the one that ends better leads the next.
class ShopPhase {
public:
    /// It gets no time unless the engine is that of coupled lines.
    ShopPhase(Engine& engine, const search::Allowance& allowance, search::Random& random,
              const search::Method& method)
        : planner_(dynamic_cast<CoupledPlanner*>(&engine.planner())),
          allowance_(allowance),
          random_(random),
          heeds_blame_(method.rules.blame) {}

    /// Whether it is the likelier to win: changeovers are short, and the makespan counts or few jobs have a
    /// choice of lines.
    [[nodiscard]] bool is_favourite() const;

    /// The shares of a round at which annealing ends, and at which this phase does. The rest is for a polish.
    struct Borders {
        double annealing;
        double shop;
    };

    /// Call it at the start of each round, with the planner in its best plan.
    Borders plan_round();

    /// `annealed` is what annealing has reached in this round, if it had a share. The planner ends in its
    /// best plan.
    search::Task race(search::Rounds::Stage stage, search::Rank annealed);

private:
    [[nodiscard]] bool suits() const;
    [[nodiscard]] double next_share() const;
    [[nodiscard]] std::unique_ptr<ShopImprover> choose_improver(const Shop& shop) const;
    search::Task search_with_modes(const Shop& shop, search::Rounds::Stage stage);
    search::Task search_with_holds(const Shop& shop, search::Rounds::Stage stage);
    search::Task search_shop(const Shop& shop, search::Rounds::Stage stage);
    search::Task run(const Shop& shop, ShopSearch& method, search::Rounds::Stage stage);

    CoupledPlanner* planner_;
    const search::Allowance& allowance_;
    search::Random& random_;
    bool heeds_blame_;
    OrderCycle::Dates dates_;  // what the cycle has learnt, from round to round
    Index rounds_ = 0;

    // Of the present round.
    std::shared_ptr<const PlanAnswer> start_;
    std::optional<search::Rank> annealed_;
    std::optional<search::Rank> result_;
    Cost adopted_cost_ = 0;
};

}  // namespace swo::schedule::coupled
