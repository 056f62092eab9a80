// Which parts a plant falls into, and what becomes of a tie that binds after all.

#include "helpers.hpp"

namespace swo::testing {
namespace {

/// Twelve jobs of 10 on each of these lines, due one after the other.
schedule::ProblemSpec plant_of(std::initializer_list<const char*> lines) {
    schedule::ProblemSpec spec;
    for (const std::string line : lines) {
        spec.lines.emplace_back().id = line;
        for (schedule::Time index = 0; index < 12; ++index) {
            schedule::JobSpec& job = spec.jobs.emplace_back();
            job.id = line + std::to_string(index);
            job.durations = {{line, 10}};
            job.due = 10 * index + 5;
        }
    }
    return spec;
}

schedule::JobSpec& job_named(schedule::ProblemSpec& spec, const std::string& id) {
    return *std::ranges::find(spec.jobs, id, &schedule::JobSpec::id);
}

void route(schedule::ProblemSpec& spec, const std::string& from, const std::string& to) {
    for (int index = 0; index < 12; ++index) {
        job_named(spec, to + std::to_string(index)).after.push_back({from + std::to_string(index), 0});
    }
}

/// Each part's lines, with a star if they are coupled.
std::string parts_of(const schedule::ProblemSpec& spec) {
    const schedule::ScheduleDomain domain(schedule::compile(spec));
    const auto found = schedule::Decomposition::find(*domain.problem(), domain.bounds(),
                                                     schedule::as_plan(*domain.quick_answer()));
    if (!found) return "whole";
    std::string text = found->drops_ties ? "relaxed" : "exact";
    for (const auto& part : found->parts) {
        text += ' ';
        for (const Index line : part->lines) text += domain.problem()->line_id(line);
        if (part->problem.ties_lines()) text += '*';
    }
    return text;
}

TEST(Parts, WhatNothingTiesTogetherIsSolvedApart) {
    schedule::ProblemSpec spec = plant_of({"a", "b", "c", "d", "e", "f"});
    route(spec, "a", "b");
    route(spec, "d", "e");
    EXPECT_EQ(parts_of(spec), "exact cf ab* de*");
    spec.objective = {{"makespan", 1}};
    EXPECT_EQ(parts_of(spec), "whole") << "the makespan ties all lines";
}

TEST(Parts, ALinkCountsOnlyIfItIsNearToBinding) {
    schedule::ProblemSpec spec = plant_of({"a", "b"});
    job_named(spec, "b11").after.push_back({"a0", 0});
    EXPECT_EQ(parts_of(spec), "relaxed ab");
    job_named(spec, "b0").after.push_back({"a0", 0});
    EXPECT_EQ(parts_of(spec), "whole");
}

TEST(Parts, AResourceCountsOnlyIfJobsWaitForIt) {
    schedule::ProblemSpec spec = plant_of({"a", "b"});
    spec.resources.push_back({"mould", 1});
    job_named(spec, "a0").needs = job_named(spec, "b11").needs = {{"mould", 1}};
    EXPECT_EQ(parts_of(spec), "relaxed ab");
    for (schedule::JobSpec& job : spec.jobs) job.needs = {{"mould", 1}};
    EXPECT_EQ(parts_of(spec), "whole");
}

TEST(Parts, StepsOnALineThatIsNeverShortBecomeLagsAndDates) {
    schedule::ProblemSpec spec = plant_of({"a", "p"});
    route(spec, "a", "p");
    for (schedule::JobSpec& job : spec.jobs) {
        if (job.id[0] == 'a') job.due.reset();
        if (job.id[0] == 'p') job.durations = {{"p", 0}};
        for (schedule::LinkSpec& link : job.after) link.lag = 7;
    }
    EXPECT_EQ(parts_of(spec), "relaxed a");
    const schedule::Solution plan = solve(schedule::compile(spec));
    EXPECT_EQ(plan.jobs.size(), 24U);
    EXPECT_EQ(plan.cost, 12 * (5 + 7));
}

TEST(Parts, ADateThatIsDerivedMayLiePastTheLimitsOfTheFormat) {
    schedule::ProblemSpec spec = plant_of({"a", "p"});
    route(spec, "a", "p");
    for (schedule::JobSpec& job : spec.jobs) {
        if (job.id[0] == 'a') job.due.reset();
        if (job.id[0] == 'p') job.durations = {{"p", 0}};
    }
    job_named(spec, "p0").due = -schedule::kLargestNumber;
    job_named(spec, "p0").after[0].lag = 7;
    EXPECT_EQ(parts_of(spec), "relaxed a");
    EXPECT_EQ(row_of(solve(schedule::compile(spec)), "p0").work.to, 17);
}

TEST(Parts, APartKnowsItsJobsAndLinesAndUsesOnlyItsOwnRules) {
    schedule::ProblemSpec spec = plant_of({"a", "b", "c"});
    route(spec, "a", "b");
    job_named(spec, "c1").running = {"c", 3};
    job_named(spec, "c5").planned = {"c", schedule::Time{0}, schedule::Time{10}};
    spec.frozen_until = schedule::Time{20};
    const auto whole = schedule::compile(spec);
    FlatArray<Index> jobs;
    jobs.assign({25, 29, 30});
    const schedule::Problem part = whole->restricted_to(FlatArray<Index>(1, 2), jobs);
    EXPECT_EQ(whole->rules, (schedule::RuleSet{schedule::Rule::links, schedule::Rule::freeze}));
    EXPECT_EQ(part.rules, schedule::RuleSet{schedule::Rule::freeze});
    EXPECT_EQ(part.line_id(0), "c");
    EXPECT_EQ(part.job_id(part.lines[0].running), "c1");
    EXPECT_EQ(part.lines[0].frozen, FlatArray<Index>(1, part.job_ids.find("c5")));
    EXPECT_EQ(part.jobs[1].planned_line, 0);
    EXPECT_EQ(part.eligibility.duration(0, 0), 3);
}

TEST(Parts, AnOrderThatItsPartLeftOutStaysOut) {
    schedule::ProblemSpec spec = plant_of({"a", "b", "c"});
    route(spec, "a", "b");
    job_named(spec, "c11").after.push_back({"c0", 0});
    job_named(spec, "a0").skip_cost = job_named(spec, "b0").skip_cost = 0;
    EXPECT_EQ(parts_of(spec), "relaxed c ab*");
    const schedule::Solution plan = solve(schedule::compile(spec), 300);
    EXPECT_EQ(plan.unscheduled.size(), 2U);
    // Without its first order, line a is in time and line b is 5 late. So is line c.
    EXPECT_EQ(plan.cost, 5 * (11 + 12));
}

TEST(Parts, ATieThatBindsAfterAllIsKeptToAndPlannedAround) {
    // In the planned order the link has time to spare. But "a0" is so light that the part alone would make it
    // last.
    schedule::ProblemSpec spec = plant_of({"a", "b"});
    for (schedule::JobSpec& job : spec.jobs) job.planned = {job.id.substr(0, 1), *job.due, *job.due};
    job_named(spec, "a0").weight = 0;
    job_named(spec, "b8").after.push_back({"a0", 0});
    job_named(spec, "b8").weight = 1000;
    job_named(spec, "b8").due = schedule::Time{90};
    EXPECT_EQ(parts_of(spec), "relaxed ab");
    const schedule::Solution plan = solve(schedule::compile(spec), 300);
    EXPECT_LE(row_of(plan, "a0").work.to, row_of(plan, "b8").work.from);
    // Line b is 5 late on 11 jobs. On line a, the 4 jobs behind "a0" are.
    EXPECT_EQ(plan.cost, 5 * (11 + 4));
}

}  // namespace
}  // namespace swo::testing
