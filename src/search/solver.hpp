#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <string_view>
#include <thread>

#include "search/background_thread.hpp"
#include "search/domain.hpp"
#include "search/team.hpp"

namespace swo::search {

/// A solver at one moment. Seconds and iterations add up over its runs.
struct Snapshot {
    std::shared_ptr<const Domain> domain;
    std::shared_ptr<const Answer> best;
    double cost = 0;                         // of that, as users are told it
    std::shared_ptr<const History> history;  // of this domain
    Options options;                         // of the latest run
    bool running = false;
    StopReason stopped_by = StopReason::none;
    double seconds = 0;
    std::int64_t iterations = 0;
    double fraction = 0;  // of the latest run's budget that is spent
};

/// A search that can be run, watched, stopped and continued, from any thread.
///
/// It is idle or running. run() and start() lead from idle to running, and the end of the search leads
/// back. They and the setters are refused while it is running; everything else is always allowed.
class Solver {
public:
    /// Returns true to stop the run.
    using Observer = std::function<bool(const Snapshot&)>;

    /// Told of every round, on the thread that searches.
    using Listener = std::function<void(const Snapshot&)>;

    explicit Solver(std::shared_ptr<const Domain> domain);
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    ~Solver();

    void set_option(std::string_view name, std::string_view value);
    void set_observer(Observer observer);
    void set_listener(Listener listener);

    /// Puts another domain in place of the present one, with its quick answer as the best. A run in progress
    /// goes on in the new domain with what is left of its budget. `on_success` runs once nothing else can
    /// fail, and if it throws nothing has changed.
    void replace_domain(std::shared_ptr<const Domain> domain, const std::function<void()>& on_success = {});

    /// The same with `preview` as the best, until a run asks for the quick answer. Its rank has the cost that
    /// users are told of.
    void replace_domain_with_preview(std::shared_ptr<const Domain> domain,
                                     std::shared_ptr<const Answer> preview);

    /// replace_domain() for an idle solver, unless the domain is null. `on_success` runs in either case.
    void start_again(const std::function<std::shared_ptr<const Domain>()>& make_domain,
                     const std::function<void()>& on_success = {});

    /// Searches on the calling thread, which also tells the observer.
    void run(double seconds);

    /// Searches in the background. The observer is told only inside wait(), on the thread that waits.
    void start(double seconds);

    /// True once no run is going on. Throws, once, what ended a background run.
    bool wait(double seconds);

    /// Stops the present run, or else the next. Safe in a signal handler.
    void cancel() noexcept { cancelled_.store(true); }
    void clear_cancel() noexcept { cancelled_.store(false); }

    /// For work that leads up to a run. It is spent once that run has been cancelled.
    [[nodiscard]] Budget until_cancelled() const { return {kUnlimited, cancelled_}; }

    /// True in a child of fork() if a run was going on at the fork. That run never ends in the child, and may
    /// hold the lock, so nothing else may be called there, not even the destructor.
    [[nodiscard]] bool runs_in_another_process() const noexcept;

    [[nodiscard]] Snapshot snapshot() const;
    [[nodiscard]] Kind kind() const { return snapshot().domain->kind(); }

private:
    using Lock = std::unique_lock<std::mutex>;

    void refuse_if_running(const char* action) const;
    [[nodiscard]] Budget budget_for(double seconds) const;
    void put_in_place(std::shared_ptr<const Domain> domain, std::shared_ptr<const Answer> best, double cost,
                      bool is_preview, const std::function<void()>& on_success);
    [[nodiscard]] Snapshot snapshot_to_search();
    void begin_run(const Budget& budget);
    void search(bool observed);
    StopReason search_domain(const Snapshot& from, bool observed);
    void note_round(const Samples& samples, bool is_new_team);
    void end_run(StopReason reason, std::exception_ptr failure);
    [[nodiscard]] Snapshot current() const;
    void tell_observer(Lock& lock);

    std::atomic<bool> cancelled_ = false;
    std::atomic<int> running_process_ = 0;
    std::unique_ptr<Team> team_;  // touched only by the run in progress

    mutable std::mutex mutex_;
    std::condition_variable run_ended_;
    Options options_;
    Observer observer_;
    Listener listener_;
    Snapshot state_;
    Budget budget_;
    std::int64_t iterations_before_run_ = 0;
    bool restarting_ = false;
    bool has_preview_ = false;        // as the best
    std::thread::id running_thread_;  // of a run in the foreground
    std::thread::id observing_thread_;
    double next_telling_ = 0;  // in seconds of the run
    std::exception_ptr background_failure_;
    std::unique_ptr<BackgroundThread> background_;
};

}  // namespace swo::search
