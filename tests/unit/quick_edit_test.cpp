// An edit reads only the jobs that it has changed, and often gets its plan without an engine. Neither may
// show.

#include <sstream>

#include "io/problem_writer.hpp"
#include "random_helpers.hpp"
#include "schedule/drive/first_plan.hpp"
#include "schedule/drive/hedging.hpp"
#include "schedule/floor/events.hpp"
#include "schedule/model/job_reader.hpp"
#include "schedule/model/review.hpp"
#include "schedule/result/risk.hpp"
#include "schedule/result/timetable.hpp"
#include "schedule/scheduler.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

using schedule::Event;

void describe_job(std::ostream& out, const schedule::Problem& problem, Index index) {
    const schedule::Job& job = problem.jobs[index];
    const auto put = [&](auto... values) { ((out << ' ' << values), ...); };
    put("\njob", problem.job_ids.find(problem.job_id(index)), job.release, job.due, job.tardiness_rate,
        job.product, static_cast<int>(job.state), job.optional, job.uninterrupted, job.has_planned,
        job.deadline, job.pinned_start, job.late_charge, job.flow_from, job.flow_rate, job.planned_start,
        job.planned_end, job.delay_rate, job.early_rate, job.least_end, job.skip_cost, job.unplaced_weight,
        job.urgency, job.done_at, job.size, job.max_duration, job.planned_line, job.frozen_rank,
        problem.routes.of(index), problem.locks.line_of(index), problem.modes.count(index),
        problem.coupling.job_needs[index].size(), problem.coupling.materials.flows[index].size());
    for (const schedule::Link& link : problem.coupling.predecessors[index])
        put("after", link.job, link.lag, link.max_lag, link.from_start, static_cast<int>(link.hold));
    for (const schedule::Link& link : problem.coupling.successors[index]) put("before", link.job, link.lag);
    for (Index line = 0; line < problem.lines.count(); ++line) {
        put("on", problem.eligibility.duration(index, line), problem.longest_duration(index, line));
        for (Index from = 0; from < problem.changeovers.product_count(); ++from) {
            const schedule::Changeover changeover = problem.changeovers.between(line, from, job.product);
            put(changeover.time, changeover.cost, changeover.forbidden);
        }
    }
}

/// All that follows from a change, or why it is refused.
std::string result_of_change(const schedule::Problem& before, schedule::ProblemSpec spec,
                             const schedule::Problem* earlier) {
    try {
        const auto problem = schedule::compile(std::move(spec), earlier);
        admit_change(before, *problem);
        std::ostringstream out;
        out.precision(17);
        for (Index job = 0; job < problem->jobs.count(); ++job) describe_job(out, *problem, job);
        const schedule::ScheduleDomain domain(problem);
        return out.str() + io::write_solution(*domain.timetable_of(domain.quick_answer()));
    } catch (const Error& error) {
        return error.what();
    }
}

schedule::ProblemSpec unshared(schedule::ProblemSpec spec) {
    spec.jobs.own();
    return spec;
}

/// Draws what may happen to a plant. Much of it is refused.
class Happenings {
public:
    explicit Happenings(std::uint64_t seed) : random_(seed) {}

    Index draw(Index kinds) { return random_.between(0, kinds - 1); }
    const std::string& job(const schedule::Problem& problem) {
        return problem.job_id(draw(problem.jobs.count()));
    }
    const std::string& line(const schedule::Problem& problem) {
        return problem.line_id(draw(problem.lines.count()));
    }

    void report(schedule::Editor& editor) {
        const schedule::Problem& problem = *editor.base();
        const auto kind = static_cast<Event::Kind>(draw(static_cast<Index>(Event::Kind::advance) + 1));
        Event event{.kind = kind, .at = problem.now + draw(6), .job = job(problem), .line = line(problem)};
        if (kind == Event::Kind::progress) event.remaining = draw(20);
        if (kind == Event::Kind::line_down) event.until = problem.now + 6 + draw(20);
        apply_event(event, editor);
    }

    void change(schedule::Editor& editor) {
        const schedule::Problem& problem = *editor.base();
        const std::string& id = job(problem);
        editor.has_changes = true;
        switch (draw(14)) {
            case 0:
            case 1:
            case 2:
                return add_twin(editor, id);
            case 3:
                return problem.jobs.count() > 2 ? editor.jobs.remove(id) : void();
            case 4:
                editor.jobs[id].due = problem.now + draw(60);
                return;
            case 5:
                editor.jobs[id].product.family =
                    editor.jobs.get(job(problem)).product.family.value_or("") + " ";
                return;
            case 6:
                editor.lines[line(problem)].pace.efficiency = 0.5 + 0.25 * draw(4);
                return;
            case 7:
                return problem.lines.count() > 2 ? editor.remove_line(line(problem))
                                                 : editor.lines.add("new");
            case 8:
                editor.spec.objective = {{"tardiness", 1 + draw(3)}, {"delay", draw(2)}};
                return;
            case 9:
                editor.spec.now = problem.now + (random_.one_in(4) ? 100'000 : draw(9));
                return;
            case 10:
                if (!editor.spec.changeovers.empty()) editor.spec.changeovers.pop_back();
                return;
            case 11:
                editor.lines[line(problem)].batch_capacity = 1 + draw(2);
                return;
            case 12:
                editor.lines[line(problem)].unlimited = random_.one_in(2);
                return;
            default:
                editor.jobs[id].weight = draw(5);
        }
    }

private:
    void add_twin(schedule::Editor& editor, const std::string& id) {
        schedule::JobSpec twin = editor.jobs.get(id);
        twin.id += random_.one_in(4) ? " " : "+";
        twin.planned.reset();
        twin.lock.reset();
        editor.jobs.add(std::move(twin));
    }

    search::Random random_;
};

Shape shape_for(std::uint64_t seed) {
    return {.jobs = 9,
            .lines = 3,
            .calendars = seed % 2 == 0,
            .dates = seed % 8 == 0,
            .replanning = seed % 3 != 0,
            .coupling = seed % 5 < 2,
            .timing_rules = seed % 10 == 0,
            .paces = seed % 7 == 0,
            .further = seed % 10 == 1 ? kEveryFurtherRule : schedule::RuleSet()};
}

TEST(QuickEdits, AnEditedProblemIsWhatAFreshCompileGives) {
    for (std::uint64_t seed = 0; seed < seeds(150) && !HasFailure(); ++seed) {
        auto problem = schedule::compile(random_problem(seed, shape_for(seed)));
        Happenings happenings(seed);
        for (int step = 0; step < 10; ++step) {
            SCOPED_TRACE("seed " + std::to_string(seed) + ", step " + std::to_string(step));
            try {
                schedule::Editor editor(problem);
                step % 3 == 0 ? happenings.report(editor) : happenings.change(editor);
                ASSERT_EQ(result_of_change(*problem, editor.result(), problem.get()),
                          result_of_change(*problem, unshared(editor.result()), nullptr));
                problem = schedule::compile(editor.result(), problem.get());
            } catch (const Error&) {
                continue;
            }
        }
    }
}

TEST(QuickEdits, AnEditSharesTheJobsThatItLeavesAlone) {
    const auto problem = schedule::compile(random_problem(1, {.jobs = 5}));
    schedule::Scheduler scheduler(problem);
    scheduler.edit([&](schedule::Editor& editor) {
        editor.jobs[problem->job_id(1)].weight = 7;
        editor.jobs.remove(problem->job_id(3));
    });
    EXPECT_EQ(find_shared_jobs(*problem, scheduler.problem()->spec.jobs),
              (std::vector<Index>{0, kNone, 2, 4}));
    EXPECT_NE(problem->job_spec(1).weight, 7);
}

/// The plan that an engine makes of the earlier one, in a problem that is compiled afresh.
schedule::Solution repaired_by_engine(const schedule::Solution& earlier, const schedule::Problem& edited,
                                      search::Rank* rank = nullptr) {
    const auto problem = schedule::compile(unshared(edited.spec));
    schedule::Seed seed = seed_from(*problem, {placements_of(earlier), {}});
    seed.is_binding = true;
    for (const Index job : earlier.priorities) {
        if (const Index now = problem->job_ids.find(earlier.problem->job_id(job));
            now != kNone && problem->jobs[now].state != schedule::JobState::done)
            seed.priorities.push_back(now);
    }
    const auto searched = hedged(problem);
    const auto plan = first_plan(*searched, schedule::LowerBounds(*searched), seed);
    if (rank != nullptr) *rank = plan->rank;
    return make_timetable(problem, *plan);
}

/// Whether a job that had started ahead of its predecessor has been taken off. An engine goes by the old
/// starts, and then reorders lines.
bool regains_links(const schedule::Problem& old, const schedule::Problem& edited) {
    return std::ranges::any_of(old.spec.jobs, [&](const schedule::JobSpec& job) {
        const Index now = edited.job_ids.find(job.id);
        return job.running && now != kNone && !edited.coupling.predecessors[now].empty();
    });
}

/// With its risk, and without the run's statistics.
schedule::Solution timetable_in(const search::Snapshot& snapshot) {
    schedule::Solution plan =
        *static_cast<const schedule::ScheduleDomain&>(*snapshot.domain).timetable_of(snapshot.best);
    assess_risk(plan);
    return plan;
}

/// Links alone, and nothing that keeps a plan from being retimed.
schedule::ProblemSpec retimable_problem(std::uint64_t seed) {
    Shape shape = shape_for(seed);
    shape.timing_rules = false;
    shape.further = {};
    schedule::ProblemSpec spec = random_problem(seed, shape);
    for (schedule::LineSpec& line : spec.lines) line.setup_needs.clear();
    for (schedule::JobSpec& job : spec.jobs) job.needs.clear();
    return spec;
}

TEST(QuickEdits, WhatAnEditorHasHandedOutStaysAsItIs) {
    schedule::Editor editor;
    editor.jobs.add("A");
    editor.jobs["A"].weight = 2;
    const schedule::ProblemSpec first = editor.result();
    editor.jobs["A"].weight = 3;
    schedule::Editor copy = editor;
    editor.jobs["A"].weight = 4;
    EXPECT_EQ(copy.jobs.get("A").weight, 3);
    copy.jobs["A"].weight = 5;
    EXPECT_EQ(first.jobs[0].weight, 2);
    EXPECT_EQ(editor.jobs.get("A").weight, 4);
}

TEST(QuickEdits, ANewJobForFewLinesIsPlacedAsWellAsInTheWholePlant) {
    std::uint64_t previews = 0;
    for (std::uint64_t seed = 0; seed < seeds(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        schedule::Scheduler scheduler(
            schedule::compile(random_problem(seed, {.jobs = 16, .lines = 5, .calendars = seed % 2 == 0})));
        scheduler.search().set_option("iterations", "3");
        scheduler.search().run(search::kUnlimited);
        const schedule::Solution before = timetable_in(scheduler.search().snapshot());
        Happenings happenings(seed);
        scheduler.edit([&](schedule::Editor& editor) {
            schedule::JobSpec job;
            job.id = "new";
            job.product = before.problem->job_spec(0).product;
            job.durations = {{before.problem->line_id(happenings.draw(2)), 4},
                             {before.problem->line_id(2 + happenings.draw(3)), 6}};
            job.due = before.problem->now + happenings.draw(30);
            editor.jobs.add(job);
            editor.has_changes = true;
        });
        const search::Snapshot now = scheduler.search().snapshot();
        if (!static_cast<const schedule::ScheduleDomain&>(*now.domain).preview()) continue;
        const schedule::Solution plan = timetable_in(now);
        const schedule::Solution whole = repaired_by_engine(before, *plan.problem);
        expect_sound(plan);
        EXPECT_EQ(plan.violations.size(), whole.violations.size());
        EXPECT_NEAR(plan.cost, whole.cost, 1e-6);
        EXPECT_TRUE(std::ranges::is_permutation(plan.priorities, whole.priorities));
        ++previews;
    }
    EXPECT_GT(previews, seeds(100) / 5);
}

TEST(QuickEdits, ARetimedPlanIsWhatTheEnginesGive) {
    std::array<int, 2> retimed{};  // independent and coupled
    for (std::uint64_t seed = 0; seed < seeds(200) && !HasFailure(); ++seed) {
        schedule::Scheduler scheduler(schedule::compile(retimable_problem(seed)));
        scheduler.search().set_option("iterations", "3");
        scheduler.search().run(search::kUnlimited);
        Happenings happenings(seed);
        for (int step = 0; step < 16 && !HasFailure(); ++step) {
            SCOPED_TRACE("seed " + std::to_string(seed) + ", step " + std::to_string(step));
            const schedule::Solution before = schedule::solution_of(scheduler.search().snapshot());
            const schedule::Problem& old = *before.problem;
            const Index kind = happenings.draw(8);
            const bool is_event = kind >= 4;
            try {
                if (kind < 2) scheduler.move(happenings.job(old), happenings.line(old), {});
                if (kind == 2) scheduler.undo();
                if (kind > 2)
                    scheduler.edit([&](schedule::Editor& editor) {
                        is_event ? happenings.report(editor) : happenings.change(editor);
                    });
            } catch (const Error&) {
                continue;
            }
            const search::Snapshot now = scheduler.search().snapshot();
            const auto& domain = static_cast<const schedule::ScheduleDomain&>(*now.domain);
            if (!domain.preview()) continue;
            const schedule::Solution plan = timetable_in(now);
            const std::string json = io::write_solution(plan);
            SCOPED_TRACE(io::write_problem(plan.problem->spec) + io::write_solution(before));
            expect_sound(plan);
            EXPECT_EQ(json, io::write_solution(make_timetable(plan.problem, as_plan(*now.best))));
            EXPECT_EQ(json,
                      io::write_solution(make_timetable(plan.problem, as_plan(*domain.quick_answer()))));
            expect_equal(now.best->rank,
                         domain.quick_answer()->rank.with_cost(domain.cost_of(*domain.quick_answer())));
            // An engine would look for a place for the jobs that are left out.
            if (search::Rank rank; std::ranges::all_of(plan.unscheduled, [&](const auto& row) {
                    return plan.problem->eligibility.lines_of(row.job).empty();
                })) {
                EXPECT_EQ(json, io::write_solution(repaired_by_engine(plan, *plan.problem, &rank)));
                EXPECT_FALSE(rank.beats(domain.quick_answer()->rank) ||
                             domain.quick_answer()->rank.beats(rank));
            }
            // With locks, a job that has to be placed anew may go elsewhere in the coupled engine.
            const bool has_choice =
                plan.problem->uses(schedule::Rule::locks) && domain.warm_report().value().repaired > 0;
            if (is_event && !has_choice && !regains_links(old, *plan.problem)) {
                EXPECT_EQ(json, io::write_solution(repaired_by_engine(before, *plan.problem)));
            }
            ++retimed.at(plan.problem->ties_lines() ? 1 : 0);
            if (step % 4 == 0) scheduler.search().run(search::kUnlimited);
        }
    }
    EXPECT_GT(std::ranges::min(retimed), static_cast<int>(seeds(200)) / 4);
}

}  // namespace
}  // namespace swo::testing
