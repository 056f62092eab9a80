#include "schedule/network/time_prices.hpp"

#include <algorithm>

#include "schedule/engine/line_speeds.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

// A minute of a crew's time makes lines wait, and the more so the more they wait already. The factor is the
// waiting in the last plan for each unit of changeover, by resource.
FlatArray<TimePrice> price_factors(const CoupledPlan& plan, const FlatArray<Index>& jobs) {
    FlatArray<double> waits(plan.problem().coupling.capacities.count());
    FlatArray<double> setups(waits.count(), 1);
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Need& need : plan.rules(line).setup_needs()) {
            for (const Index job : plan.jobs_on(line)) {
                waits[need.resource] +=
                    plan.node(job).setup > 0 ? static_cast<double>(plan.node(job).wait) : 0;
                setups[need.resource] += static_cast<double>(plan.node(job).setup);
            }
        }
    }
    const FlatArray<double> speeds = line_speeds(plan.problem(), jobs);
    FlatArray<TimePrice> factors;
    for (Index line = 0; line < plan.line_count(); ++line) {
        double crews = 0;
        for (const Need& need : plan.rules(line).setup_needs()) {
            crews += std::min(tuning::kMostCrewFactor, waits[need.resource] / setups[need.resource]);
        }
        factors.push_back({speeds[line], speeds[line] + crews});
    }
    return factors;
}

}  // namespace swo::schedule::coupled
