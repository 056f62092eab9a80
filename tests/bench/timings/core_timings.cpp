// What can be seen only from inside.

#include <benchmark/benchmark.h>

#include "io/problem_reader.hpp"
#include "schedule/independent/annealer.hpp"
#include "schedule/independent/engine.hpp"
#include "store/recorder.hpp"
#include "support/scratch_folder.hpp"
#include "timings.hpp"

namespace timings {
namespace {

using namespace swo;  // NOLINT(google-build-using-namespace): the benchmark is of the library's insides

std::shared_ptr<const schedule::Problem> problem() {
    return schedule::compile(io::read_problem({io::parse_json(problem_json()), {}}));
}

void moves_priced(benchmark::State& state) {
    const schedule::ScheduleDomain domain(problem());
    const schedule::Problem& facts = *domain.problem();
    search::Random random(1);
    const auto engine = schedule::independent::make_engine(
        facts, domain.bounds(), schedule::independent::Engine::Style::guided, random);
    engine->load(schedule::as_plan(*domain.quick_answer()), {});
    search::Priorities priorities(domain.quick_answer()->priorities);
    schedule::independent::Annealer annealer(facts, domain.bounds(), *engine, priorities,
                                             schedule::as_plan(*domain.quick_answer()));
    for (search::Outlook outlook{0, static_cast<double>(state.max_iterations)}; state.KeepRunning();
         ++outlook.done, --outlook.left) {
        annealer.iterate({}, outlook);
    }
    state.SetItemsProcessed(engine->priced());
}

void checkpoints(benchmark::State& state) {
    constexpr double kSeconds = 20;
    const testing::ScratchFolder folder;
    schedule::Scheduler scheduler(problem());
    const auto file = std::make_shared<store::Store>(folder / "plant.db", store::Database::Access::create);
    const auto recorder =
        store::Recorder::attach(scheduler.search(), store::schedule_subject(scheduler), file, "plant", false);
    double milliseconds = 0;
    scheduler.search().set_listener([&](const search::Snapshot& now) {
        const auto start = std::chrono::steady_clock::now();
        recorder->observe(now);
        milliseconds += milliseconds_since(start);
    });
    while (state.KeepRunning()) scheduler.search().run(kSeconds);
    if (file->runs("plant").rows.empty()) state.SkipWithError("no checkpoint was written");
    state.counters["percent_of_run"] = milliseconds / 10 / kSeconds;
}

BENCHMARK(moves_priced)->Iterations(10000)->Unit(benchmark::kMicrosecond);
BENCHMARK(checkpoints)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace timings
