// The parts of a rolling horizon that steer its passes.

#include <cmath>

#include "helpers.hpp"
#include "run_helpers.hpp"
#include "schedule/drive/warm_start_trial.hpp"
#include "schedule/engine/admission_order.hpp"
#include "schedule/lines/line_balance.hpp"

namespace swo::testing {
namespace {

template <class T>
FlatArray<T> array_of(std::initializer_list<T> items) {
    FlatArray<T> array;
    array.assign(items);
    return array;
}

/// Jobs 0 to 4 ran on one line in that order. Their turns are the other way round, and job 5's is early.
schedule::AdmissionOrder admission_for(const schedule::PassRequest& request) {
    return {request, array_of({array_of({0, 1, 2, 3, 4, 5})}), array_of({10.0, 20.0, 30.0, 40.0, 50.0, 60.0}),
            array_of({90.0, 80.0, 70.0, 60.0, 50.0, 15.0}), 2};
}

TEST(Admission, AColdPassPlacesEveryJobAnewAtItsTurn) {
    const schedule::AdmissionOrder order = admission_for({});
    EXPECT_EQ(order.jobs, array_of({5, 4, 3, 2, 1, 0}));
    EXPECT_EQ(order.lines, FlatArray<Index>(6, kNone));
    EXPECT_EQ(order.reannealed, 0);
}

TEST(Admission, AWarmPassTakesANewJobAtItsTurnAndRebuildsTheEnd) {
    const schedule::AdmissionOrder order = admission_for({true, array_of({5}), false, {}});
    EXPECT_EQ(order.jobs, array_of({0, 5, 1, 2, 4, 3}));
    EXPECT_EQ(order.lines, array_of({0, 0, 0, kNone, kNone, kNone}));
    EXPECT_EQ(order.reannealed, 4);
}

TEST(Admission, WithoutNewJobsAWarmPassRebuildsNothing) {
    const schedule::AdmissionOrder order = admission_for({true, {}, false, {}});
    EXPECT_EQ(order.jobs, array_of({0, 1, 2, 3, 4, 5}));
    EXPECT_EQ(order.reannealed, 6);
}

/// How far the balance moves each line's price, as a logarithm, with each job alone on the line of its
/// number.
FlatArray<double> balance_of(std::string_view json) {
    const auto problem = problem_from(json);
    const schedule::LowerBounds bounds(*problem);
    schedule::independent::Plan plan(*problem, bounds);
    for (const Index job : bounds.placeable) plan.append(job, job);
    schedule::independent::LineBalance balance(plan, bounds.placeable);
    FlatArray<double> changes = balance.factors();
    balance.update(bounds.placeable, 1);
    for (Index line = 0; line < changes.count(); ++line)
        changes[line] = std::log(balance.factors()[line] / changes[line]);
    return changes;
}

TEST(LineBalance, RaisesThePriceOfALineThatIsAheadOfItsRivals) {
    const FlatArray<double> changes = balance_of(R"({"lines": [{"id": "A", "available_from": 130},
        {"id": "B", "available_from": 90}, {"id": "alone", "available_from": 900}, {"id": "idle"}], "jobs": [
        {"id": "1", "duration": 10, "lines": ["A", "B", "idle"]}, {"id": "2", "duration": 10, "lines": ["A", "B"]},
        {"id": "3", "duration": 10, "lines": ["alone"]}]})");
    EXPECT_GT(changes[0], 0.01);
    EXPECT_NEAR(changes[1], -changes[0], 0.002);
    EXPECT_EQ(changes[2], 0);
    EXPECT_LT(changes[3], changes[1]);
}

TEST(LineBalance, DoesNotCountClosedTimeAsALead) {
    const FlatArray<double> changes =
        balance_of(R"({"calendars": [{"id": "C", "closed": [{"from": 10, "to": 1000}]}],
        "lines": [{"id": "A", "calendar": "C", "available_from": 1}, {"id": "B", "calendar": "C"}],
        "jobs": [{"id": "1", "duration": 10}, {"id": "2", "duration": 10}]})");
    EXPECT_NEAR(changes[0], 0, 0.005);
}

/// The first of these costs is that of its plan, and its passes end with the others in turn.
class ScriptedPasses final : public schedule::PassMaker {
public:
    explicit ScriptedPasses(FlatArray<double> costs) : costs_(std::move(costs)) {}

    void begin_polish() override {}
    void cool(double /*progress*/) override {}
    bool begin_pass(const schedule::PlanAnswer& /*last*/, const schedule::PassRequest& request,
                    double /*iterations*/) override {
        kinds += request.is_warm ? 'w' : 'c';
        return true;
    }
    bool roll(double /*share*/) override { return true; }
    [[nodiscard]] search::Rank present_rank() const override {
        return search::Rank().with_cost(costs_[static_cast<Index>(kinds.size())]);
    }

    std::string kinds;

private:
    FlatArray<double> costs_;
};

/// The passes that a trial makes, and how the run goes on.
std::string trial_of(std::initializer_list<double> costs, double iterations, bool is_strict = true) {
    const auto problem = problem_from(R"({"lines": [{"id": "L"}], "jobs": []})");
    schedule::PlanAnswer start;
    start.warm = true;
    ScriptedPasses passes(array_of(costs));
    schedule::PassRequest request = schedule::PassRequest::from(*problem, start);
    const search::Outlook outlook{0, iterations};
    search::Task trial = try_warm_plan(passes, start, request, 1000, is_strict, outlook);
    while (trial.resume() == search::Turn::used) continue;
    return passes.kinds + (request.is_warm ? ", warm" : ", cold");
}

TEST(WarmStartTrial, KeepsAPlanOnlyIfMoreTimeWouldNotSoonUndoItsHeadStart) {
    EXPECT_EQ(trial_of({1000, 900, 950, 890}, 5000), "wcw, warm");
    EXPECT_EQ(trial_of({1000, 900, 950, 800}, 5000), "wcw, cold");
    EXPECT_EQ(trial_of({1000, 900, 850}, 5000), "wc, cold");
    EXPECT_EQ(trial_of({1000, 1200, 1100, 1050}, 5000), "wcw, warm");
    EXPECT_EQ(trial_of({1000}, 100), ", warm");
}

TEST(WarmStartTrial, ALenientOneGivesUpOnlyAPlanThatFallsFarBehind) {
    constexpr bool kLenient = false;
    EXPECT_EQ(trial_of({1000, 900, 870}, 5000, kLenient), "wc, warm");
    EXPECT_EQ(trial_of({1000, 900, 600}, 5000, kLenient), "wc, cold");
}

// The memetic search prices its children in a plan of its own, so the engine's count stands still.
TEST(Annealing, ACoolingThatTurnsOutToBeTheLastStillEndsInAMemeticSearch) {
    std::string jobs;
    for (int job = 0; job < 60; ++job) {
        jobs += job == 0 ? R"({"id": "J)" : R"(, {"id": "J)";
        jobs +=
            std::to_string(job) + R"(", "duration": )" + std::to_string(1 + job * 7 % 23) + R"(, "due": 99})";
    }
    PlainRun plain(problem_from(R"({"lines": [{"id": "L"}], "jobs": [)" + jobs + "]}"));

    // The run seems long at first, and shortly after the second cooling has begun it turns out shorter.
    const auto& plan = dynamic_cast<schedule::independent::LinePlanner&>(plain.run.engine().planner()).plan;
    std::int64_t priced_halfway = 0;
    for (int done = 0; done < 500; ++done) {
        plain.run.iterate({}, {1.0 * done, (done < 36 ? 9000.0 : 1000.0) - done});
        if (done == 400) priced_halfway = plan.priced();
    }
    EXPECT_GT(priced_halfway, 0);
    EXPECT_EQ(plan.priced(), priced_halfway);
}

}  // namespace
}  // namespace swo::testing
