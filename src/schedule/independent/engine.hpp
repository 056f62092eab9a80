#pragma once

#include <cstdint>

#include "schedule/engine/acceptance.hpp"
#include "schedule/engine/pass_request.hpp"
#include "schedule/engine/planner.hpp"

namespace swo::schedule::independent {

/// A planner of independent lines, with the steps that annealing asks of it.
class Engine : public Planner {
public:
    /// False if the budget ran out, which leaves the plan incomplete.
    virtual bool load_best(const search::Budget& budget) = 0;

    /// True if it has shown that no plan beats the best. Leaves the plan in any state.
    virtual bool prove_optimal(const search::Budget& budget) = 0;

    /// A fixed amount of work on the plan, about a tenth of a millisecond. `progress` is that of the cooling.
    virtual void improve(const Acceptance& acceptance, double progress, search::Priorities& priorities,
                         const search::Budget& budget) = 0;

    /// Whether a rolling horizon is the better way to spend so many iterations.
    [[nodiscard]] virtual bool should_roll(double iterations) const = 0;

    /// Learns from the plan and empties it, for a pass of a rolling horizon.
    virtual void begin_rolling(const PassRequest& request, double iterations, bool prices_time,
                               Cost regret) = 0;

    /// In place of improve(): takes the pass this far, and at 1 ends it. False if the budget ran out.
    virtual bool roll(double share, search::Priorities& priorities, const search::Budget& budget) = 0;

    /// The share of so many iterations that is better spent on a memetic search of single lines.
    [[nodiscard]] virtual double memetic_share(double iterations) const = 0;

    /// Begins that search from the plan as it stands. Until the plan is next loaded, it takes the place of
    /// improve().
    virtual void begin_memetic() = 0;
    virtual void improve_memetic() = 0;

    /// Under the present guidance. See median_regret().
    virtual Cost sample_regret() = 0;

    [[nodiscard]] virtual Time line_end(Index line) const = 0;

    /// Moves and places priced so far.
    [[nodiscard]] virtual std::int64_t priced() const = 0;
};

/// The engine borrows the arguments.
std::unique_ptr<Engine> make_engine(const Problem& problem, const LowerBounds& bounds, Engine::Style style,
                                    search::Random& random);

}  // namespace swo::schedule::independent
