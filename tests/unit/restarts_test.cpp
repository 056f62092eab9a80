#include "schedule/drive/restarts.hpp"
#include "brute_force.hpp"
#include "random_helpers.hpp"
#include "schedule/engine/tuning.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

/// The iterations that the restarts pass on are lost, so that every gain is theirs.
struct RestartsAlone : PlainRun {
    using PlainRun::PlainRun;

    search::Rank until(const search::Rank& goal, int iterations) {
        for (int done = 0; done < iterations && goal.beats(run.best_rank().value()); ++done)
            restarts.resume();
        return run.best_rank().value();
    }

    search::Task restarts = schedule::restart_when_stuck(run);
};

TEST(Restarts, GiveSoundPlansUnderEveryRule) {
    int gains = 0;
    for (std::uint64_t seed = 0; seed < seeds(24); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const Shape shape{.jobs = 12,
                          .lines = 3,
                          .calendars = true,
                          .replanning = seed % 2 == 0,
                          .coupling = seed % 3 > 0,
                          .timing_rules = seed % 3 > 1};
        const auto problem = schedule::compile(random_problem(seed, shape));
        schedule::Scheduler scheduler(problem);
        search::Snapshot snapshot = scheduler.search().snapshot();
        RestartsAlone alone(problem);
        const int patience =
            schedule::shared_tuning::kPatiencePerJob * alone.domain.bounds().placeable.count();
        expect_equal(alone.until(alone.domain.bound(), patience), snapshot.best->rank);

        const search::Rank found = alone.until(alone.domain.bound(), 100);
        gains += found.beats(snapshot.best->rank) ? 1 : 0;
        snapshot.best = alone.run.best();
        const schedule::Solution solution = schedule::solution_of(snapshot);
        expect_sound(solution);
        expect_equal(rank_of(solution), found);
    }
    // A few seeds say little about the share.
    EXPECT_GT(gains, test_scale() < 1 ? 0 : static_cast<int>(seeds(24) / 2));
}

TEST(Restarts, LeaveTheOtherSearchHalfOfWhatIsLeft) {
    RestartsAlone alone(schedule::compile(random_problem(1, {})));
    const auto told_after = [&](int iterations, double left) {
        double told = 0;
        for (; iterations > 0; --iterations) {
            alone.run.set_outlook({0, left});
            if (alone.restarts.resume() == search::Turn::passed) told = alone.run.outlook().left;
        }
        return told;
    };
    EXPECT_EQ(told_after(2, 100), 100);
    EXPECT_EQ(told_after(500, 100), 50);
    EXPECT_EQ(told_after(2, 1), 1);
    EXPECT_EQ(told_after(2, search::kUnlimited), search::kUnlimited);
}

// Annealing alone misses each of these optima. In four, it leaves out a job that has a place.
TEST(Restarts, ReachWhatAnnealingMissesOnIndependentLines) {
    const auto expect_optima = [](const Shape& shape, std::initializer_list<std::uint64_t> hard_seeds) {
        for (const std::uint64_t seed : hard_seeds) {
            SCOPED_TRACE("seed " + std::to_string(seed));
            const auto problem = schedule::compile(random_problem(seed, shape));
            const search::Rank optimum = brute_force(problem);
            RestartsAlone alone(problem);
            expect_equal(alone.until(optimum, 10'000), optimum);
        }
    };
    expect_optima({}, {551, 761, 1561, 2529});
    expect_optima({.calendars = true}, {474, 1135, 1192, 1868});
    expect_optima({.calendars = true, .replanning = true}, {2340, 2470, 2555});
}

// The glue is pinned so late that its user must come last. The changeover for that user needs the one setter,
// so the glue has to miss its pin by one.
TEST(Restarts, PlaceAJobThatNeedsAnotherToMissItsPin) {
    const schedule::Solution plan = solve(problem_from(R"({
        "resources": [{"id": "setter", "capacity": 1}],
        "materials": [{"id": "glue"}],
        "lines": [{"id": "A"}, {"id": "B", "closed": [{"from": 18}], "setup_needs": {"setter": 1}}],
        "changeovers": [{"by": "family", "default": {"time": 2}}],
        "jobs": [
            {"id": "user", "family": "x", "durations": {"B": 3}, "uses": {"glue": 1}},
            {"id": "other", "family": "y", "durations": {"B": 3}, "pin": {"line": "B", "start": 8}},
            {"id": "glue", "family": "y", "durations": {"A": 2}, "needs": {"setter": 1}, "makes": {"glue": 1},
             "pin": {"line": "A", "start": 12}}]})"),
                                          1000);
    EXPECT_TRUE(plan.unscheduled.empty());
    EXPECT_EQ(row_of(plan, "glue").work.from, 13);
    EXPECT_EQ(row_of(plan, "user").work.from, 15);
}

}  // namespace
}  // namespace swo::testing
