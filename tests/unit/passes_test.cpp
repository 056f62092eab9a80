// The parts of a rolling horizon that warm starts and threads rely on.

#include "helpers.hpp"
#include "schedule/engine/admission_order.hpp"
#include "schedule/independent/steps/race.hpp"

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
    const schedule::AdmissionOrder order = admission_for({true, array_of({5})});
    EXPECT_EQ(order.jobs, array_of({0, 5, 1, 2, 4, 3}));
    EXPECT_EQ(order.lines, array_of({0, 0, 0, kNone, kNone, kNone}));
    EXPECT_EQ(order.reannealed, 4);
}

TEST(Admission, WithoutNewJobsAWarmPassRebuildsNothing) {
    const schedule::AdmissionOrder order = admission_for({true, {}});
    EXPECT_EQ(order.jobs, array_of({0, 1, 2, 3, 4, 5}));
    EXPECT_EQ(order.reannealed, 6);
}

TEST(Race, AThreadFollowsTheCheaperRivalOnceBothHaveComeFarEnough) {
    schedule::independent::PassState own;
    schedule::independent::PassState rival;
    const schedule::independent::Rivals rivals{
        array_of<const schedule::independent::PassState*>({&own, &rival}), &own};
    schedule::independent::Race race(64);
    const auto go_on = [&](int steps, double own_cost, double rival_cost) {
        for (int step = 0; step < steps; ++step) {
            own.standings.push_back({0, 0, own_cost});
            rival.standings.push_back({0, 0, rival_cost});
        }
        return race.leader(rivals);
    };
    EXPECT_EQ(go_on(1, 2, 1), nullptr);
    EXPECT_EQ(go_on(1, 2, 1), nullptr);
    EXPECT_EQ(go_on(20, 2, 1), &rival);
    EXPECT_EQ(go_on(20, 1, 2), nullptr);
}

}  // namespace
}  // namespace swo::testing
