#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>

namespace swo::search {

/// Wall time that never jumps. `clock()` would count the host's threads.
using SteadyClock = std::chrono::steady_clock;

inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

inline double seconds_between(SteadyClock::time_point from, SteadyClock::time_point to) {
    return std::chrono::duration<double>(to - from).count();
}

class ThreadGroup;

/// What a run may use: its time, unless a cancel comes first, and its threads. Any step that can take longer
/// than a millisecond asks spent() as it goes.
class Budget {
public:
    /// A budget that is never spent.
    Budget() = default;
    Budget(double seconds, const std::atomic<bool>& cancelled) : seconds_(seconds), cancelled_(&cancelled) {}

    [[nodiscard]] double seconds() const { return seconds_; }
    [[nodiscard]] double elapsed() const { return seconds_between(start_, SteadyClock::now()); }
    [[nodiscard]] bool cancelled() const { return cancelled_ != nullptr && cancelled_->load(); }
    [[nodiscard]] bool spent() const { return cancelled() || elapsed() >= seconds_; }

    /// Null where the caller has only its own thread.
    [[nodiscard]] ThreadGroup* threads() const { return threads_; }
    [[nodiscard]] Budget with(ThreadGroup* threads) const {
        Budget budget = *this;
        budget.threads_ = threads;
        return budget;
    }

private:
    SteadyClock::time_point start_ = SteadyClock::now();
    double seconds_ = kUnlimited;
    const std::atomic<bool>* cancelled_ = nullptr;
    ThreadGroup* threads_ = nullptr;
};

/// How far one worker is through the present run, in its own iterations. Under a work budget it owes
/// nothing to the clock, which is what lets such a run repeat exactly.
struct Outlook {
    double done = 0;
    double left = kUnlimited;  // at the present pace
    double slowdown = 1;       // how many times longer than the run's mean the present iterations take, or 1

    /// For a search within this one, which has its own beginning and end. It keeps at least one iteration.
    [[nodiscard]] Outlook within(double own_done, double own_left) const {
        return {own_done, std::max(1.0, own_left), slowdown};
    }

    /// The same, for a search that must leave so many iterations to another.
    [[nodiscard]] Outlook reserving(double iterations) const { return within(done, left - iterations); }

    /// In usual iterations, if the present ones each take the work of so many. That explains as much of the
    /// slowdown.
    [[nodiscard]] Outlook weighted(double weight) const {
        return {done * weight, left * weight, std::max(1.0, slowdown / weight)};
    }
};

}  // namespace swo::search
