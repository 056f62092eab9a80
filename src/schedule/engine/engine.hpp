#pragma once

#include <memory>

#include "schedule/engine/own_lines.hpp"
#include "schedule/engine/planner.hpp"
#include "schedule/engine/rolling_horizon.hpp"
#include "search/task.hpp"

namespace swo::schedule {

/// The two ends of a cooling, and the price on line time with which it begins.
struct Heat {
    Cost hottest;
    Cost coldest;
    Cost price = 0;
};

/// How an engine's plans are best annealed. Lengths are in iterations.
struct Recipe {
    // The lengths of the rounds. See search::Cooling.
    double first_round;
    double first_warm_round;  // after a warm plan has passed its trial
    double longest_round;
    double longest_pass;  // in its place, if passes of a rolling horizon fill the rounds
    double round_growth;

    double pass_share;          // of a round; the rest polishes
    double least_warm_pass;     // a shorter round only polishes a warm plan,
    double least_warm_cooling;  // or this, where no horizon rolls
    bool has_cool_warm_passes;  // they are cooler than cold ones, and so cannot mend much

    // How much of its hot end a cooling leaves out: the first of a cold run, and one that must keep earlier
    // work. That is head_start - head_start_slope * ln(iterations for each job).
    double first_head_start = 0;
    double head_start = 0;
    double head_start_slope = 0;

    double follows_rival_from = search::kUnlimited;  // in a cooling: from here on it takes up a better plan
};

/// A plan with the moves that improve it. There is one for independent lines and one for coupled lines, and
/// every phase of a run is written against this interface.
class Engine {
public:
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    [[nodiscard]] virtual Planner& planner() = 0;
    [[nodiscard]] virtual RollingHorizon& horizon() = 0;

    /// The jobs in the order in which the search handles them.
    [[nodiscard]] virtual const FlatArray<Index>& priorities() const = 0;
    virtual void set_priorities(const FlatArray<Index>& order) = 0;

    /// Replaces the plan by as much of the draft as keeps the rules.
    virtual void start_from(const Draft& draft) = 0;

    /// Builds whole plans, for as long as that gains more than moves would. The planner must hold a plan.
    virtual search::Task build_first_plans(const search::Allowance& allowance) = 0;

    /// True if it has shown that no plan beats the best. It may leave the plan in any state.
    virtual bool prove_optimal(const search::Budget& /*budget*/) { return false; }

    // For annealing. These go by the present plan, which must be whole.

    [[nodiscard]] virtual Recipe recipe() const = 0;
    virtual Heat heat_of_cooling(const Round& round) = 0;
    virtual Heat heat_of_polish() = 0;

    /// Has the cooling whose heat was last asked for charge each job that leaves its line in this list. Only
    /// on coupled lines can one job upset all that follow.
    virtual void hold_lines(const FlatArray<Index>& /*old_lines*/) {}

    /// The guidance that suits a cooling with this price on time. A hot one may hide more of the true cost.
    [[nodiscard]] virtual Guidance guidance(Cost price, bool is_hot) const = 0;
    virtual void guide(const Guidance& guidance) = 0;

    /// Makes moves for so many iterations, and returns how many their work stood for. Each whole plan that it
    /// reaches is offered as the best.
    virtual double improve(const Window& window, double iterations) = 0;

    // For a SharedPlan. The other engines are replicas of this one, or it is a replica of theirs.

    [[nodiscard]] virtual std::unique_ptr<Engine> replicate(search::Random random) const = 0;

    /// Makes the plan equal to the source's, and keeps the moves to the group's lines.
    virtual void catch_up_with(const Engine& source, const LineGroup& group, const Window& window) = 0;

    /// Takes the lines of each group from the replica of the same number.
    virtual void take_lines(const FlatArray<std::unique_ptr<Engine>>& replicas,
                            const FlatArray<LineGroup>& groups, const Window& window) = 0;

protected:
    Engine() = default;
};

}  // namespace swo::schedule
