#pragma once

#include <gtest/gtest.h>

#include <memory>
#include <string>

#include "io/problem_reader.hpp"
#include "schedule/scheduler.hpp"

namespace swo::testing {

inline std::shared_ptr<const schedule::Problem> problem_from(std::string_view json) {
    return schedule::compile(io::read_problem({io::parse_json(json), {}}));
}

inline schedule::Solution solve(const std::shared_ptr<const schedule::Problem>& problem, int iterations = 60,
                                const char* algorithm = "auto") {
    schedule::Scheduler scheduler(problem);
    scheduler.search().set_option("iterations", std::to_string(iterations));
    scheduler.search().set_option("algorithm", algorithm);
    scheduler.search().run(search::kUnlimited);
    return schedule::solution_of(scheduler.search().snapshot());
}

inline schedule::Solution solve(std::string_view json) {
    return solve(problem_from(json));
}

inline const schedule::ScheduledJob& row_of(const schedule::Solution& solution, const std::string& id) {
    for (const schedule::ScheduledJob& row : solution.jobs) {
        if (solution.problem->job_id(row.job) == id) return row;
    }
    throw std::out_of_range(id + " is not scheduled");
}

/// The rank that a solution's own fields give it.
inline search::Rank rank_of(const schedule::Solution& solution) {
    search::Rank rank{
        .released = static_cast<std::int64_t>(solution.released.size() + solution.broken_locks.size()),
        .unplaced_weight = solution.unplaced_weight,
        .cost = solution.cost};
    for (const schedule::Violation& violation : solution.violations) {
        (violation.kind == std::string_view("unplaced") ? rank.unplaced : rank.missed) += violation.amount;
        if (violation.kind == std::string_view("unplaced"))
            rank.unplaced_urgency += solution.problem->jobs[violation.job].urgency;
    }
    return rank;
}

inline std::string text_of(const search::Rank& rank) {
    return ::testing::PrintToString(rank.faults()) + " " + std::to_string(rank.cost);
}

inline bool contains(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

}  // namespace swo::testing
