#include <algorithm>
#include <filesystem>
#include <thread>

#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

class Stored : public ::testing::Test {
protected:
    int64_t night(const Problem& problem, int32_t purpose = SWO_PUBLISH, const char* name = "plant") {
        Solver solver = solver_for(problem, "20");
        solver.attach_store(store_, name, purpose);
        return solver.run().save();
    }

    Solver resumed(const Problem& problem) {
        Solver solver(problem);
        solver.attach_store(store_, "plant");
        return solver;
    }

    double count(const std::string& table) {
        return store_.query("SELECT count(*) AS n FROM " + table).number(0, "n");
    }

    ScratchFolder folder_;
    Store store_{folder_ / "Werk Köln%41#.db"};
};

TEST_F(Stored, TheNextRunResumesFromThePlanAndThePriorities) {
    Solver first = solver_for(plant(), "50");
    first.attach_store(store_, "plant");
    first.run().save();
    const Solution next = resumed(plant()).best();
    EXPECT_EQ(next.cost(), first.best().cost());
    EXPECT_EQ(next.priorities(), first.best().priorities());
    EXPECT_EQ(next.summary().warm_kept, 40);
    EXPECT_EQ(store_.export_solution("plant"), first.best().json());
    EXPECT_EQ(store_.export_problem("plant"), plant().to_json());
    EXPECT_TRUE(std::filesystem::exists(path_of(folder_ / "Werk Köln%41#.db")));
}

TEST_F(Stored, APlanComesBackWithItsRisk) {
    Solver solver = solver_for(Builder(plant()).set_variability(0.3).build(), "20");
    solver.attach_store(store_, "plant");
    solver.run().save();
    const Solution loaded = store_.solution("plant");
    EXPECT_GT(loaded.summary().expected_cost, loaded.cost());
    EXPECT_EQ(loaded.json(), solver.best().json());
}

TEST_F(Stored, ACostOfAnotherProblemIsNotTrusted) {
    night(plant());
    Builder harder(plant());
    const Solution next = resumed(harder.set_now(1000).build()).best();
    EXPECT_GT(next.cost(), store_.run("plant").number(0, "cost") + 30000);
}

TEST_F(Stored, OnlyAChangedProblemIsANewVersion) {
    for (const int jobs : {40, 40, 41}) night(plant(jobs));
    night(plant(), SWO_PUBLISH, "other");
    const Table runs = store_.runs("plant");
    EXPECT_EQ((std::vector{runs.number(0, "problem_version"), runs.number(1, "problem_version"),
                           runs.number(2, "problem_version")}),
              (std::vector{1.0, 1.0, 2.0}));
    EXPECT_EQ(runs.number(2, "iteration_limit"), 20);
    EXPECT_EQ(store_.plants().text(0, "plant"), "other");
    EXPECT_EQ(store_.schedule("plant").row_count(), 41U);
    const Table progress = store_.progress("plant");
    EXPECT_DOUBLE_EQ(progress.number(progress.row_count() - 1, "cost"), runs.number(2, "cost"));
}

TEST_F(Stored, ARunThatIsHeldBackIsSavedAndGetsAStatusOfItsOwn) {
    const int64_t good = night(plant());
    Solver empty = resumed(plant(0));
    EXPECT_EQ(empty.hold_reason(), "it places no job, while the published run 1 has 40 unfinished");
    int64_t run = 0;
    EXPECT_EQ(swo_solver_save(empty.get(), &run, nullptr), SWO_HELD_BACK);
    EXPECT_EQ(store_.run("plant", run).text(0, "held_back"), empty.hold_reason());
    try {
        empty.save();
        ADD_FAILURE() << "it was published";
    } catch (const Error& held) {
        EXPECT_EQ(held.status(), SWO_HELD_BACK);
        EXPECT_EQ(held.run(), run + 1);
    }
    EXPECT_EQ(store_.run("plant").number(0, "run"), good);
    EXPECT_EQ(resumed(plant()).best().summary().warm_kept, 40);
    EXPECT_EQ(resumed(plant()).hold_reason(), "");

    const int64_t forced = night(plant(0), SWO_PUBLISH_ANYWAY);
    EXPECT_EQ(store_.run("plant").number(0, "run"), forced);
}

TEST_F(Stored, OfTwoOverlappingRunsTheOneThatAttachedLaterWins) {
    night(plant());
    Solver older = resumed(plant(41));
    Solver newer = resumed(plant(42));
    EXPECT_NO_THROW(older.save());
    EXPECT_NO_THROW(newer.save());
    EXPECT_THROW(older.save(), Error);
    EXPECT_NO_THROW(newer.save());
    EXPECT_EQ(store_.schedule("plant").row_count(), 42U);
}

TEST_F(Stored, AnOverlappingRunOnTheSameOrOlderDataHoldsNothingBack) {
    Solver same = resumed(plant());
    Solver later_now = resumed(Builder(plant()).set_now(5).build());
    night(plant());
    EXPECT_NO_THROW(same.save());
    night(plant(41));
    EXPECT_NO_THROW(later_now.save());
}

TEST_F(Stored, AWhatIfChangesNothingUntilItIsPublished) {
    const int64_t real = night(plant());
    const std::string before = plan_of(resumed(plant()));
    Builder shut(plant());
    const int64_t what_if = night(shut.remove_line("L3").build(), SWO_WHAT_IF);
    EXPECT_EQ(store_.run("plant").number(0, "run"), static_cast<double>(real));
    EXPECT_EQ(plan_of(resumed(plant())), before);
    store_.publish("plant", what_if);
    EXPECT_EQ(plan_of(resumed(plant())).find("\"L3\""), std::string::npos);
    EXPECT_EQ(count("published_schedule WHERE line = 'L3'"), 0);
}

TEST_F(Stored, ThePublishedPlanFreezesTheNextOne) {
    night(plant());
    Builder tonight(plant());
    tonight.set_frozen_until(60).add_job("rush").set_job_duration("rush", 1).set_job_family("rush", "F0");
    const auto heads = [&](const std::string& filter) {
        const Table rows = store_.query("SELECT line || job FROM published_schedule WHERE " + filter +
                                        " ORDER BY line, job_start");
        std::vector<std::string> jobs;
        for (std::size_t row = 0; row < rows.row_count(); ++row)
            jobs.push_back(rows.text(row, "line || job").value());
        return jobs;
    };
    const std::vector<std::string> frozen = heads("job_start < 60");
    night(tonight.set_job_due("rush", 0).set_job_weight("rush", 1000).build());
    std::vector<std::string> kept = heads("job_start < 60");
    std::erase_if(kept,
                  [&](const std::string& job) { return std::count(frozen.begin(), frozen.end(), job) == 0; });
    EXPECT_EQ(kept, frozen);
    const std::vector<std::string> after_rush = heads(
        "EXISTS (SELECT 1 FROM published_schedule AS rush WHERE rush.job = 'rush' AND "
        "rush.line = published_schedule.line AND rush.job_start < published_schedule.job_start)");
    for (const std::string& job : frozen)
        EXPECT_EQ(std::count(after_rush.begin(), after_rush.end(), job), 0) << job;
}

TEST_F(Stored, ALongRunWritesCheckpointsThatItsEndReplaces) {
    Solver solver = resumed(plant());
    solver.start();
    while (count("runs") == 0) solver.wait(0.05);
    EXPECT_EQ(store_.run("plant", SWO_RUN_LATEST).number(0, "finished"), 0);
    EXPECT_TRUE(fails(SWO_ERROR_NOT_FOUND, "no published run", [&] { (void)store_.run("plant"); }));
    EXPECT_EQ(resumed(plant()).best().summary().warm_kept, 40);
    solver.cancel();
    solver.wait();
    solver.save();
    EXPECT_EQ(count("runs"), 1);
    EXPECT_EQ(store_.run("plant").text(0, "stopped_by"), "cancel");
}

TEST_F(Stored, PruningSparesThePublishedRunAndTheOneToResumeFrom) {
    for (int jobs = 10; jobs < 14; ++jobs) night(plant(jobs));
    night(plant(14), SWO_WHAT_IF);
    store_.publish("plant", 1);
    EXPECT_EQ(store_.prune(nullptr, 1), 2);
    EXPECT_EQ(store_.query("SELECT group_concat(run) AS runs FROM run_overview").text(0, "runs"), "1,4,5");
    EXPECT_EQ(count("problems"), 3);
    EXPECT_EQ(count("run_jobs"), 10 + 13 + 14);
}

TEST_F(Stored, ABackupIsAWholeStoreAndReplacesAnOlderOne) {
    for (const int jobs : {10, 11}) {
        night(plant(jobs));
        store_.backup(folder_ / "copy.db");
        EXPECT_EQ(Store(folder_ / "copy.db", SWO_STORE_READ_ONLY).export_solution("plant"),
                  store_.export_solution("plant"));
    }
    EXPECT_TRUE(fails(SWO_ERROR_STORE, "itself", [&] { store_.backup(folder_ / "Werk Köln%41#.db"); }));
}

TEST_F(Stored, ARelativePathKeepsItsMeaningWhenTheHostChangesFolder) {
    const std::filesystem::path before = std::filesystem::current_path();
    std::filesystem::current_path(path_of(folder_ / ""));
    store_ = Store("relative.db");
    std::filesystem::current_path(before);
    EXPECT_EQ(night(plant(5)), 1);
    EXPECT_EQ(Store(folder_ / "relative.db", SWO_STORE_EXISTING).plants().row_count(), 1U);
}

#ifdef _WIN32
TEST_F(Stored, APathMayStartAtTheRootOfTheDriveOrBeALongOne) {
    std::string full = folder_ / "copy.db";
    std::replace(full.begin(), full.end(), '/', '\\');
    const std::filesystem::path before = std::filesystem::current_path();
    std::filesystem::current_path(path_of(folder_ / ""));
    for (const std::string& path : {full.substr(2), R"(\\?\)" + full}) {
        const int64_t runs = night(plant(5));
        store_.backup(path);
        EXPECT_EQ(Store(full, SWO_STORE_READ_ONLY).runs("plant").row_count(), runs) << path;
        EXPECT_EQ(Store(path, SWO_STORE_READ_ONLY).runs("plant").row_count(), runs) << path;
        EXPECT_TRUE(
            fails(SWO_ERROR_STORE, "onto itself", [&] { Store(full, SWO_STORE_READ_ONLY).backup(path); }));
    }
    std::filesystem::current_path(before);
}

TEST_F(Stored, ABackupMayBeOnANetworkShareButALiveStoreMayNot) {
    const char* const share = std::getenv("SWO_TEST_SHARE");
    if (share == nullptr) GTEST_SKIP() << R"(set SWO_TEST_SHARE to a folder such as \\server\share)";
    const std::string path = std::string(share) + "\\backup.db";
    for (const int jobs : {5, 6}) {
        night(plant(jobs));
        store_.backup(path);
        EXPECT_EQ(Store(path, SWO_STORE_READ_ONLY).export_solution("plant"), store_.export_solution("plant"));
    }
    EXPECT_TRUE(fails(SWO_ERROR_STORE, path + "\": it is on a network share", [&] { Store live(path); }));
}
#endif

TEST_F(Stored, AQueryMayOnlyRead) {
    night(plant(5));
    for (const char* sql :
         {"DELETE FROM run_jobs", "PRAGMA user_version = 9", "BEGIN", "SELECT 1; DELETE FROM run_jobs",
          "SELECT x FROM nowhere", "", "-- nothing", "SELECT 1; SELECT 2",
          "SELECT 1; -- and\nDELETE FROM runs", "UPDATE sqlite_master SET sql = ''",
          "ATTACH ':memory:' AS other", "VACUUM", "CREATE TEMP TABLE t (x)"}) {
        EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "query", [&] { (void)store_.query(sql); })) << sql;
    }
    EXPECT_EQ(count("run_jobs"), 5);
    EXPECT_EQ(night(plant(5)), 2);
}

TEST_F(Stored, AQueryMayUseJsonTablesAndEndInAComment) {
    night(plant(5));
    EXPECT_EQ(count("problems, json_each(problems.json, '$.jobs')"), 5);
    EXPECT_EQ(count("run_solutions, json_tree(run_solutions.json, '$.jobs') WHERE key = 'line'"), 5);
    for (const char* ending : {" -- all", "; -- all", ";; /* all */ ;\n-- of them\n"}) {
        EXPECT_EQ(count(std::string("schedule") + ending), 5) << ending;
    }
}

TEST_F(Stored, AQueryTakesParametersOfEachType) {
    night(plant(5), SWO_PUBLISH, "O'Brien");
    Query jobs(store_, "SELECT job FROM schedule WHERE plant = :plant AND tardiness >= ? LIMIT ?");
    jobs.set_text(1, "O'Brien").set_number(2, -0.5);
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "no value for parameter 3", [&] { (void)jobs.run(); }));
    EXPECT_EQ(jobs.set_integer(3, 4).run().row_count(), 4U);
    EXPECT_EQ(jobs.set_text(1, nullptr).run().row_count(), 0U);
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "mismatch", [&] { (void)jobs.set_text(3, "many").run(); }));
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "no parameter 4", [&] { (void)jobs.set_integer(4, 0).run(); }));
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "from 1", [&] { jobs.set_integer(0, 0); }));
    EXPECT_EQ(Query(store_, "SELECT ? AS n").set_integer(1, INT64_MAX).run().text(0, "n"),
              "9223372036854775807");
    EXPECT_EQ(Query(store_, "SELECT ? AS n").set_text(1, "").run().text(0, "n"), "");
}

TEST_F(Stored, AnEndlessQueryHoldsUpNoSaveAndCanBeInterrupted) {
    night(plant(5));
    Query endless(
        store_,
        "WITH RECURSIVE n(i) AS (SELECT id FROM runs UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n");
    const auto expect_interrupted = [&] {
        EXPECT_TRUE(fails(SWO_ERROR_STATE, "interrupted", [&] { (void)endless.run(); }));
    };
    std::thread reader(expect_interrupted);
    for (int i = 0; i < 3; ++i) night(plant());
    endless.interrupt();
    reader.join();
    expect_interrupted();
    EXPECT_EQ(count("runs"), 4);
}

TEST_F(Stored, AStoredPlanComesBackAsTheSolutionThatWasSaved) {
    night(plant());
    Builder tonight(plant());
    tonight.add_job("extra").set_job_duration("extra", 900).set_job_family("extra", "F0");
    tonight.set_job_due("extra", 0).set_job_skip_cost("extra", 1).set_job_deadline("J1", 1);
    Solver solver = resumed(tonight.build());
    solver.set_option("iterations", "20").set_option("seed", "18446744073709551615").run().save();
    const Solution stored = store_.solution("plant");
    EXPECT_EQ(stored.json(), solver.best().json());
    EXPECT_NE(stored.json().find(R"("code": "skipped")"), std::string::npos);
    EXPECT_STREQ(stored.summary().stopped_by, "iterations");
    EXPECT_EQ(store_.solution("plant", 1).json(), store_.export_solution("plant", 1));

    Solver colors(Graph({"a", "b"}, {0, 1}));
    colors.attach_store(store_, "slots");
    colors.save();
    EXPECT_TRUE(fails(SWO_ERROR_ARGUMENT, "no schedules", [&] { (void)store_.solution("slots"); }));
    EXPECT_TRUE(fails(SWO_ERROR_NOT_FOUND, "no run 9", [&] { (void)store_.solution("plant", 9); }));
}

TEST_F(Stored, IfSavingFailsThePlanIsStillThere) {
    night(plant());
    Store read_only(folder_ / "Werk Köln%41#.db", SWO_STORE_READ_ONLY);
    Solver solver = solver_for(plant(), "5");
    EXPECT_TRUE(fails(SWO_ERROR_STATE, "attached", [&] { solver.save(); }));
    solver.attach_store(read_only, "plant");
    EXPECT_TRUE(fails(SWO_ERROR_STORE, "read-only", [&] { solver.run().save(); }));
    EXPECT_TRUE(solver.best().feasible());
}

TEST_F(Stored, WhatIsMissingIsNamed) {
    night(plant(5));
    EXPECT_TRUE(fails(SWO_ERROR_NOT_FOUND, R"(did you mean "plant"?)", [&] { (void)store_.runs("plnat"); }));
    EXPECT_TRUE(fails(SWO_ERROR_NOT_FOUND, "no run 9", [&] { store_.publish("plant", 9); }));
    EXPECT_TRUE(
        fails(SWO_ERROR_STORE, "No such file", [&] { Store(folder_ / "none.db", SWO_STORE_EXISTING); }));
}

TEST_F(Stored, ManyPlantsRunSideBySide) {
    std::vector<std::thread> threads;
    for (const char* name : {"a", "b", "c"}) {
        threads.emplace_back([this, name] {
            for (int i = 0; i < 3; ++i) night(plant(15), SWO_PUBLISH, name);
        });
    }
    for (std::thread& thread : threads) thread.join();
    EXPECT_EQ(count("plant_overview WHERE runs = 3"), 3);
}

}  // namespace
}  // namespace swo::testing
