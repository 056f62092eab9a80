#pragma once

#include "helpers.hpp"
#include "io/solution_reader.hpp"
#include "io/solution_writer.hpp"
#include "run_helpers.hpp"

#include "schedule/result/verdict.hpp"
#include "support/scale.hpp"

namespace swo::testing {

inline void expect_equal(const search::Rank& found, const search::Rank& expected) {
    EXPECT_EQ(found.unplaced, expected.unplaced);
    EXPECT_EQ(found.released, expected.released);
    EXPECT_EQ(found.missed, expected.missed);
    EXPECT_NEAR(found.unplaced_weight, expected.unplaced_weight, 1e-9);
    EXPECT_NEAR(found.unplaced_urgency, expected.unplaced_urgency, 1e-9);
    EXPECT_NEAR(found.cost, expected.cost, 1e-6);
}

inline void expect_sound(const schedule::Solution& solution) {
    const auto verdict =
        check_plan(solution.problem, io::read_solution(io::parse_json(io::write_solution(solution))));
    for (const schedule::Fault& fault : verdict.faults) ADD_FAILURE() << fault.message;
}

/// The best rank once the worker has reached the goal, or else after so many iterations.
inline search::Rank run_until(search::Worker& worker, const search::Rank& goal, int iterations) {
    for (int done = 0; done == 0 || (done < iterations && goal.beats(worker.best_rank().value())); ++done)
        worker.iterate({}, {});
    return worker.best_rank().value();
}

/// The whole default search, for up to the work of a run of 10 s. Most tiny problems need a thousandth of it.
inline search::Rank search_until(const std::shared_ptr<const schedule::Problem>& problem,
                                 const search::Rank& goal) {
    const schedule::ScheduleDomain domain(problem);
    return run_until(*domain.make_worker({}, search::Random(1), domain.quick_answer()), goal, 50'000);
}

/// Counts how often annealing alone ends above the optimum of a tiny problem. The exhaustive search and the
/// random restarts would hide a move that is missing.
///
/// It misses about one optimum in 1,000, behind plans that it will not accept. One miss is allowed for each
/// 250 problems or part of that, so that other random numbers seldom fail the test.
class AnnealingMisses {
public:
    void add(const std::shared_ptr<const schedule::Problem>& problem, const search::Rank& optimum) {
        const search::Rank found = anneal_until(problem, optimum);
        EXPECT_FALSE(found.with_cost(found.cost + 1e-6).beats(optimum)) << "it beats the optimum";
        if (optimum.beats(found.with_cost(found.cost - 1e-6))) missed_.push_back(problems_);
        ++problems_;
    }

    void expect_few() const {
        EXPECT_LE(missed_.size(), (problems_ + 249) / 250)
            << "problems " << ::testing::PrintToString(missed_);
    }

private:
    static constexpr int kIterations = 3000;

    static search::Rank anneal_until(const std::shared_ptr<const schedule::Problem>& problem,
                                     const search::Rank& goal) {
        PlainRun plain(problem);
        if (problem->ties_lines()) return run_until(plain.run, goal, kIterations);
        search::Task annealing = anneal_alone(plain.run);
        for (int done = 0; done < kIterations && goal.beats(plain.run.best_rank().value()); ++done)
            annealing.resume();
        return plain.run.best_rank().value();
    }

    std::size_t problems_ = 0;
    std::vector<std::size_t> missed_;
};

}  // namespace swo::testing
