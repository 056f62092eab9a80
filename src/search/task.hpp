#pragma once

#include <coroutine>
#include <exception>
#include <utility>

#include "search/budget.hpp"

namespace swo::search {

/// What a Task has done with the iteration that it was offered.
enum class Turn {
    used,
    interrupted,  // the budget ran out. The step is tried again if another run follows
    passed,       // it is left to the next task
};

/// What the present iteration may use. A Task borrows it, and finds new values in it after each `co_yield`.
struct Allowance {
    Budget budget;
    Outlook outlook;
};

/// A phase of a search, written as a coroutine, so that it reads from top to bottom and can still be stopped
/// and continued between any two iterations.
///
/// `co_yield` a Turn to end an iteration, and `co_await` another task to run that one to its end. To run
/// several in turns, call their resume(). A task does nothing before it is first resumed, and what it borrows
/// must outlive it.
class [[nodiscard]] Task {
public:
    struct promise_type;
    using Handle = std::coroutine_handle<promise_type>;

    struct promise_type {
        Task get_return_object() { return Task(Handle::from_promise(*this)); }
        std::suspend_always initial_suspend() noexcept { return {}; }
        std::suspend_always final_suspend() noexcept { return {}; }
        std::suspend_always yield_value(Turn yielded) noexcept {
            turn = yielded;
            return {};
        }
        void return_void() noexcept {}
        void unhandled_exception() noexcept { failure = std::current_exception(); }

        Handle awaited;
        Turn turn = Turn::passed;
        std::exception_ptr failure;
    };

    Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
    Task& operator=(Task&& other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Task() {
        if (handle_) handle_.destroy();
    }

    /// Runs it up to its next `co_yield`. A task that has ended passes. After an exception, from any depth,
    /// it may only be destroyed.
    Turn resume() {
        while (!handle_.done()) {
            Handle caller;
            Handle innermost = handle_;
            while (innermost.promise().awaited)
                caller = std::exchange(innermost, innermost.promise().awaited);
            innermost.resume();
            const promise_type& state = innermost.promise();
            if (state.failure) std::rethrow_exception(state.failure);
            if (!innermost.done() && !state.awaited) return state.turn;
            if (innermost.done() && caller) caller.promise().awaited = {};
        }
        return Turn::passed;
    }

    // For `co_await`.
    [[nodiscard]] bool await_ready() const noexcept { return handle_.done(); }
    void await_suspend(Handle caller) const noexcept { caller.promise().awaited = handle_; }
    void await_resume() const noexcept {}

private:
    explicit Task(Handle handle) : handle_(handle) {}

    Handle handle_;
};

}  // namespace swo::search
