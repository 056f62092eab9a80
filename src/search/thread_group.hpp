#pragma once

#include <functional>
#include <utility>

#include "base/flat_array.hpp"
#include "search/thread_pool.hpp"

namespace swo::search {

/// The threads that work for one worker during a run: its own, and any number of helpers.
class ThreadGroup {
public:
    ThreadGroup(Index count, bool must_repeat) : pool_(count - 1), count_(count), must_repeat_(must_repeat) {}

    [[nodiscard]] Index count() const { return count_; }

    /// Whether the result must not depend on which thread is faster.
    [[nodiscard]] bool must_repeat() const { return must_repeat_; }

    /// Runs task(0) on the worker's own thread and the others on the helpers. See ThreadPool::run_all().
    void run_all(Index tasks, const std::function<void(int)>& task) { pool_.run_all(tasks, task); }

    /// Waking the helpers takes about as long as an iteration, so a worker saves up the work of several. It
    /// says so here, and the team then times those iterations together with the one that does their work.
    void note_postponed_work() { has_postponed_work_ = true; }
    bool take_note_of_postponed_work() { return std::exchange(has_postponed_work_, false); }

private:
    ThreadPool pool_;
    Index count_;
    bool must_repeat_;
    bool has_postponed_work_ = false;
};

}  // namespace swo::search
