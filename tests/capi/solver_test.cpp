#include <thread>

#include "helpers.hpp"

namespace swo::testing {
namespace {

TEST(Solver, HasACompletePlanBeforeItRunsAndWithNoTime) {
    Solver solver(plant(500));
    EXPECT_TRUE(solver.best().feasible());
    EXPECT_STREQ(solver.progress().stopped_by, "none");
    EXPECT_TRUE(solver.set_option("algorithm", "classic").run(0).best().feasible());
    EXPECT_STREQ(solver.progress().stopped_by, "time");
}

TEST(Solver, AWorkBudgetRepeatsExactly) {
    Builder routed(plant());
    routed.add_job_after("J1", "J0")
        .add_resource("crew", 1)
        .set_line_setup_need("L1", "crew", 1)
        .set_line_setup_need("L2", "crew", 1);
    const auto plan = [](const Problem& problem, const char* algorithm, const char* threads,
                         const char* seed) {
        Solver solver = solver_for(problem, *algorithm == 'a' ? "331" : "7");
        solver.set_option("algorithm", algorithm)
            .set_option("threads", threads)
            .set_option("seed", seed)
            .run()
            .run();
        EXPECT_EQ(solver.progress().iterations, *algorithm == 'a' ? 662 : 14);
        return plan_of(solver);
    };
    for (const char* algorithm : {"auto", "classic"}) {
        EXPECT_EQ(plan(plant(), algorithm, "1", "5"), plan(plant(), algorithm, "1", "5"));
        EXPECT_EQ(plan(plant(), algorithm, "3", "5"), plan(plant(), algorithm, "3", "5"));
        EXPECT_EQ(plan(routed.build(), algorithm, "3", "5"), plan(routed.build(), algorithm, "3", "5"));
        // On the small plant two seeds can end in the same plan.
        EXPECT_NE(plan(plant(120), algorithm, "3", "5"), plan(plant(120), algorithm, "3", "6"));
    }
}

TEST(Solver, AnotherRunGoesOnAndNeverLosesGround) {
    Solver solver = solver_for(plant(80), "10");
    const double first = solver.best().cost();
    double cost = first;
    for (const char* threads : {"1", "1", "2", "2", "1"}) {
        const double next = solver.set_option("threads", threads).run().best().cost();
        EXPECT_LE(next, std::exchange(cost, next));
    }
    EXPECT_LT(cost, first);
    EXPECT_EQ(solver.progress().iterations, 50);
}

TEST(Solver, StopsByItselfAtAProvenOptimumOrATarget) {
    EXPECT_STREQ(Solver(plant(5)).run().progress().stopped_by, "optimal");
    Builder easy(plant(200));
    easy.set_objective("late_jobs", 0);
    EXPECT_STREQ(Solver(easy.build()).run().progress().stopped_by, "optimal");

    Solver solver(plant());
    const double target = solver.best().cost() - 1;
    EXPECT_STREQ(solver.set_option("target", std::to_string(target)).run().progress().stopped_by, "target");
    EXPECT_LE(solver.best().cost(), target);
}

TEST(Solver, ACancelBeforeARunStopsThatRunOnly) {
    Solver solver = solver_for(plant(), "5");
    solver.cancel();
    EXPECT_STREQ(solver.run().progress().stopped_by, "cancel");
    EXPECT_EQ(solver.progress().iterations, 0);
    EXPECT_STREQ(solver.run().progress().stopped_by, "iterations");
    solver.cancel();
    solver.clear_cancel();
    EXPECT_STREQ(solver.run().progress().stopped_by, "iterations");
}

TEST(Solver, CanBeReadAndCancelledFromAnotherThread) {
    Solver solver(plant());
    solver.set_option("threads", "2");
    std::thread other([&] {
        while (solver.progress().iterations == 0) std::this_thread::yield();
        EXPECT_TRUE(solver.best().feasible());
        solver.cancel();
    });
    EXPECT_STREQ(solver.run().progress().stopped_by, "cancel");
    other.join();
}

TEST(Solver, ABackgroundRunCanBePolledAndAwaited) {
    Solver solver(plant());
    solver.start();
    EXPECT_FALSE(solver.wait(0.01));
    EXPECT_EQ(solver.progress().running, 1);
    EXPECT_TRUE(fails(SWO_ERROR_STATE, "running", [&] { solver.run(0); }));
    EXPECT_TRUE(fails(SWO_ERROR_STATE, "running", [&] { solver.set_option("seed", "2"); }));
    solver.cancel();
    EXPECT_TRUE(solver.wait());
    EXPECT_STREQ(solver.progress().stopped_by, "cancel");
    solver.start();  // freeing must end it
}

TEST(Solver, TheCallbackComesOnTheCallingThreadAndCanStopTheRun) {
    for (const bool in_background : {false, true}) {
        Solver solver(plant());
        const std::thread::id caller = std::this_thread::get_id();
        int calls = 0;
        solver.set_option("threads", "2").set_progress_callback([&](const swo_progress& progress) {
            EXPECT_EQ(std::this_thread::get_id(), caller);
            EXPECT_LE(solver.best().cost(), progress.cost);
            EXPECT_TRUE(fails(SWO_ERROR_STATE, "callback", [&] { solver.wait(); }));
            return ++calls == 2;
        });
        if (in_background) {
            solver.start();
            solver.wait();
        } else {
            solver.run();
        }
        EXPECT_EQ(calls, 2);
        EXPECT_STREQ(solver.progress().stopped_by, "cancel");
    }
}

TEST(Solver, WhatACallbackThrowsComesOutOfTheRun) {
    Solver solver(plant());
    solver.set_progress_callback(
        [](const swo_progress& /*progress*/) -> bool { throw std::logic_error("mine"); });
    EXPECT_THROW(solver.run(), std::logic_error);
    EXPECT_STREQ(solver.set_progress_callback({}).run(0).progress().stopped_by, "time");
}

TEST(Solver, OptionsAreCheckedAndTheirDefaultsAreValid) {
    Solver solver(plant());
    EXPECT_TRUE(
        fails(SWO_ERROR_ARGUMENT, R"(did you mean "threads"?)", [&] { solver.set_option("thread", "2"); }));
    for (const swo_option& option : options()) {
        if ((option.applies_to & SWO_FOR_SCHEDULE) != 0) solver.set_option(option.name, option.default_value);
        for (const char* bad : {"", "1x", "nan"}) {
            EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, option.name, [&] { solver.set_option(option.name, bad); }));
        }
    }
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "seconds", [&] { solver.run(-1); }));
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "seconds", [&] { solver.run(NAN); }));
}

}  // namespace
}  // namespace swo::testing
