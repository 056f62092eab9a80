// Random problems with each of the further rules, and with all at once.

#include <map>
#include <numeric>

#include "every_plan.hpp"
#include "io/csv/dispatch_list.hpp"
#include "io/csv/folder_reader.hpp"
#include "io/csv/folder_writer.hpp"
#include "io/problem_writer.hpp"
#include "random_helpers.hpp"
#include "support/random_problem.hpp"
#include "support/tiny_problem.hpp"

namespace swo::testing {
namespace {

struct RuleChoice {
    std::string name;
    schedule::RuleSet rules;
};

std::vector<RuleChoice> each_rule_and_all() {
    std::vector<RuleChoice> selections;
    selections.reserve(kFurtherRules.size() + 1);
    for (const auto& [name, rule] : kFurtherRules) selections.push_back({name, {rule}});
    selections.push_back({"every_rule", kEveryFurtherRule});
    return selections;
}

class FurtherRules : public ::testing::TestWithParam<RuleChoice> {
protected:
    /// Calls `test` with each tiny problem and its best plan.
    template <class Test>
    static void each_tiny_problem(std::uint64_t count, Test test) {
        for (std::uint64_t seed = 0; seed < seeds(count) && !HasFailure(); ++seed) {
            const schedule::ProblemSpec spec =
                tiny_problem(seed, {GetParam().rules, seed % 2 == 1, seed % 3 == 2});
            SCOPED_TRACE("seed " + std::to_string(seed) + ": " + io::write_problem(spec));
            const auto problem = schedule::compile(spec);
            test(problem, best_of_every_plan(problem));
        }
    }

    static std::shared_ptr<const schedule::Problem> problem(std::uint64_t seed, int jobs, int lines) {
        return schedule::compile(random_problem(seed, {.jobs = jobs,
                                                       .lines = lines,
                                                       .calendars = seed % 2 == 0,
                                                       .dates = seed % 8 == 4,
                                                       .replanning = seed % 3 != 0,
                                                       .coupling = seed % 4 != 1,
                                                       .timing_rules = seed % 4 == 2,
                                                       .further = GetParam().rules}));
    }
};

TEST_P(FurtherRules, TheBestOfEveryPlanPassesCheckAsJsonAndAsADispatchList) {
    each_tiny_problem(24, [](const auto& problem, const schedule::Solution& best) {
        expect_sound(best);
        const auto verdict =
            check_plan(problem, io::read_plan(io::csv::write_dispatch_list(best, ','), *problem));
        for (const schedule::Fault& fault : verdict.faults) ADD_FAILURE() << fault.message;
        if (verdict.solution) expect_equal(rank_of(*verdict.solution), rank_of(best));
    });
}

// A line and a job in front of all others change every number, once a part leaves them out.
TEST_P(FurtherRules, APartHasTheSameBestPlanAsTheProblemThatItIs) {
    each_tiny_problem(8, [](const auto& problem, const schedule::Solution& best) {
        schedule::ProblemSpec spec = problem->spec;
        spec.lines.emplace(spec.lines.begin())->id = "apart";
        schedule::JobSpec& stranger = *spec.jobs.own().emplace(spec.jobs.begin());
        stranger.id = "stranger";
        stranger.product.family = "strange";
        stranger.durations = {{"apart", 1}};
        const auto all_but_first = [](Index count) {
            FlatArray<Index> indices(count);
            std::iota(indices.begin(), indices.end(), 1);
            return indices;
        };
        const auto part = std::make_shared<const schedule::Problem>(schedule::compile(spec)->restricted_to(
            all_but_first(problem->lines.count()), all_but_first(problem->jobs.count())));
        expect_equal(rank_of(best_of_every_plan(part)), rank_of(best));
    });
}

TEST_P(FurtherRules, JsonAndSheetsKeepEveryField) {
    for (std::uint64_t seed = 0; seed < seeds(12); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const auto original = problem(seed, 22, 3);
        const std::string json = io::write_problem(original->spec);
        EXPECT_EQ(io::write_problem(problem_from(json)->spec), json);
        std::vector<std::string> warnings;
        const auto copy = io::csv::read_folder(io::csv::write_folder(*original), warnings);
        EXPECT_EQ(warnings, std::vector<std::string>());
        const auto sheets = [](const schedule::Problem& problem) {
            std::map<std::string, std::string> files;
            for (const io::csv::File& file : io::csv::write_folder(problem).files)
                files[file.name] = file.bytes;
            // Their rows come back in another order.
            files.erase("changeovers.csv");
            files.erase("settings.csv");
            return files;
        };
        EXPECT_EQ(sheets(*copy), sheets(*original));
        EXPECT_EQ(copy->rules, original->rules);
    }
}

TEST_P(FurtherRules, TinyProblemsMatchTheBestOfEveryPlan) {
    each_tiny_problem(GetParam().rules == kEveryFurtherRule ? 200 : 60,
                      [](const auto& problem, const schedule::Solution& plan) {
                          const search::Rank best = rank_of(plan);
                          EXPECT_FALSE(best.beats(schedule::ScheduleDomain(problem).bound()))
                              << "the lower bound is above the optimum";
                          expect_equal(search_until(problem, best), best);
                          if (HasFailure()) ADD_FAILURE() << "the best plan is " << io::write_solution(plan);
                      });
}

TEST_P(FurtherRules, PlansAreSoundAndPricedAsTheSearchSaid) {
    for (std::uint64_t seed = 0; seed < seeds(24) && !HasFailure(); ++seed) {
        for (const char* algorithm : {"auto", "classic"}) {
            SCOPED_TRACE(algorithm + (" seed " + std::to_string(seed)));
            schedule::Scheduler scheduler(problem(seed, 24, 2 + static_cast<int>(seed % 5) / 2));
            expect_sound(schedule::solution_of(scheduler.search().snapshot()));
            scheduler.search().set_option("algorithm", algorithm);
            scheduler.search().set_option("iterations", *algorithm == 'a' ? "10" : "3");
            scheduler.search().run(search::kUnlimited);
            const schedule::Solution solution = schedule::solution_of(scheduler.search().snapshot());
            expect_sound(solution);
            expect_equal(scheduler.search().snapshot().best->rank, rank_of(solution));
        }
    }
}

TEST_P(FurtherRules, AWarmStartIsNeverWorseThanThePlanItStartsFrom) {
    for (std::uint64_t seed = 0; seed < seeds(12); ++seed) {
        const auto same = problem(seed, 20, 3);
        const schedule::Solution old = solve(same, 10);
        schedule::Scheduler scheduler(same);
        scheduler.warm_start({placements_of(io::read_solution(io::parse_json(io::write_solution(old)))), {}},
                             {});
        const search::Rank repaired = scheduler.search().snapshot().best->rank;
        EXPECT_FALSE(rank_of(old).beats(repaired))
            << "seed " << seed << ": " << text_of(rank_of(old)) << " became " << text_of(repaired);
    }
}

INSTANTIATE_TEST_SUITE_P(Each, FurtherRules, ::testing::ValuesIn(each_rule_and_all()),
                         [](const auto& selection) { return selection.param.name; });

}  // namespace
}  // namespace swo::testing
