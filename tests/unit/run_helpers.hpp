#pragma once

#include "helpers.hpp"
#include "schedule/drive/annealing.hpp"
#include "schedule/lines/plan/line_planner.hpp"

namespace swo::testing {

/// A run from a problem's first plan, with all that it borrows. It has no ties, restarts, parts or stages.
struct PlainRun {
    explicit PlainRun(const std::shared_ptr<const schedule::Problem>& problem)
        : domain(problem),
          run(*problem, domain.bounds(), {}, search::Random(1),
              std::static_pointer_cast<const schedule::PlanAnswer>(domain.quick_answer()),
              schedule::Scope::stage) {
        run.hear(domain.quick_answer());
    }

    schedule::ScheduleDomain domain;
    schedule::Run run;
};

/// The rounds of annealing, without any other phase.
inline search::Task anneal_alone(schedule::Run& run) {
    co_await run.take_up_best();
    schedule::Annealing annealing(run);
    search::Rounds rounds(run.outlook(), annealing.round_lengths(true), [](double) { return 0.0; });
    while (true) {
        co_await run.take_up_best();
        rounds.begin();
        co_await annealing.anneal(rounds.stage(0, 1));
    }
}

}  // namespace swo::testing
