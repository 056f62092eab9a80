#pragma once

// What a manager asks of two plans: how many orders are on time, what each costs, and which orders differ.

#include <optional>
#include <string>
#include <vector>

#include "schedule/result/solution.hpp"
#include "schedule/result/stated_plan.hpp"

namespace swo::schedule {

/// An order that has a date and unfinished work. A job without an `order` is an order of its own.
struct OrderOutcome {
    std::string order;
    Time lateness = 0;  // of its latest job
    bool is_left_out = false;

    [[nodiscard]] bool is_on_time() const { return lateness == 0 && !is_left_out; }
};

/// A plan's figures. Without its problem, the weights and the orders are not known.
struct PlanFigures {
    Cost cost = 0;
    Terms terms{};
    std::optional<Terms> weights{};
    std::optional<std::vector<OrderOutcome>> orders{};

    [[nodiscard]] std::int64_t orders_on_time() const;
};

PlanFigures figures_of(const Solution& plan);
PlanFigures figures_of(const StatedPlan& plan);

/// The orders of both plans that are on time in one and not in the other, as the later plan has them. Those
/// that have become late come first, the worst at the top.
std::vector<OrderOutcome> turned_orders(const PlanFigures& before, const PlanFigures& after);

/// The terms that count in one of the plans.
std::vector<Term> terms_to_compare(const PlanFigures& before, const PlanFigures& after);

}  // namespace swo::schedule
