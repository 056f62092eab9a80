#include "search/thread_pool.hpp"

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <string>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "base/error.hpp"

namespace swo::search {

namespace asio = boost::asio;

// An io_context with threads of our own: when the system refuses a thread, asio::thread_pool's constructor
// joins the ones it has without stopping them. Here the members unwind in the safe order.
struct ThreadPool::State {
    asio::io_context context;
    std::vector<std::jthread> threads;
    asio::executor_work_guard<asio::io_context::executor_type> keep_running{context.get_executor()};

    std::mutex mutex;
    std::condition_variable finished;
    int unfinished = 0;
};

ThreadPool::ThreadPool(int threads) : state_(std::make_unique<State>()) {
    try {
        for (int i = 0; i < threads; ++i) {
            state_->threads.emplace_back([&context = state_->context] { context.run(); });
        }
    } catch (const std::system_error& refusal) {
        throw Error(ErrorKind::system,
                    std::string("the system refused to start a thread: ") + refusal.what());
    }
}

ThreadPool::~ThreadPool() = default;

void ThreadPool::post(std::function<void()> task) {
    asio::post(state_->context, std::move(task));
}

void ThreadPool::run_all(int count, const std::function<void(int)>& task) {
    State& state = *state_;
    std::exception_ptr failure;
    const auto attempt = [&](const auto& action) {
        try {
            action();
        } catch (...) {
            const std::lock_guard lock(state.mutex);
            if (!failure) failure = std::current_exception();
        }
    };
    attempt([&] {
        for (int i = 1; i < count; ++i) {
            const std::lock_guard lock(state.mutex);
            post([&, i] {
                attempt([&] { task(i); });
                const std::lock_guard done(state.mutex);
                if (--state.unfinished == 0) state.finished.notify_one();
            });
            ++state.unfinished;
        }
        task(0);
    });
    std::unique_lock lock(state.mutex);
    state.finished.wait(lock, [&] { return state.unfinished == 0; });
    if (failure) std::rethrow_exception(failure);
}

}  // namespace swo::search
