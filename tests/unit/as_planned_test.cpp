#include <map>

#include "io/problem_writer.hpp"
#include "random_helpers.hpp"
#include "schedule/floor/events.hpp"
#include "schedule/scheduler.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

using schedule::Time;

/// The line and the end of each job that ends after `now`.
std::map<std::string, std::pair<Index, Time>> rest_of(const schedule::Solution& plan, Time now) {
    std::map<std::string, std::pair<Index, Time>> rest;
    for (const schedule::ScheduledJob& row : plan.jobs) {
        if (row.work.to > now) rest[plan.problem->job_id(row.job)] = {row.line, row.work.to};
    }
    return rest;
}

void advance_in_steps(std::uint64_t seed, const Shape& shape) {
    schedule::Scheduler scheduler(schedule::compile(random_problem(seed, shape)));
    scheduler.search().set_option("iterations", "5");
    scheduler.search().run(search::kUnlimited);
    schedule::Solution plan = schedule::solution_of(scheduler.search().snapshot());
    search::Random random(seed);
    while (!plan.jobs.empty() && !::testing::Test::HasFailure()) {
        const schedule::ScheduledJob& row =
            plan.jobs[static_cast<std::size_t>(random.between(0, static_cast<Index>(plan.jobs.size()) - 1))];
        const Time now = std::max(plan.problem->now + 1,
                                  row.setup.from + (row.work.to - row.setup.from) * random.between(0, 4) / 4);
        SCOPED_TRACE("seed " + std::to_string(seed) + ", now " + std::to_string(now));
        scheduler.edit([&](schedule::Editor& editor) { apply_event({.at = now}, editor); });
        schedule::Solution next = schedule::solution_of(scheduler.search().snapshot());
        expect_sound(next);
        auto rest = rest_of(next, now);
        // A job that was left out may find a place.
        for (const auto& left_out : plan.unscheduled) rest.erase(plan.problem->job_id(left_out.job));
        EXPECT_EQ(rest, rest_of(plan, now))
            << io::write_problem(plan.problem->spec) << io::write_solution(plan) << io::write_solution(next);
        plan = std::move(next);
    }
}

TEST(AsPlanned, TheRestOfThePlanStaysAsItIs) {
    for (std::uint64_t seed = 0; seed < seeds(60); ++seed) {
        advance_in_steps(
            seed,
            {.jobs = 9, .lines = 3, .calendars = true, .dates = seed % 3 == 0, .replanning = seed % 2 == 0});
        advance_in_steps(
            seed,
            {.jobs = 9, .lines = 3, .calendars = true, .coupling = true, .timing_rules = seed % 2 == 0});
    }
}

}  // namespace
}  // namespace swo::testing
