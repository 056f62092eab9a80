#pragma once

#include <functional>
#include <memory>

namespace swo::search {

/// Threads that live no longer than this object, so that an idle solver leaves none in its host.
class ThreadPool {
public:
    explicit ThreadPool(int threads);
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;

    /// Waits for what was posted.
    ~ThreadPool();

    /// `task` must not throw.
    void post(std::function<void()> task);

    /// Runs task(0) on the calling thread and the others on the pool. Returns when all have ended, and
    /// then throws what the first of them threw, if any did.
    void run_all(int count, const std::function<void(int)>& task);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace swo::search
