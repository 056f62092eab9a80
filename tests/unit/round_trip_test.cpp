// Whatever we write must read back as the same plan.

#include <sstream>

#include "io/csv/dispatch_list.hpp"
#include "random_helpers.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

using schedule::Solution;

/// All but the search's own story: priorities, statistics, and the words for a job that is left out.
std::string substance_of(const Solution& plan) {
    std::ostringstream text;
    text << "cost " << plan.cost << ", released " << ::testing::PrintToString(plan.released) << ", thawed "
         << ::testing::PrintToString(plan.problem->thawed) << '\n';
    for (const schedule::ScheduledJob& row : plan.jobs) {
        text << row.job << " on " << row.line << ": " << row.setup.from << ' ' << row.setup.to << ' '
             << row.work.from << ' ' << row.work.to << '\n';
    }
    for (const schedule::UnscheduledJob& row : plan.unscheduled) text << row.job << " is left out\n";
    for (const schedule::Violation& row : plan.violations) text << row.job << row.kind << row.amount << '\n';
    return text.str();
}

void expect_to_read_back(const Solution& plan, const std::shared_ptr<const schedule::Problem>& as_given) {
    for (const auto& [format, bytes] : {std::pair("JSON", io::write_solution(plan)),
                                        {"commas", io::csv::write_dispatch_list(plan, ',')},
                                        {"semicolons", io::csv::write_dispatch_list(plan, ';')},
                                        {"tabs", io::csv::write_dispatch_list(plan, '\t')},
                                        {"a workbook", io::csv::write_dispatch_workbook(plan)}}) {
        SCOPED_TRACE(format);
        const schedule::Verdict verdict = check_plan(as_given, io::read_plan(bytes, *as_given));
        for (const schedule::Fault& fault : verdict.faults) ADD_FAILURE() << fault.message;
        ASSERT_TRUE(verdict.solution);
        EXPECT_EQ(substance_of(*verdict.solution), substance_of(plan));
    }
}

/// Ids that a spreadsheet or a reader could take for something else.
void give_odd_ids(schedule::ProblemSpec& spec) {
    const std::vector<std::string> odd{"007",       "7",          "=1+1", "-5",   " a",          "a ",
                                       "x;y,\"z\"", "two\nlines", "'q",   "NULL", "1.23457E+11", "#N/A",
                                       "Total",     "2026-03-02", "1,5",  "工場", "-",           "job"};
    const auto rename = [&](std::string& id) {
        if (const std::size_t number = std::stoul(id.substr(1)); number < odd.size()) id = odd[number];
    };
    for (schedule::JobSpec& job : spec.jobs) {
        rename(job.id);
        for (schedule::LinkSpec& link : job.after) rename(link.job);
    }
}

TEST(RoundTrip, EveryFormatReadsBackAsThePlanThatWasWritten) {
    for (std::uint64_t seed = 0; seed < seeds(24); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        schedule::ProblemSpec spec = random_problem(seed, {.jobs = 18,
                                                           .lines = 3,
                                                           .calendars = seed % 4 != 0,
                                                           .dates = seed % 2 == 1,
                                                           .replanning = true,
                                                           .coupling = seed % 3 != 0,
                                                           .timing_rules = seed % 3 == 2,
                                                           .paces = seed % 7 < 3});
        // Then some plans have a job in the hour that occurs twice.
        if (seed % 4 == 1) spec.time->origin = "2026-10-24T05:30";
        if (seed % 5 == 0) give_odd_ids(spec);
        const auto problem = schedule::compile(spec);
        const Solution first = solve(problem, 1);
        expect_to_read_back(first, problem);

        // The next night's plan has a baseline and paces that its problem's file lacks.
        for (schedule::JobSpec& job : spec.jobs) job.planned.reset();
        spec.lines.front().closed.push_back({problem->now + 10, problem->now + 200});
        const auto next = schedule::compile(spec);
        schedule::Named<schedule::PaceSpec> learned;
        if (seed % 7 > 1) learned = {{"L1", {1.125, 0.25}}, {"L2", {0.833, 0}}};
        expect_to_read_back(
            solve(with_heritage(next, {.baseline = placements_of(first), .learned = learned}), 1), next);
    }
}

constexpr std::string_view kOneSetter = R"({"resources": [{"id": "setter", "capacity": 1}],
    "lines": [{"id": "L1", "initial_family": "a", "setup_needs": {"setter": 1}},
              {"id": "L2", "initial_family": "a", "setup_needs": {"setter": 1}}],
    "changeovers": [{"default": {"time": 30}}],
    "jobs": [{"id": "A", "family": "b", "duration": 60, "lines": ["L1"], "release": 100, "due": 160},
             {"id": "B", "family": "b", "duration": 60, "lines": ["L2"], "release": 100, "due": 160}]})";

TEST(RoundTrip, ChangeoversThatShareASetterKeepTheirTimes) {
    const auto problem = problem_from(kOneSetter);
    expect_to_read_back(solve(problem), problem);
}

TEST(RoundTrip, ASetupStartThatAnEditHasLeftStaleIsWorkedOutAgain) {
    const auto problem = problem_from(kOneSetter);
    const schedule::Verdict verdict = check_plan(
        problem, io::read_plan("line,job,setup_start,start\nL1,A,10,100\nL2,B,470,100\n", *problem));
    ASSERT_TRUE(verdict.faults.empty());
    EXPECT_EQ(row_of(*verdict.solution, "A").setup.from, 10);
    EXPECT_EQ(row_of(*verdict.solution, "B").setup.from, 70);
}

}  // namespace
}  // namespace swo::testing
