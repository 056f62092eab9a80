#pragma once

#include <gtest/gtest.h>

#include <string>
#include <swo/swo.hpp>

namespace swo::testing {

/// A plant too large to be proved optimal, so that a search on it goes on until it is stopped.
inline Problem plant(int jobs = 40) {
    Builder builder;
    builder.set_changeover_default(builder.add_changeovers(), 15)
        .add_line("L1")
        .add_line("L2")
        .add_line("L3");
    for (int number = 0; number < jobs; ++number) {
        const std::string id = "J" + std::to_string(number);
        builder.add_job(id)
            .set_job_duration(id, 10 + number * 7 % 31)
            .set_job_due(id, number * 53 % (7 * jobs));
        builder.set_job_family(id, "F" + std::to_string(number % 7));
    }
    return builder.build();
}

inline Solver solver_for(const Problem& problem, const char* iterations) {
    Solver solver(problem);
    solver.set_option("iterations", iterations);
    return solver;
}

/// The plan without its run's statistics, which hold the time taken.
inline std::string plan_of(const Solver& solver) {
    const std::string json = solver.best().json();
    return json.substr(0, json.find("\"stats\""));
}

/// `A L 0-10, B L 10-20`
inline std::string times_in(const Solution& plan) {
    std::string text;
    for (const swo_scheduled_job& job : plan.jobs()) {
        text += (text.empty() ? "" : ", ") + std::string(job.id) + " " + job.line + " " +
                std::to_string(job.start) + "-" + std::to_string(job.end);
    }
    return text;
}

inline ::testing::AssertionResult has(const std::string& text, const std::string& part) {
    return ::testing::AssertionResult(text.find(part) != std::string::npos) << text;
}

/// The status and the message with which a call fails.
template <class Call>
::testing::AssertionResult fails(swo_status status, const std::string& words, Call call) {
    try {
        call();
    } catch (const Error& error) {
        if (error.status() == status && std::string(error.what()).find(words) != std::string::npos) {
            return ::testing::AssertionSuccess();
        }
        return ::testing::AssertionFailure() << "status " << error.status() << ": " << error.what();
    }
    return ::testing::AssertionFailure() << "it succeeded";
}

}  // namespace swo::testing
