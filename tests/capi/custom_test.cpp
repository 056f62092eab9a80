#include <array>

#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

/// The paper's worked example: three tasks on one line, and the cost is how many are late.
struct ThreeTasks {
    std::array<const char*, 3> ids{"C", "A", "B"};
    std::array<double, 3> lengths{20, 10, 20};
    std::array<double, 3> dues{40, 10, 20};
    std::array<double, 3> lateness{};
    int32_t result = 0;

    swo_domain domain() {
        const auto construct = [](const int32_t* order, size_t count, double* cost, void* data) {
            auto& tasks = *static_cast<ThreeTasks*>(data);
            double time = *cost = 0;
            for (size_t place = 0; place < count; ++place) {
                const auto task = static_cast<size_t>(order[place]);
                time += tasks.lengths[task];
                tasks.lateness[task] = std::max(0.0, time - tasks.dues[task]);
                *cost += time > tasks.dues[task] ? 1 : 0;
            }
            return tasks.result;
        };
        const auto blame = [](double* shares, size_t count, void* data) {
            std::copy_n(static_cast<ThreeTasks*>(data)->lateness.begin(), count, shares);
            return 0;
        };
        return {sizeof(swo_domain), ids.data(), ids.size(), 1, construct, blame, this};
    }
};

TEST(Custom, ThePapersExampleEndsWithOneLateTaskAndResumesThere) {
    const ScratchFolder folder;
    Store store(folder / "tasks.db");
    ThreeTasks tasks;
    Solver solver(tasks.domain());
    EXPECT_EQ(solver.progress().cost, 2);
    solver.attach_store(store, "tasks");
    solver.set_option("trace-iterations", "9").set_option("iterations", "500").run().save();
    EXPECT_STREQ(solver.progress().stopped_by, "optimal");
    EXPECT_EQ(
        solver.trace().rfind("iteration,cost,place,id,blame\r\n1,2,1,C,0\r\n1,2,2,A,20\r\n1,2,3,B,30\r\n", 0),
        0U);

    Solver next(tasks.domain());
    next.attach_store(store, "tasks");
    EXPECT_EQ(next.best_order(3), solver.best_order(3));
    EXPECT_EQ(next.progress().cost, 1);
}

TEST(Custom, AHostsFailureEndsTheRunAndKeepsTheBest) {
    ThreeTasks tasks;
    Solver solver(tasks.domain());
    tasks.result = 7;
    EXPECT_TRUE(fails(SWO_ERROR_CALLBACK, "construct returned 7", [&] { solver.run(60); }));
    EXPECT_TRUE(fails(SWO_ERROR_STATE, "background", [&] { solver.start(); }));
    tasks.result = 0;
    EXPECT_EQ(solver.run(60).progress().cost, 1);
}

}  // namespace
}  // namespace swo::testing
