#include "search/solver.hpp"

#include <algorithm>
#include <chrono>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace swo::search {
namespace {

constexpr double kSecondsBetweenTellings = 0.1;

static_assert(std::atomic<bool>::is_always_lock_free, "cancel() is called from signal handlers");

void require_seconds(double seconds) {
    if (seconds >= 0) return;
    throw Error(ErrorKind::argument,
                "seconds must be 0 or more, or infinity for no limit, not " + number_text(seconds),
                "seconds");
}

}  // namespace

Solver::Solver(std::shared_ptr<const Domain> domain) {
    replace_domain(std::move(domain));
}

Solver::~Solver() {
    cancel();
    background_.reset();
}

void Solver::refuse_if_running(const char* action) const {
    if (!state_.running && !restarting_ && observing_thread_ == std::thread::id()) return;
    throw Error(ErrorKind::state, std::string("cannot ") + action +
                                      " while the solver is running; cancel the run or wait for it to end");
}

void Solver::set_option(std::string_view name, std::string_view value) {
    const Lock lock(mutex_);
    refuse_if_running("set an option");
    search::set_option(options_, state_.domain->kind(), name, value);
    if (state_.seconds == 0) state_.options = options_;
}

void Solver::set_observer(Observer observer) {
    const Lock lock(mutex_);
    refuse_if_running("set the progress callback");
    observer_ = std::move(observer);
}

void Solver::set_listener(Listener listener) {
    const Lock lock(mutex_);
    refuse_if_running("attach a store");
    listener_ = std::move(listener);
}

void Solver::replace_domain(std::shared_ptr<const Domain> domain, const std::function<void()>& on_success) {
    std::shared_ptr<const Answer> first = domain->quick_answer();
    const double cost = domain->cost_of(*first);
    put_in_place(std::move(domain), std::move(first), cost, false, on_success);
}

void Solver::replace_domain_with_preview(std::shared_ptr<const Domain> domain,
                                         std::shared_ptr<const Answer> preview) {
    const double cost = preview->rank.cost;
    put_in_place(std::move(domain), std::move(preview), cost, true, {});
}

void Solver::put_in_place(std::shared_ptr<const Domain> domain, std::shared_ptr<const Answer> best,
                          double cost, bool is_preview, const std::function<void()>& on_success) {
    auto history = std::make_shared<History>();
    history->curve.push_back({0, 0, best->rank, cost});
    if (on_success) on_success();
    const Lock lock(mutex_);
    history->began = current().seconds;
    state_.history = std::move(history);
    state_.best = std::move(best);
    state_.cost = cost;
    // The old one is freed once the lock is.
    std::swap(state_.domain, domain);
    state_.stopped_by = StopReason::none;
    has_preview_ = is_preview;
}

Snapshot Solver::snapshot_to_search() {
    Lock lock(mutex_);
    Snapshot from = current();
    if (!has_preview_) return from;
    lock.unlock();
    from.best = from.domain->quick_answer();
    from.cost = from.domain->cost_of(*from.best);
    auto history = std::make_shared<History>(*from.history);
    history->curve.front() = {0, 0, from.best->rank, from.cost};
    lock.lock();
    if (state_.domain != from.domain) return from;
    state_.history = std::move(history);
    state_.best = from.best;
    state_.cost = from.cost;
    has_preview_ = false;
    return from;
}

// Making a domain can call a host, which must not be called from two threads at once, so it bars runs.
void Solver::start_again(const std::function<std::shared_ptr<const Domain>()>& make_domain,
                         const std::function<void()>& on_success) {
    const auto set_restarting = [this](bool restarting) {
        const Lock lock(mutex_);
        if (restarting) refuse_if_running("warm start");
        restarting_ = restarting;
    };
    set_restarting(true);
    std::shared_ptr<const Domain> domain;
    try {
        domain = make_domain();
    } catch (...) {
        set_restarting(false);
        throw;
    }
    set_restarting(false);
    if (domain) {
        replace_domain(std::move(domain), on_success);
    } else if (on_success) {
        on_success();
    }
}

Budget Solver::budget_for(double seconds) const {
    require_seconds(seconds);
    refuse_if_running("start a run");
    return {std::min(seconds, options_.seconds), cancelled_};
}

void Solver::begin_run(const Budget& budget) {
    budget_ = budget;
    iterations_before_run_ = state_.iterations;
    next_telling_ = 0;
    background_failure_ = nullptr;
    state_.options = options_;
    state_.options.seconds = budget.seconds();
    state_.running = true;
    running_process_ = this_process();
    state_.stopped_by = StopReason::none;
}

void Solver::run(double seconds) {
    {
        const Lock lock(mutex_);
        begin_run(budget_for(seconds));
        running_thread_ = std::this_thread::get_id();
    }
    search(true);
}

void Solver::start(double seconds) {
    const Lock lock(mutex_);
    if (state_.domain->kind() == kCustom) {
        throw Error(
            ErrorKind::state,
            "a custom solver calls its host on the calling thread, so it cannot run in the background; "
            "run it on a thread of your own");
    }
    const Budget budget = budget_for(seconds);
    // The search first takes the lock, so it waits for the state below, which is not set if it cannot start.
    background_ = std::make_unique<BackgroundThread>([this] { search(false); });
    begin_run(budget);
    running_thread_ = {};
}

void Solver::search(bool observed) {
    try {
        while (true) {
            const Snapshot from = snapshot_to_search();
            const StopReason reason = search_domain(from, observed);
            const Lock lock(mutex_);
            // "Optimal" says nothing of a domain that was put in place meanwhile.
            if (reason != StopReason::none && state_.domain == from.domain) return end_run(reason, nullptr);
        }
    } catch (...) {
        // A worker may have been caught in mid-step. The best answer is whole, and the next run starts there.
        team_.reset();
        const Lock lock(mutex_);
        end_run(StopReason::none, observed ? nullptr : std::current_exception());
        if (observed) throw;
    }
}

StopReason Solver::search_domain(const Snapshot& from, bool observed) {
    Options options = from.options;
    if (options.iterations) *options.iterations -= from.iterations - iterations_before_run_;
    bool is_new_team = !team_ || !team_->suits(*from.domain, options);
    if (is_new_team) {
        // The published method is measured by its own plans, so for it a cold quick answer is a stand-in.
        const bool counts = from.best->warm || options.method.algorithm != Algorithm::classic;
        team_ = std::make_unique<Team>(from.domain, options, from.best, counts);
    }
    const auto report = [&](const std::shared_ptr<const Answer>& best, std::int64_t iterations,
                            const Samples& samples) {
        Lock lock(mutex_);
        state_.iterations += iterations;
        if (best && state_.domain == from.domain) {
            if (best != state_.best) state_.cost = from.domain->cost_of(*best);
            state_.best = best;
            note_round(samples, std::exchange(is_new_team, false));
        }
        if (observed) tell_observer(lock);
        const Snapshot now = current();
        lock.unlock();
        if (listener_) listener_(now);
        return now.domain == from.domain;
    };
    return team_->run(options, budget_, report);
}

void Solver::note_round(const Samples& samples, bool is_new_team) {
    const ProgressPoint point{current().seconds - state_.history->began, state_.iterations, state_.best->rank,
                              state_.cost};
    const bool is_news = extends(state_.history->curve, point);
    if (!is_news && samples.empty() && !is_new_team) return;
    auto history = std::make_shared<History>(*state_.history);
    if (is_news) history->curve.push_back(point);
    if (is_new_team) history->samples.clear();
    history->samples.insert(history->samples.end(), samples.begin(), samples.end());
    state_.history = std::move(history);
}

void Solver::end_run(StopReason reason, std::exception_ptr failure) {
    state_ = current();
    state_.running = false;
    state_.stopped_by = reason;
    background_failure_ = std::move(failure);
    clear_cancel();
    run_ended_.notify_all();
    running_process_ = 0;
}

bool Solver::wait(double seconds) {
    require_seconds(seconds);
    const SteadyClock::time_point began = SteadyClock::now();
    Lock lock(mutex_);
    const std::thread::id self = std::this_thread::get_id();
    if (observing_thread_ == self || (state_.running && running_thread_ == self)) {
        throw Error(ErrorKind::state, "cannot wait for a run from its own callback");
    }
    while (state_.running) {
        if (running_thread_ == std::thread::id()) tell_observer(lock);
        if (!state_.running) break;
        const double left = seconds - seconds_between(began, SteadyClock::now());
        if (left <= 0) return false;
        run_ended_.wait_for(lock, std::chrono::duration<double>(std::min(left, kSecondsBetweenTellings)));
    }
    background_.reset();
    if (background_failure_) std::rethrow_exception(std::exchange(background_failure_, nullptr));
    return true;
}

void Solver::tell_observer(Lock& lock) {
    if (!observer_ || observing_thread_ != std::thread::id() || budget_.cancelled() ||
        budget_.elapsed() < next_telling_)
        return;
    const Snapshot now = current();
    observing_thread_ = std::this_thread::get_id();
    lock.unlock();
    bool stop = false;
    std::exception_ptr failure;
    try {
        stop = observer_(now);
    } catch (...) {
        failure = std::current_exception();
    }
    lock.lock();
    observing_thread_ = {};
    next_telling_ = budget_.elapsed() + kSecondsBetweenTellings;
    // If the run ended meanwhile, a cancel would hit the next one.
    if (stop && state_.running) cancel();
    if (failure) std::rethrow_exception(failure);
}

bool Solver::runs_in_another_process() const noexcept {
    const int process = running_process_;
    return process != 0 && process != this_process();
}

Snapshot Solver::snapshot() const {
    const Lock lock(mutex_);
    return current();
}

Snapshot Solver::current() const {
    Snapshot now = state_;
    if (!now.running) return now;
    const double elapsed = budget_.elapsed();
    now.seconds += elapsed;
    now.fraction = elapsed < budget_.seconds() ? elapsed / budget_.seconds() : 1;
    if (const std::int64_t quota = now.options.iterations.value_or(0); quota > 0) {
        const auto done = static_cast<double>(now.iterations - iterations_before_run_);
        now.fraction = std::max(now.fraction, done / static_cast<double>(quota));
    }
    return now;
}

}  // namespace swo::search
