#include "schedule/drive/engines.hpp"

#include "schedule/lines/line_engine.hpp"
#include "schedule/network/coupled_engine.hpp"

namespace swo::schedule {

std::unique_ptr<Planner> make_planner(const Problem& problem, const LowerBounds& bounds, Planner::Style style,
                                      search::Random& random) {
    if (problem.ties_lines())
        return std::make_unique<coupled::CoupledPlanner>(problem, bounds, style, random);
    return std::make_unique<independent::LinePlanner>(problem, bounds, style, random);
}

std::unique_ptr<Engine> make_engine(const Problem& problem, const LowerBounds& bounds,
                                    const search::Method& method, search::Random random) {
    if (problem.ties_lines())
        return std::make_unique<coupled::CoupledEngine>(problem, bounds, method, random);
    return std::make_unique<independent::LineEngine>(problem, bounds, method, random);
}

}  // namespace swo::schedule
