#include <array>
#include <clocale>
#include <cstring>

#include "helpers.hpp"

namespace swo::testing {
namespace {

TEST(Boundary, TheLibraryIsTheHeadersVersion) {
    EXPECT_EQ(swo_version_number(), SWO_VERSION_NUMBER);
    EXPECT_EQ(swo_version(), std::to_string(SWO_VERSION_MAJOR) + "." + std::to_string(SWO_VERSION_MINOR) +
                                 "." + std::to_string(SWO_VERSION_PATCH));
}

TEST(Boundary, AFailureClearsTheHandleAndGivesAnErrorThatLasts) {
    const Problem other = plant();
    swo_problem* problem = other.get();
    swo_error* error = nullptr;
    const std::string json = R"({"lines": [], "jobs": [{"id": "A", "duration": -1}]})";
    EXPECT_EQ(swo_problem_from_json(json.data(), json.size(), &problem, &error), SWO_ERROR_INPUT);
    EXPECT_EQ(problem, nullptr);
    EXPECT_EQ(swo_problem_from_json("{", 1, &problem, nullptr), SWO_ERROR_INPUT);
    EXPECT_STREQ(swo_error_place(error), "jobs[0].duration");
    EXPECT_EQ(swo_error_status(error), SWO_ERROR_INPUT);
    swo_error_free(error);
}

TEST(Boundary, NullIsAnErrorOrNothing) {
    swo_solver* solver = nullptr;
    EXPECT_EQ(swo_problem_from_json(nullptr, 5, nullptr, nullptr), SWO_ERROR_ARGUMENT);
    EXPECT_EQ(swo_solver_create(nullptr, &solver, nullptr), SWO_ERROR_ARGUMENT);
    EXPECT_EQ(swo_solver_run(nullptr, 1, nullptr), SWO_ERROR_ARGUMENT);
    EXPECT_EQ(swo_builder_add_job(Builder().get(), nullptr, nullptr), SWO_ERROR_ARGUMENT);
    EXPECT_EQ(swo_solution_json(nullptr), nullptr);
    EXPECT_EQ(swo_solution_job_count(nullptr), 0U);
    EXPECT_STREQ(swo_error_message(nullptr), "");
    swo_solver_cancel(nullptr);
    swo_solver_free(nullptr);
    swo_problem_free(nullptr);
    swo_solution_free(nullptr);
    swo_error_free(nullptr);
}

TEST(Boundary, HandlesOutliveThoseTheyCameFrom) {
    const Solution solution = Solver(plant(5)).best();
    EXPECT_EQ(solution.jobs().size(), 5U);
    EXPECT_NE(solution.json().find("\"J4\""), std::string::npos);
}

TEST(Boundary, AStructIsFilledNoFurtherThanItsSize) {
    const Solution solution = Solver(plant()).best();
    swo_summary summary{};
    EXPECT_EQ(swo_solution_summary(solution.get(), &summary, nullptr), SWO_ERROR_ARGUMENT);
    summary.struct_size = offsetof(swo_summary, late_count);
    summary.late_count = -7;
    EXPECT_EQ(swo_solution_summary(solution.get(), &summary, nullptr), SWO_OK);
    EXPECT_EQ(summary.cost, solution.cost());
    EXPECT_EQ(summary.late_count, -7);
}

TEST(Boundary, AnIndexPastTheEndIsAnError) {
    const Solution solution = Solver(plant(2)).best();
    swo_scheduled_job job{};
    job.struct_size = sizeof job;
    EXPECT_EQ(swo_solution_job(solution.get(), 2, &job, nullptr), SWO_ERROR_ARGUMENT);
    EXPECT_EQ(swo_solution_priority(solution.get(), 2), nullptr);
}

TEST(Boundary, TheHostsLocaleChangesNothing) {
    ASSERT_TRUE(std::setlocale(LC_ALL, "de_DE.UTF-8") != nullptr ||
                std::setlocale(LC_ALL, "German") != nullptr)
        << "the package locales-all is missing";
    Solver solver(Problem::from_json(
        R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 3, "due": 0, "weight": 0.5, "meta": 1.25}]})"));
    solver.set_option("target", "1.5").run(10);
    const std::string json = solver.best().json();
    EXPECT_NE(std::setlocale(LC_ALL, "C"), nullptr);
    EXPECT_NE(json.find("\"cost\": 1.5,"), std::string::npos);
    EXPECT_NE(json.find("\"meta\": 1.25"), std::string::npos);
}

}  // namespace
}  // namespace swo::testing
