#include "store/recorder.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "base/error.hpp"

namespace swo::store {
namespace {

// Checkpoints are spaced by what they cost, which holds them to a hundredth of a run. Before the first, the
// cost is guessed from the size of the problem.
constexpr double kLeastSecondsBetweenCheckpoints = 1;
constexpr double kRunPerCheckpoint = 100;
constexpr double kGuessedSecondsPerRow = 1e-5;

double checkpoint_interval(double cost) {
    return std::max(kLeastSecondsBetweenCheckpoints, kRunPerCheckpoint * cost);
}

}  // namespace

std::shared_ptr<Recorder> Recorder::attach(search::Solver& solver, std::unique_ptr<Subject> subject,
                                           std::shared_ptr<Store> store, std::string plant, bool what_if) {
    if (plant.empty()) throw Error(ErrorKind::argument, "the plant's name must not be empty", "plant");
    const search::Snapshot start = solver.snapshot();
    store->recall(plant, start.domain->kind(), *subject);
    auto recorder =
        std::make_shared<Recorder>(std::move(subject), std::move(store), std::move(plant), what_if);
    recorder->begin_run(start);
    recorder->subject_->resume(
        [&] { solver.set_listener([recorder](const search::Snapshot& now) { recorder->observe(now); }); });
    return recorder;
}

Recorder::Recorder(std::unique_ptr<Subject> subject, std::shared_ptr<Store> store, std::string plant,
                   bool what_if)
    : subject_(std::move(subject)), store_(std::move(store)), plant_(std::move(plant)), what_if_(what_if) {}

void Recorder::begin_run(const search::Snapshot& snapshot) {
    const auto since_1970 = std::chrono::system_clock::now().time_since_epoch();
    run_.reset();
    started_at_ = std::chrono::duration_cast<std::chrono::seconds>(since_1970).count();
    seconds_before_ = snapshot.seconds;
    iterations_before_ = snapshot.iterations;
    progress_.clear();
    checkpointed_ = nullptr;
    next_checkpoint_ =
        snapshot.seconds + checkpoint_interval(kGuessedSecondsPerRow * subject_->size_of(snapshot));
}

search::ProgressPoint Recorder::point_at(const search::Snapshot& snapshot) const {
    return {snapshot.seconds - seconds_before_, snapshot.iterations - iterations_before_,
            snapshot.best->rank};
}

void Recorder::observe(const search::Snapshot& snapshot) {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock || snapshot.seconds < seconds_before_) return;
    if (const auto point = point_at(snapshot); extends(progress_, point)) progress_.push_back(point);
    if (snapshot.seconds < next_checkpoint_ || snapshot.best == checkpointed_) return;

    const search::SteadyClock::time_point began = search::SteadyClock::now();
    try {
        if (const auto run = write(snapshot, false)) {
            run_ = run;
            checkpointed_ = snapshot.best;
        }
    } catch (const Error&) {
        checkpointed_ = nullptr;
    }
    next_checkpoint_ =
        snapshot.seconds + checkpoint_interval(search::seconds_between(began, search::SteadyClock::now()));
}

std::int64_t Recorder::save(const search::Snapshot& snapshot) {
    const std::lock_guard lock(mutex_);
    const std::int64_t run = write(snapshot, true).value();
    begin_run(snapshot);
    return run;
}

std::optional<std::int64_t> Recorder::write(const search::Snapshot& snapshot, bool finished) {
    if (snapshot.domain != written_domain_) {
        problem_json_ = subject_->problem_json(*snapshot.domain);
        written_domain_ = snapshot.domain;
    }
    const RunResult result = subject_->result_of(snapshot);
    std::vector<search::ProgressPoint> progress = progress_;
    progress.push_back(point_at(snapshot));
    const RunRecord record{plant_,   run_,   started_at_,   finished, what_if_,
                           snapshot, result, problem_json_, progress};
    return finished ? store_->save(record) : store_->save_if_free(record);
}

}  // namespace swo::store
