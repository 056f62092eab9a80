// What a host waits for, measured through the public interface.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <swo/swo.hpp>
#include <thread>

#include "support/scratch_folder.hpp"
#include "timings.hpp"

namespace timings {
namespace {

using Clock = std::chrono::steady_clock;

/// Stops a fresh solver after ever longer times, so that each phase of the search is hit, and reports the
/// worst wait. `stop` returns how late the run ended, in milliseconds.
template <class Stop>
void worst_delay(benchmark::State& state, Stop stop) {
    const auto problem = swo::Problem::from_json(problem_json());
    double worst = 0;
    while (state.KeepRunning()) {
        for (double milliseconds = 0.5; milliseconds < 1000; milliseconds *= 1.5) {
            swo::Solver solver(problem);
            solver.set_option("algorithm", state.range(0) == 0 ? "auto" : "classic")
                .set_option("threads", std::to_string(state.range(1)));
            worst = std::max(worst, stop(solver, milliseconds));
            if (!solver.best().feasible()) state.SkipWithError("the plan is not complete");
        }
    }
    state.counters["worst_ms"] = worst;
}

void past_budget(benchmark::State& state) {
    worst_delay(state, [](swo::Solver& solver, double milliseconds) {
        const Clock::time_point start = Clock::now();
        solver.run(milliseconds / 1000);
        return milliseconds_since(start) - milliseconds;
    });
}

void after_cancel(benchmark::State& state) {
    worst_delay(state, [](swo::Solver& solver, double milliseconds) {
        solver.start();
        std::this_thread::sleep_for(std::chrono::duration<double, std::milli>(milliseconds));
        const Clock::time_point start = Clock::now();
        solver.cancel();
        solver.wait();
        return milliseconds_since(start);
    });
}

void first_plan(benchmark::State& state) {
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(swo::Solver(swo::Problem::from_json(problem_json())).best().cost());
    }
}

std::string first_family() {
    const std::string& json = problem_json();
    const std::size_t from = json.find('"', json.find(':', json.find("\"family\""))) + 1;
    return json.substr(from, json.find('"', from) - from);
}

/// From the first call of the edit until the repaired plan is in hand. Any line can make the order.
void rush_order(benchmark::State& state) {
    swo::Solver solver(swo::Problem::from_json(problem_json()));
    const swo::Solution solved = solver.run(2).best();
    const swo_scheduled_job like = solved.jobs().at(0);
    int count = 0;
    while (state.KeepRunning()) {
        const std::string id = "rush-" + std::to_string(++count);
        swo::Builder edit = solver.begin_edit();
        edit.add_job(id)
            .set_job_duration(id, like.end - like.start)
            .set_job_due(id, like.end)
            .set_job_weight(id, 10);
        solver.commit_edit(edit.set_job_family(id, first_family()));
        if (!solver.best().feasible()) state.SkipWithError("the plan is not complete");
    }
}

/// One event from the floor, until the repaired plan is in hand.
void floor_event(benchmark::State& state) {
    swo::Solver solver(swo::Problem::from_json(problem_json()));
    const swo::Solution solved = solver.run(2).best();
    const swo_scheduled_job first = solved.jobs().at(0);
    swo::Builder edit = solver.begin_edit();
    solver.commit_edit(edit.report_start(first.id, first.line));
    while (state.KeepRunning()) {
        solver.commit_edit(edit.report_progress(first.id, 0.5));
        benchmark::DoNotOptimize(solver.best().cost());
    }
}

/// A job goes to the end of its line, and back.
void move_and_undo(benchmark::State& state) {
    swo::Solver solver(swo::Problem::from_json(problem_json()));
    const swo::Solution solved = solver.run(2).best();
    const swo_scheduled_job first = solved.jobs().at(0);
    for (bool moves = true; state.KeepRunning(); moves = !moves)
        benchmark::DoNotOptimize((moves ? solver.move(first.id, first.line) : solver.undo()).cost());
}

void load_plan(benchmark::State& state) {
    const swo::testing::ScratchFolder folder;
    swo::Store store(folder / "plant.db");
    swo::Solver solver(swo::Problem::from_json(problem_json()));
    solver.attach_store(store, "plant");
    // The second run has the first as its baseline.
    solver.save();
    solver.run(0).save();
    while (state.KeepRunning()) benchmark::DoNotOptimize(store.solution("plant").cost());
}

void quote(benchmark::State& state) {
    const swo::Solution solved = swo::Solver(swo::Problem::from_json(problem_json())).run(2).best();
    const std::string order =
        R"({"id": "new", "duration": 240, "due": 5000, "family": ")" + first_family() + "\"}";
    while (state.KeepRunning()) benchmark::DoNotOptimize(swo::Quote(solved, order).get());
}

/// An order of three steps, each of which any line can make, due half way through the plan.
void routed_quote(benchmark::State& state) {
    const swo::Solution solved = swo::Solver(swo::Problem::from_json(problem_json())).run(2).best();
    const std::string step = R"({"duration": 240, "family": ")" + first_family() + R"(", "id": )";
    const std::string order = "[" + step + R"("new-1"}, )" + step + R"("new-2", "after": ["new-1"]}, )" +
                              step + R"("new-3", "after": ["new-2"], "due": )" +
                              std::to_string(static_cast<int64_t>(solved.term("makespan") / 2)) + "}]";
    while (state.KeepRunning()) benchmark::DoNotOptimize(swo::Quote(solved, order).get());
}

/// Opening a store and resuming a small plant from it, after this many runs.
void open_store(benchmark::State& state) {
    const swo::testing::ScratchFolder folder;
    swo::Builder plant;
    plant.add_line("L");
    for (int job = 0; job < 100; ++job) {
        plant.add_job(std::to_string(job)).set_job_duration(std::to_string(job), 1 + job);
    }
    const auto resume = [&] {
        swo::Store store(folder / "plant.db");
        swo::Solver solver(plant.build());
        solver.attach_store(store, "plant");
        return solver;
    };
    for (int64_t run = 0; run < state.range(0); ++run) {
        plant.set_now(run);
        resume().save();
    }
    while (state.KeepRunning()) benchmark::DoNotOptimize(resume().get());
}

BENCHMARK(past_budget)
    ->ArgNames({"classic", "threads"})
    ->ArgsProduct({{0, 1}, {1, 2}})
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK(after_cancel)
    ->ArgNames({"classic", "threads"})
    ->ArgsProduct({{0, 1}, {1, 2}})
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK(first_plan)->Iterations(5)->Unit(benchmark::kMillisecond);
BENCHMARK(rush_order)->Iterations(30)->Unit(benchmark::kMillisecond);
BENCHMARK(floor_event)->Iterations(10)->Unit(benchmark::kMillisecond);
BENCHMARK(move_and_undo)->Iterations(10)->Unit(benchmark::kMillisecond);
BENCHMARK(load_plan)->Iterations(10)->Unit(benchmark::kMillisecond);
BENCHMARK(quote)->Iterations(10)->Unit(benchmark::kMillisecond);
BENCHMARK(routed_quote)->Iterations(10)->Unit(benchmark::kMillisecond);
BENCHMARK(open_store)->ArgName("runs")->Arg(10)->Arg(1000)->Iterations(500)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace timings
