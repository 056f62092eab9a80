// Each technique is used only on problems whose rules it has declared.

#include "helpers.hpp"
#include "schedule/deadlines/deadline_phase.hpp"
#include "schedule/drive/recombiner.hpp"
#include "schedule/drive/shared_plan.hpp"
#include "schedule/lines/line_engine.hpp"
#include "schedule/lines/memetic/dedicated_lines.hpp"
#include "schedule/loads/load_phase.hpp"
#include "schedule/network/coupled_engine.hpp"
#include "schedule/shop/shop_phase.hpp"

namespace swo::testing {
namespace {

using schedule::Rule;
using schedule::Technique;

/// Like lines, and jobs that are all late.
schedule::ProblemSpec late_plant(int jobs, int lines) {
    schedule::ProblemSpec spec;
    for (int line = 0; line < lines; ++line) spec.lines.emplace_back().id = std::to_string(line);
    for (int index = 0; index < jobs; ++index) {
        schedule::JobSpec& job = spec.jobs.emplace_back();
        job.id = std::to_string(index);
        job.product.family = job.id;
        job.duration = 5 + index % 7;
        job.due = schedule::Time{0};
    }
    return spec;
}

/// A problem that the technique suits.
schedule::ProblemSpec problem_for(Technique technique) {
    if (technique == Technique::shared_plan) return late_plant(400, 10);
    if (technique == Technique::line_horizon || technique == Technique::coupled_horizon)
        return late_plant(200, 2);
    if (technique == Technique::exhaustive_search) return late_plant(3, 1);
    schedule::ProblemSpec spec = late_plant(20, technique == Technique::dedicated_lines ? 1 : 2);
    if (technique == Technique::neighbour_moves) spec.changeovers.emplace_back().fallback = {3, {}, false};
    if (technique == Technique::selection) spec.objective = {{"late_jobs", 1}};
    if (technique == Technique::work_bound || technique == Technique::mode_annealing)
        spec.objective = {{"makespan", 1}};
    if (technique == Technique::parts) spec.jobs[19].after = {{"0", 0}};
    if (technique == Technique::blocking_searches)
        spec.jobs.own()[19].after = {{.job = "0", .hold = "start"}};
    if (technique == Technique::mode_annealing) {
        schedule::JobSpec& job = spec.jobs.own()[0];
        job.modes.emplace().push_back(
            {.id = "by hand", .duration = std::exchange(job.duration, std::nullopt)});
    }
    if (technique == Technique::timing_moves || technique == Technique::just_in_time)
        spec.objective = {{"earliness", 1}};
    if (technique == Technique::load_search) {
        for (schedule::LineSpec& line : spec.lines) line.batch_capacity = 3;
        for (schedule::JobSpec& job : spec.jobs) job.lines = {"0", "1"};
    }
    spec.resources.push_back({"tool", 1});
    for (schedule::JobSpec& job : spec.jobs) {
        if (technique == Technique::overtaking) job.needs = {{"tool", 1}};
        if (technique == Technique::soft_deadlines) job.deadline = schedule::Time{20};
    }
    return spec;
}

/// Both engines in a problem's first plan.
struct BothEngines {
    explicit BothEngines(const schedule::ScheduleDomain& first) : domain(first) {
        lines.planner().load(*start, {});
        network.planner().load(*start, {});
    }

    const schedule::ScheduleDomain& domain;
    const schedule::Problem& problem = *domain.problem();
    std::shared_ptr<const schedule::PlanAnswer> start =
        std::static_pointer_cast<const schedule::PlanAnswer>(domain.quick_answer());
    search::Random random{1};
    schedule::independent::LineEngine lines{problem, domain.bounds(), {}, random};
    schedule::coupled::CoupledEngine network{problem, domain.bounds(), {}, random};
};

/// Asks the code that would use it, and not the table.
bool is_used(Technique technique, const schedule::Problem& given) {
    const schedule::ScheduleDomain domain(std::make_shared<const schedule::Problem>(given));
    BothEngines both(domain);
    const schedule::Problem& problem = both.problem;
    const schedule::LowerBounds& bounds = domain.bounds();
    schedule::Run run(problem, bounds, {.recombine = true}, both.random, both.start, schedule::Scope::stage);
    run.hear(both.start);
    switch (technique) {
        case Technique::independent_lines:
            return dynamic_cast<schedule::independent::LineEngine*>(&run.engine()) != nullptr;
        case Technique::plain_pricing:
            return schedule::independent::Evaluator::create(problem, bounds)->is_plain();
        case Technique::open_pricing:
            return !schedule::independent::Evaluator::create(problem, bounds)->heeds_calendars();
        case Technique::shared_plan:
            return schedule::SharedPlan::most_threads(problem, bounds) > 1;
        case Technique::line_ruins:
        case Technique::line_block_moves:
        case Technique::neighbour_moves:
        case Technique::selection:
            return both.lines.moves().has(technique);
        case Technique::dedicated_lines:
            return schedule::independent::DedicatedLines(both.lines, both.random).share_of(1e6) > 0;
        case Technique::line_horizon:
            return both.lines.horizon().suits({});
        case Technique::exhaustive_search:
            return both.lines.prove_optimal({});
        case Technique::recombining:
            return schedule::suits_recombining(run);
        case Technique::block_moves:
        case Technique::scans:
        case Technique::overtaking:
        case Technique::timing_moves:
        case Technique::just_in_time:
            return schedule::coupled::LocalSearch(both.network.planner(), both.random, true)
                .moves()
                .has(technique);
        case Technique::coupled_horizon:
            return both.network.horizon().suits({});
        case Technique::shop_searches:
        case Technique::blocking_searches:
        case Technique::mode_annealing:
            return schedule::coupled::ShopPhase(both.network, run.allowance(), both.random, {})
                       .plan_round()
                       .annealing < 1;
        case Technique::load_search:
            return schedule::loads::suits_load_search(both.network);
        case Technique::parts:
            return schedule::Decomposition::find(problem, bounds, *both.start) != nullptr;
        case Technique::soft_deadlines:
            return schedule::misses_deadlines(run);
        case Technique::ample_resources: {
            schedule::Problem needy = problem;
            needy.coupling.job_needs[0].push_back({0, 1});
            schedule::drop_ample_resources(needy);
            return needy.coupling.job_needs[0].empty();
        }
        case Technique::job_bounds:
            return bounds.plan.cost > 0;
        case Technique::work_bound:
            return bounds.makespan > 11;
    }
    return false;
}

// `Rule::count` stands for the next rule that will be added.
TEST(Techniques, ARuleThatIsNotDeclaredSwitchesEachOff) {
    int row = 0;
    for (const schedule::TechniqueInfo& info : schedule::technique_table()) {
        SCOPED_TRACE(info.name);
        ASSERT_EQ(static_cast<int>(info.technique), row++);
        const auto suited = schedule::compile(problem_for(info.technique));
        EXPECT_TRUE(is_used(info.technique, *suited));
        ASSERT_FALSE(info.supports.has(Rule::count));
        for (int number = 0; number <= static_cast<int>(Rule::count); ++number) {
            if (info.supports.has(static_cast<Rule>(number))) continue;
            schedule::Problem problem = *suited;
            problem.rules.add_if(true, static_cast<Rule>(number));
            EXPECT_FALSE(is_used(info.technique, problem)) << "with rule " << number;
        }
    }
}

TEST(Techniques, WithoutAnyTheSearchStillFindsTheBestPlan) {
    schedule::ProblemSpec spec = late_plant(7, 1);
    for (schedule::JobSpec& job : spec.jobs) job.weight = static_cast<double>(*job.duration * *job.duration);
    const auto known = schedule::compile(spec);
    const auto unknown = std::make_shared<schedule::Problem>(*known);
    unknown->rules.add_if(true, Rule::count);
    const schedule::Solution proved = solve(known);
    ASSERT_STREQ(proved.stats->stopped_by, "optimal");
    EXPECT_EQ(solve(unknown).cost, proved.cost);
}

TEST(Rules, AreThoseThatCanMakeADifference) {
    const auto rules_of = [](const std::string& more) {
        return problem_from(
                   R"({"resources": [{"id": "R", "capacity": 1}], "materials": [{"id": "M", "stock": 1}],
            "lines": [{"id": 1}, {"id": 2}], "jobs": [{"id": "old", "done": {"end": 0}},
            {"id": "A", "duration": 1, "needs": {"R": 1}, "uses": {"M": 1}, "after": ["old"]},
            {"id": "B", "duration": 1)" +
                   more + "}]}")
            ->rules;
    };
    EXPECT_EQ(rules_of(""), schedule::RuleSet());
    EXPECT_EQ(rules_of(R"(, "needs": {"R": 1})"), schedule::RuleSet{Rule::resources});
    EXPECT_EQ(rules_of(R"(, "uses": {"M": 1})"), schedule::RuleSet{Rule::materials});
    EXPECT_EQ(rules_of(R"(, "deadline": 5, "skip_cost": 1)"),
              (schedule::RuleSet{Rule::hard_dates, Rule::optional_jobs}));
    EXPECT_EQ(rules_of(R"(, "after": [{"job": "A", "max_lag": 3, "from": "start"}])"),
              (schedule::RuleSet{Rule::links, Rule::max_lags, Rule::overlaps}));
}

}  // namespace
}  // namespace swo::testing
