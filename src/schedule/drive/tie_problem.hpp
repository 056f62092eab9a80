#pragma once

#include "schedule/engine/lower_bounds.hpp"
#include "schedule/engine/plan_answer.hpp"

namespace swo::schedule {

/// A problem with the rule for ties as part of its cost, so that either engine can follow the rule unchanged.
///
/// Among plans of equal rank, fewer jobs off their planned line are better, and then a lower sum of the jobs'
/// ends. Here each has a weight so small that it does not outweigh what ranks before it. That is only nearly
/// certain, so whoever finds a plan this way must price it with exact_rank(). The true problem's lower bounds
/// hold for this one too.
struct TieProblem {
    /// `span` is about how long its plans last. `line_change_price` is a real one, and comes on top.
    TieProblem(const Problem& original, double span, Cost line_change_price = 0);

    Problem problem;
    Cost line_change_rate;  // with that price; 0 if no job has a planned line
    Cost end_rate;
};

/// A plan's rank with its cost in the true problem, and with its ties. The violations are taken from the
/// plan.
search::Rank exact_rank(const Problem& problem, const LowerBounds& bounds, const PlanAnswer& plan);

}  // namespace swo::schedule
