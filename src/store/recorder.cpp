#include "store/recorder.hpp"

#include <algorithm>
#include <chrono>
#include <functional>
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

template <class Unit>
std::int64_t since_1970() {
    return std::chrono::duration_cast<Unit>(std::chrono::system_clock::now().time_since_epoch()).count();
}

}  // namespace

std::shared_ptr<Recorder> Recorder::attach(search::Solver& solver, std::unique_ptr<Subject> subject,
                                           std::shared_ptr<Store> store, std::string plant, Purpose purpose,
                                           const std::optional<Attachment>& parent) {
    if (plant.empty()) throw Error(ErrorKind::argument, "the plant's name must not be empty", "plant");
    const search::Snapshot start = solver.snapshot();
    Attachment attachment{.purpose = purpose, .microseconds = since_1970<std::chrono::microseconds>()};
    store->look_up(plant, start.domain->kind(), [&](Database& database, const Ancestors& runs) {
        subject->recall(database, runs);
        attachment.published = runs.published;
    });
    if (parent) attachment = *parent;
    auto recorder =
        std::make_shared<Recorder>(std::move(subject), std::move(store), std::move(plant), attachment);
    recorder->begin_run(start);
    recorder->subject_->resume(
        [&] { solver.set_listener([recorder](const search::Snapshot& now) { recorder->observe(now); }); });
    return recorder;
}

Recorder::Recorder(std::unique_ptr<Subject> subject, std::shared_ptr<Store> store, std::string plant,
                   const Attachment& attachment)
    : subject_(std::move(subject)),
      store_(std::move(store)),
      plant_(std::move(plant)),
      attachment_(attachment) {}

void Recorder::begin_run(const search::Snapshot& snapshot) {
    run_.reset();
    started_at_ = since_1970<std::chrono::seconds>();
    seconds_before_ = snapshot.seconds;
    iterations_before_ = snapshot.iterations;
    progress_.clear();
    checkpointed_ = nullptr;
    next_checkpoint_ =
        snapshot.seconds + checkpoint_interval(kGuessedSecondsPerRow * subject_->size_of(snapshot));
}

search::ProgressPoint Recorder::point_at(const search::Snapshot& snapshot) const {
    return {snapshot.seconds - seconds_before_, snapshot.iterations - iterations_before_, snapshot.best->rank,
            snapshot.cost};
}

template <class Call>
auto Recorder::submit(Call call, const search::Snapshot& snapshot, bool finished) {
    if (snapshot.domain != written_domain_) {
        problem_json_ = subject_->problem_json(*snapshot.domain);
        written_domain_ = snapshot.domain;
    }
    const RunResult result = subject_->result_of(snapshot);
    std::vector<search::ProgressPoint> progress = progress_;
    progress.push_back(point_at(snapshot));
    return std::invoke(call, *store_,
                       RunRecord{plant_, run_, started_at_, finished, attachment_, snapshot, result,
                                 problem_json_, progress});
}

void Recorder::observe(const search::Snapshot& snapshot) {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock || snapshot.seconds < seconds_before_) return;
    if (const auto point = point_at(snapshot); extends(progress_, point)) progress_.push_back(point);
    if (snapshot.seconds < next_checkpoint_ || snapshot.best == checkpointed_) return;

    const search::SteadyClock::time_point began = search::SteadyClock::now();
    try {
        if (const auto run = submit(&Store::save_if_free, snapshot, false)) {
            run_ = run->id;
            checkpointed_ = snapshot.best;
        }
    } catch (const Error&) {
        checkpointed_ = nullptr;
    }
    next_checkpoint_ =
        snapshot.seconds + checkpoint_interval(search::seconds_between(began, search::SteadyClock::now()));
}

SavedRun Recorder::save(const search::Solver& solver) {
    const std::lock_guard lock(mutex_);
    const search::Snapshot snapshot = solver.snapshot();
    SavedRun run = submit(&Store::save, snapshot, true);
    if (run.is_published) {
        subject_->note_published(run.id, snapshot);
        has_published_ = true;
    }
    begin_run(snapshot);
    return run;
}

std::optional<std::string> Recorder::hold_reason(const search::Solver& solver) {
    const std::lock_guard lock(mutex_);
    return submit(&Store::hold_reason, solver.snapshot(), true);
}

void Recorder::set_label(std::optional<std::string> label) {
    const std::lock_guard lock(mutex_);
    attachment_.label = std::move(label);
}

void Recorder::catch_up() {
    // An edit should not wait for a checkpoint to be written.
    if (!has_published_) return;
    const std::lock_guard lock(mutex_);
    subject_->catch_up();
    has_published_ = false;
}

void Recorder::catch_up_with_store() {
    if (!subject_->follows_the_plant()) return;
    const std::lock_guard lock(mutex_);
    try {
        store_->look_up(plant_, search::kSchedule, [&](Database& database, const Ancestors& runs) {
            subject_->read_news(database, runs);
        });
    } catch (const Error&) {
        checkpointed_ = nullptr;
    }
    subject_->catch_up();
    has_published_ = false;
}

}  // namespace swo::store
