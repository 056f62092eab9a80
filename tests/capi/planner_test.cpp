// A planner's moves, their locks, and a solver that lives through several publications.
#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

using Ids = std::vector<std::string>;

Problem three_jobs() {
    return Problem::from_json(R"({"lines": [{"id": "L"}, {"id": "K", "cost_per_unit": 10}], "jobs": [
        {"id": "A", "duration": 10, "due": 10}, {"id": "B", "duration": 10, "due": 20}, {"id": "C", "duration": 10, "due": 30}]})");
}

class Planner : public ::testing::Test {
protected:
    Solver night(const Problem& problem = three_jobs(), int32_t purpose = SWO_PUBLISH) {
        Solver solver = solver_for(problem, "50");
        solver.attach_store(store_, "plant", purpose);
        solver.run();
        return solver;
    }

    std::string locks() {
        const Table table = store_.locks("plant");
        std::string text;
        for (size_t row = 0; row < table.row_count(); ++row) {
            for (const char* column : {"job", "line", "goes_before", "goes_after", "broken"})
                text += (text.empty() ? "" : " ") + table.text(row, column).value();
        }
        return text;
    }

    ScratchFolder folder_;
    Store store_{folder_ / "plant.db"};
};

TEST_F(Planner, AMoveComesBackRetimedWithItsCostAndCanBeUndone) {
    Solver solver = night();
    const std::string before = solver.problem().to_json();
    const Solution moved = solver.move("C", "L", "A");
    EXPECT_EQ(times_in(moved), "C L 0-10, A L 10-20, B L 20-30");
    EXPECT_EQ(moved.summary().added_cost, 20);
    EXPECT_EQ(moved.jobs()[0].locked, 1);
    EXPECT_TRUE(has(solver.problem().job_to_json("C"), R"("lock": {"line": "L", "before": ["A", "B"]})"));
    EXPECT_EQ(times_in(solver.move("B", "K")), "C L 0-10, A L 10-20, B K 0-10");
    EXPECT_EQ(times_in(solver.undo()), times_in(moved));
    EXPECT_EQ(solver.undo().summary().added_cost, -20);
    EXPECT_EQ(solver.problem().to_json(), before);
    EXPECT_TRUE(fails(SWO_ERROR_STATE, "no move", [&] { solver.undo(); }));
}

TEST_F(Planner, TheSearchKeepsAMove) {
    Solver solver = night();
    const std::string moved = times_in(solver.move("C", "L", "A"));
    EXPECT_EQ(times_in(solver.run().best()), moved);
}

TEST_F(Planner, ALaterMoveOverridesAnEarlierLock) {
    Solver solver = night();
    solver.move("C", "L", "A");
    EXPECT_EQ(solver.move("B", "L", "C").broken_locks(), Ids());
    EXPECT_TRUE(has(solver.problem().job_to_json("C"), R"("before": ["A"])"));
}

TEST_F(Planner, AForbiddenMoveNamesItsRuleAndChangesNothing) {
    Solver solver = night(
        Problem::from_json(R"({"lines": [{"id": "L"}, {"id": "K"}, {"id": "S", "closed": [{"from": 5}]}],
        "changeovers": [{"default": {"time": 0}, "rules": [{"from": "b", "to": "a", "forbidden": true}]}],
        "jobs": [{"id": "R", "family": "a", "running": {"line": "K", "remaining": 5}},
                 {"id": "A", "family": "a", "duration": 10, "lines": ["L", "S"]},
                 {"id": "B", "family": "b", "duration": 10, "pin": {"line": "L"}},
                 {"id": "C", "family": "c", "duration": 10, "lines": ["K"], "after": ["A"]},
                 {"id": "D", "family": "c", "duration": 10, "lines": ["L"], "after": ["B", "C"]}]})"));
    const std::string before = plan_of(solver) + solver.problem().to_json();
    const auto refuses = [&](const char* job, const char* line, const char* next, const char* rule) {
        EXPECT_TRUE(fails(SWO_ERROR_INPUT, rule, [&] { solver.move(job, line, next); }));
    };
    refuses("A", "K", nullptr, R"(line "K" cannot make job "A")");
    refuses("B", "K", nullptr, R"(is pinned to line "L")");
    refuses("R", "L", nullptr, "is running");
    refuses("C", "K", "R", "is running");
    refuses("C", "K", "A", R"(job "A" is not on line "K")");
    refuses("B", "L", "A", R"(from job "B" to job "A" is forbidden)");
    refuses("D", "L", "A", R"(would be behind job "D" on line "L")");
    refuses("A", "S", nullptr, R"(job "A" cannot be made on line "S")");
    refuses("A", "l", nullptr, R"(did you mean "L"?)");
    EXPECT_EQ(plan_of(solver) + solver.problem().to_json(), before);
}

TEST_F(Planner, AMoveGoesBeforeTheFreezeAndIsUndoneAfterItWasPublished) {
    Solver solver = night(Builder(three_jobs()).set_frozen_until(15).build());
    solver.save();
    const Solution moved = solver.move("C", "L", "A");
    EXPECT_EQ(times_in(moved), "C L 0-10, A L 10-20, B L 20-30");
    EXPECT_EQ(moved.released(), Ids());
    solver.save();
    const Solution undone = solver.undo();
    EXPECT_EQ(times_in(undone), "A L 0-10, B L 10-20, C L 20-30");
    EXPECT_EQ(undone.released(), Ids());
    solver.save();
    EXPECT_EQ(locks(), "");
}

TEST_F(Planner, AnOfferIsAcceptedDuringARun) {
    Solver solver(plant());
    solver.start();
    const Quote quote(solver.best(), R"({"id": "N", "family": "F1", "duration": 9, "due": 50, "weight": 9})");
    const Solution accepted = solver.accept(quote, SWO_OFFER_BEST);
    EXPECT_EQ(times_in(accepted), times_in(quote.solution(SWO_OFFER_BEST)));
    EXPECT_TRUE(has(solver.problem().job_to_json("N"), R"("lock")"));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "exists already", [&] { solver.accept(quote, SWO_OFFER_BEST); }));
    const Solution undone = solver.undo();
    EXPECT_EQ(undone.jobs().size(), 40U);
    solver.patch(R"([{"op": "change", "problem": {"now": 5000}}])");
    EXPECT_TRUE(fails(SWO_ERROR_STATE, "quote again", [&] { solver.accept(quote, SWO_OFFER_BEST); }));
    EXPECT_FALSE(solver.wait(0));
}

TEST_F(Planner, APublishedPlanIsFrozenInTheSameSolver) {
    const std::string rush =
        R"([{"op": "add", "job": {"id": "R", "durations": {"L": 10}, "due": 0, "weight": 99}}])";
    Solver solver = night(Builder(three_jobs()).remove_job("C").set_frozen_until(100).build());
    const std::string plan = solver.best().json();
    Builder begun_before = solver.begin_edit();
    solver.save();
    EXPECT_EQ(solver.best().json(), plan);
    solver.run().commit_edit(begun_before.set_job_weight("A", 2).patch(rush));
    EXPECT_EQ(times_in(solver.run().best()), "A L 0-10, B L 10-20, R L 20-30");
}

TEST_F(Planner, ASnapshotReproducesTheRun) {
    Builder history(three_jobs());
    for (int old = 0; old < 30; ++old) {
        const std::string id = "old" + std::to_string(old);
        history.add_job(id).set_job_duration(id, 10).set_job_done_on(id, "L", 20 * old - 900,
                                                                     20 * old - 885 + old % 3);
    }
    Solver first = night(history.set_frozen_until(5).build());
    first.move("C", "L", "B");
    first.save();
    const Solver second = night(history.build());
    const Solution plan = second.best();
    ASSERT_EQ(plan.learned().size(), 1U);
    for (const Problem& snapshot :
         {Problem::from_json(second.problem().to_json()), Problem::from_csv(second.problem().to_csv())}) {
        EXPECT_EQ(snapshot.to_json(), second.problem().to_json());
        EXPECT_TRUE(has(snapshot.job_to_json("C"),
                        R"("lock": {"line": "L", "before": ["B"]}, "planned": {"line": "L")"));
        EXPECT_EQ(times_in(solver_for(snapshot, "50").run().best()), times_in(plan));
    }
}

TEST_F(Planner, ALockPassesFromNightToNightUntilItsJobStarts) {
    night().save();
    store_.publish_list("plant", "line,job\nL,A\nL,C\nL,B\n", "by hand");
    EXPECT_EQ(store_.run("plant").text(0, "label"), "by hand");
    const std::string held = locks();
    EXPECT_TRUE(held == R"(C L ["B"] [] 0)" || held == R"(B L [] ["C"] 0)") << held;
    for (int again = 0; again < 2; ++again) {
        Solver solver = night();
        solver.save();
        EXPECT_EQ(times_in(solver.best()), "A L 0-10, C L 10-20, B L 20-30");
        EXPECT_EQ(locks(), held);
    }
    EXPECT_EQ(store_.export_problem("plant"), three_jobs().to_json());
    night(Builder(three_jobs()).set_job_running("C", "L", 1).set_job_done("B").build()).save();
    EXPECT_EQ(locks(), "");
}

TEST_F(Planner, ALockThatCannotBeKeptIsReported) {
    night().save();
    store_.publish_list("plant", "job;line\nB;K\n");
    EXPECT_EQ(times_in(store_.solution("plant")), "A L 0-10, C L 10-20, B K 0-10");
    Solver solver = night(Builder(three_jobs()).remove_line("K").build());
    solver.save();
    EXPECT_EQ(solver.best().broken_locks(), Ids{"B"});
    EXPECT_EQ(locks(), "B K [] [] 1");
}

TEST_F(Planner, ARunningServiceHearsOfLocksAndOfTheirLifting) {
    Solver service = night();
    service.save();
    store_.publish_list("plant", "job,line\nB,K\n");
    EXPECT_TRUE(fails(SWO_HELD_BACK, R"(job "B" was locked after it began)", [&] { service.save(); }));
    service.run().save();
    EXPECT_EQ(times_in(store_.solution("plant")), "A L 0-10, C L 10-20, B K 0-10");
    EXPECT_EQ(store_.lift_locks("plant", "B"), 1);
    service.save();
    EXPECT_EQ(locks(), "");
    EXPECT_EQ(service.run().best().term("run_cost"), 0);
    EXPECT_TRUE(fails(SWO_ERROR_NOT_FOUND, "no lock", [&] { store_.lift_locks("plant", "B"); }));
}

TEST_F(Planner, AWhatIfLocksNothingUntilItIsPublished) {
    night().save();
    Solver trial = night(three_jobs(), SWO_WHAT_IF);
    trial.move("A", "K");
    const int64_t run = trial.save();
    EXPECT_EQ(locks(), "");
    store_.publish("plant", run);
    EXPECT_EQ(locks(), "A K [] [] 0");
}

TEST_F(Planner, ABadListNamesItsRowAndLeavesThePublishedPlan) {
    night().save();
    const std::pair<const char*, const char*> faults[] = {
        {"job,line\nA,L\nb,L\n", R"(row 3: job "b" does not exist)"},
        {"job,line\nA,L\nA,K\n", "more than once"},
        {"job,line\nA,\nB,L\n", "has no line"},
        {"job,line\nA,X\n", R"(line "X" does not exist)"},
        {"job,start\nA,0\n", R"("job" and "line")"}};
    for (const auto& fault : faults)
        EXPECT_TRUE(fails(SWO_ERROR_INPUT, fault.second, [&] { store_.publish_list("plant", fault.first); }));
    EXPECT_EQ(store_.runs("plant").row_count(), 1U);
}

TEST_F(Planner, ADiffLeadsWithOrdersAndCostByTerm) {
    Solver solver = night(Builder(three_jobs())
                              .set_job_order("A", "O")
                              .set_job_order("B", "O")
                              .set_objective("tardiness", 3)
                              .build());
    const Solution before = solver.best();
    const Diff diff(before, solver.move("C", "L", "B"));
    const swo_comparison plans = diff.comparison();
    EXPECT_EQ(std::tuple(plans.old_orders, plans.old_orders_on_time, plans.new_orders_on_time),
              std::tuple(2, 2, 1));
    ASSERT_EQ(diff.terms().size(), 1U);
    EXPECT_EQ(std::tuple(diff.terms()[0].new_value, diff.terms()[0].new_cost), std::tuple(10, 30));
    ASSERT_EQ(diff.orders().size(), 1U);
    EXPECT_EQ(std::tuple(std::string(diff.orders()[0].order), diff.orders()[0].lateness),
              std::tuple("O", 10));
}

}  // namespace
}  // namespace swo::testing
