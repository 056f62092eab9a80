#pragma once

#include "schedule/engine/planner.hpp"

namespace swo::schedule {

/// Jobs in an order, each with a line that can make it. It may lack jobs and break any other rule.
struct Draft {
    FlatArray<Index> order;
    FlatArray<Index> lines;           // by job
    FlatArray<Restraint> restraints;  // by job, or empty
};

/// A planner of either kind with its local search, for work on a whole plan at a temperature that the caller
/// sets.
class Polisher {
public:
    virtual ~Polisher() = default;

    [[nodiscard]] virtual Planner& planner() = 0;

    /// Replaces the plan by as much of the draft as keeps the rules.
    virtual void start_from(const Draft& draft) = 0;

    /// One iteration's work. The planner must hold a plan.
    virtual void improve(Cost temperature, const Guidance& guidance) = 0;

    /// Loads a plan after the rates of the problem's jobs have changed. The planner's record then means
    /// nothing.
    virtual void reload(const PlanAnswer& plan) = 0;
};

/// Makes a polisher, which borrows the arguments.
using PolisherFactory = std::unique_ptr<Polisher> (*)(const Problem& problem, const LowerBounds& bounds,
                                                      search::Random& random);

}  // namespace swo::schedule
