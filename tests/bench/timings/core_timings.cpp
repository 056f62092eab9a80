// What can be seen only from inside.

#include <benchmark/benchmark.h>

#include "io/problem_reader.hpp"
#include "schedule/drive/run.hpp"
#include "schedule/lines/plan/line_planner.hpp"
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
    schedule::Run run(*domain.problem(), domain.bounds(), {}, search::Random(1),
                      std::static_pointer_cast<const schedule::PlanAnswer>(domain.quick_answer()),
                      schedule::Scope::stage);
    for (search::Outlook outlook{0, static_cast<double>(state.max_iterations)}; state.KeepRunning();
         ++outlook.done, --outlook.left) {
        run.iterate({}, outlook);
    }
    state.SetItemsProcessed(
        dynamic_cast<schedule::independent::LinePlanner&>(run.engine().planner()).plan.priced());
}

void checkpoints(benchmark::State& state) {
    constexpr double kSeconds = 20;
    const testing::ScratchFolder folder;
    schedule::Scheduler scheduler(problem());
    const auto file = std::make_shared<store::Store>(folder / "plant.db", store::Database::Access::create);
    const auto recorder = store::Recorder::attach(scheduler.search(), store::schedule_subject(scheduler),
                                                  file, "plant", store::Purpose::publish);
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
