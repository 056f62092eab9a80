#include "schedule/drive/solve.hpp"

#include <functional>

#include "schedule/deadlines/deadline_phase.hpp"
#include "schedule/drive/annealing.hpp"
#include "schedule/drive/published_cycle.hpp"
#include "schedule/drive/restarts.hpp"
#include "schedule/drive/ties.hpp"
#include "schedule/lines/memetic/dedicated_lines.hpp"
#include "schedule/loads/load_phase.hpp"
#include "schedule/parts/parts_phase.hpp"
#include "schedule/shop/shop_phase.hpp"

namespace swo::schedule {
namespace {

search::Task try_to_prove(Run& run) {
    const auto proves = [&] {
        return run.bounds().placeable.empty() || run.engine().prove_optimal(run.budget());
    };
    bool is_proved = proves();
    while (!is_proved && run.budget().spent()) {
        co_yield search::Turn::interrupted;
        is_proved = proves();
    }
    if (is_proved) run.note_proof();
    co_await run.take_up_best();
    co_yield search::Turn::used;
    // The time left is judged by the last iterations, and those took far longer than the ones to come. An
    // empty one has the judgement start afresh.
    co_yield search::Turn::used;
}

}  // namespace

search::Task solve(Run& run, Scope scope) {
    // These take an iteration now and then, from whatever follows.
    if (scope == Scope::whole) run.interleave(break_ties(run));
    if (scope == Scope::whole && suits_restarts(run)) run.interleave(restart_when_stuck(run));
    if (scope != Scope::stage && suits_recombining(run)) run.interleave(recombine_lines(run));
    if (scope != Scope::stage) co_yield search::Turn::passed;

    if (run.method().algorithm == search::Algorithm::classic) co_await turn_published_cycle(run);
    co_await run.take_up_best();

    // Each of these calls solve() for its parts or its stages. The first ends if the parts are solved or will
    // not fit together, and the second never does.
    if (scope == Scope::whole && run.parts() != nullptr) co_await solve_parts(run);
    if (scope != Scope::stage && misses_deadlines(run)) co_await meet_deadlines(run);

    Annealing annealing(run);
    coupled::ShopPhase shop(run.engine(), run.allowance(), run.random(), run.method());
    loads::LoadPhase load_phase(run);
    independent::DedicatedLines dedicated_lines(run.engine(), run.random());
    const bool may_roll = !shop.is_favourite();
    if (annealing.is_warm() && may_roll) co_await annealing.try_warm_start();
    if (!annealing.is_warm()) co_await run.engine().build_first_plans(run.allowance());
    co_await try_to_prove(run);

    search::Rounds rounds(run.outlook(), annealing.round_lengths(may_roll),
                          std::bind_front(&independent::DedicatedLines::share_of, &dedicated_lines));
    while (!run.proved_optimal()) {
        co_await run.take_up_best();
        rounds.begin();
        if (loads::suits_load_search(run.engine())) {
            co_await load_phase.fill(rounds, annealing);
            continue;
        }
        const coupled::ShopPhase::Borders ends = shop.plan_round();
        co_await annealing.anneal(rounds.stage(0, ends.annealing));
        co_await shop.race(rounds.stage(ends.annealing, ends.shop), annealing.result());
        co_await annealing.polish(rounds.stage(ends.shop, 1));
        co_await dedicated_lines.breed(rounds);
    }
}

}  // namespace swo::schedule
