#pragma once

#include "schedule/coupled/plan/coupled_planner.hpp"
#include "schedule/coupled/tuning.hpp"

namespace swo::schedule::coupled {

/// One way to spend part of a round of the search for coupled lines. It begins from the planner's present
/// plan, and offers the planner what it finds.
class Strategy {
public:
    virtual ~Strategy() = default;

    /// `length` is how many iterations it is expected to get. False if the budget ran out, as for advance().
    virtual bool begin(double length, const search::Budget& budget) = 0;

    /// Goes on to this much of its time. At 1 it has offered its result.
    virtual bool advance(double progress, const search::Budget& budget) = 0;

    /// How many iterations' work the last advance() took. Some steps cannot be cut to one.
    [[nodiscard]] virtual double weight() const = 0;

    /// The best plan that it has reached since it began.
    [[nodiscard]] virtual search::Rank result() const = 0;
};

/// Whether the makespan is most of a plan's cost.
inline bool is_led_by_makespan(const Problem& problem, const Record& record) {
    const Cost cost = charge(problem.weights[Term::makespan], record.makespan);
    return cost > 0 && cost >= tuning::kLeadingMakespan * record.score.cost;
}

/// Whether earliness and waiting are much of a plan's cost. Then a search that is blind to them is of no use.
inline bool is_led_by_slack(const CoupledPlan& plan) {
    if (!plan.problem().coupling.pays_to_idle) return false;
    Cost slack = 0;
    for (const Index job : plan.bounds().placeable) slack += plan.score_of_slack(job).cost;
    return slack > tuning::kLeadingSlack * plan.running_score().cost;
}

}  // namespace swo::schedule::coupled
