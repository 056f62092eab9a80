#pragma once

#include "helpers.hpp"
#include "schedule/independent/annealer.hpp"

namespace swo::testing {

/// An annealer in a problem's first plan, with all that it borrows.
struct AnnealerFixture {
    explicit AnnealerFixture(const std::shared_ptr<const schedule::Problem>& problem)
        : domain(problem),
          start(domain.quick_answer()),
          engine(schedule::independent::make_engine(*problem, domain.bounds(),
                                                    schedule::Planner::Style::guided, random)),
          priorities(start->priorities),
          annealer(*problem, domain.bounds(), *engine, priorities, schedule::as_plan(*start)) {
        engine->load(schedule::as_plan(*start), {});
    }

    schedule::ScheduleDomain domain;
    std::shared_ptr<const search::Answer> start;
    search::Random random{1};
    std::unique_ptr<schedule::independent::Engine> engine;
    search::Priorities priorities;
    schedule::independent::Annealer annealer;
};

}  // namespace swo::testing
