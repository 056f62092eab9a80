// The parts of the search for coupled lines, each against a plain model of what it should do.

#include <algorithm>

#include "helpers.hpp"
#include "schedule/network/moves/local_search.hpp"
#include "schedule/shop/justification.hpp"
#include "schedule/shop/memetic_search.hpp"
#include "schedule/shop/order_cycle.hpp"
#include "schedule/shop/path_annealing.hpp"
#include "schedule/shop/tabu_search.hpp"

namespace swo::testing {
namespace {

namespace coupled = schedule::coupled;

TEST(ResourceProfile, AgreesWithACountOfEachUnitOfTime) {
    constexpr schedule::Amount kCapacity = 4;
    constexpr Index kUnits = 300;
    search::Random random(1);
    coupled::ResourceProfile profile;
    FlatArray<schedule::Amount> used(2 * kUnits);
    FlatArray<std::pair<schedule::Span, schedule::Amount>> held(150);
    const auto fits = [&](schedule::Span span, schedule::Amount amount) {
        return std::all_of(used.begin() + span.from, used.begin() + span.to,
                           [&](schedule::Amount taken) { return taken + amount <= kCapacity; });
    };
    const auto count = [&](schedule::Span span, schedule::Amount amount) {
        for (auto time = static_cast<Index>(span.from); time < span.to; ++time) used[time] += amount;
    };
    int conflicts = 0;
    for (int step = 0; step < 20'000; ++step) {
        const Index job = random.below(held.count());
        auto& [span, amount] = held[job];
        if (amount > 0) {
            profile.remove(span, amount, job);
            count(span, -std::exchange(amount, 0));
            continue;
        }
        const schedule::Time length = random.between(1, 20);
        span.from = 20 + random.below(kUnits);
        span.to = span.from + length;
        const schedule::Amount wanted = random.between(1, 3);
        const auto ahead = profile.conflict_ahead(span, kCapacity - wanted);
        const auto behind = profile.conflict_behind(span, kCapacity - wanted);
        ASSERT_EQ(ahead.job == kNone, fits(span, wanted));
        ASSERT_EQ(behind.job == kNone, fits(span, wanted));
        if (ahead.job == kNone) {
            profile.add(span, amount = wanted, job);
            count(span, amount);
            continue;
        }
        ++conflicts;
        ASSERT_GT(ahead.time, span.from);
        ASSERT_LT(behind.time, span.to);
        ASSERT_EQ(held[ahead.job].first.to, ahead.time);
        for (auto from = span.from; from < ahead.time; ++from)
            ASSERT_FALSE(fits({from, from + length}, wanted));
        for (auto to = span.to; to > behind.time; --to) ASSERT_FALSE(fits({to - length, to}, wanted));
    }
    EXPECT_GT(conflicts, 1000);
}

/// A planner that holds a problem's first plan.
struct Planned {
    explicit Planned(const std::shared_ptr<const schedule::Problem>& given) : domain(given) {
        planner.load(schedule::as_plan(*domain.quick_answer()), {});
    }

    schedule::ScheduleDomain domain;
    search::Random random{1};
    coupled::CoupledPlanner planner{*domain.problem(), domain.bounds(), schedule::Planner::Style::guided,
                                    random};
};

TEST(CoupledPlan, RefusesACycleEvenAmongJobsThatTakeNoTime) {
    for (const schedule::Time duration : {0, 5}) {
        schedule::ProblemSpec spec = problem_from(R"({"lines": [{"id": "L"}],
            "jobs": [{"id": "A", "duration": 1}, {"id": "B", "duration": 1, "after": ["A"]}]})")
                                         ->spec;
        for (schedule::JobSpec& job : spec.jobs) job.duration = duration;
        Planned two(schedule::compile(spec));
        coupled::CoupledPlan& plan = two.planner.plan;
        plan.splice(0, 0, 2, std::array<Index, 2>{1, 0});
        EXPECT_FALSE(plan.settle().has_value()) << duration;
        plan.undo();
        EXPECT_EQ(plan.job_at(0, 0), 0);
        EXPECT_EQ(plan.node(1).start, duration);
    }
}

TEST(Sensitivity, TheSlopeIsTheWeightOfTheLateJobsThatAJobHoldsUp) {
    Planned shop(problem_from(R"({"lines": [{"id": 1}, {"id": 2}], "jobs": [
        {"id": "cut", "durations": {"1": 10}}, {"id": "weld", "durations": {"2": 10}, "after": ["cut"], "due": 0, "weight": 3},
        {"id": "paint", "durations": {"2": 10}, "after": ["weld"], "due": 34, "weight": 5}]})"));
    const coupled::Sensitivity& sensitivity = shop.planner.sensitivity;
    EXPECT_EQ(sensitivity.slope(0), 3);
    EXPECT_EQ(sensitivity.slope(2), 0);
    EXPECT_EQ(sensitivity.cost_of_delay(0, 10), 3 * 10 + 5 * 6) << "painting has 4 units to spare";
}

/// Routings that cross and return, with lags, releases, changeovers and steps that take no time.
schedule::ProblemSpec random_shop(std::uint64_t seed, bool for_makespan, bool has_operators) {
    search::Random random(seed);
    schedule::ProblemSpec spec;
    spec.objective = {{for_makespan ? "makespan" : "tardiness", 1}};
    if (has_operators) spec.resources.push_back({"operators", 3});
    for (Index line = 0; line < 5; ++line) spec.lines.emplace_back().id = std::to_string(line);
    if (seed % 2 == 0) spec.changeovers.emplace_back().fallback = schedule::ChangeoverSpec{3, {}, false};
    for (Index index = 0; index < 60; ++index) {
        schedule::JobSpec& job = spec.jobs.emplace_back();
        job.id = std::to_string(index);
        job.product.family = std::to_string(random.below(3));
        job.durations.emplace();
        for (Index line = random.below(5); line < 5; line += 2 + random.below(4)) {
            job.durations->emplace_back(std::to_string(line), random.below(12));
        }
        if (index % 6 > 0) job.after.push_back({std::to_string(index - 1), random.below(3)});
        if (index % 6 > 2 && random.one_in(4)) job.after.push_back({std::to_string(index - 3), 0});
        if (index % 6 == 0) job.release = schedule::Time{random.below(15)};
        if (index % 6 == 5) job.due = schedule::Time{random.below(50)};
        if (has_operators) job.needs = {{"operators", random.between(1, 2)}};
    }
    return spec;
}

// A timed run judges how many iterations are left by the last ones, so none may be empty.
TEST(CoupledLocalSearch, DoesSomeWorkEvenAfterAMoveThatOverranItsShare) {
    Planned shop(schedule::compile(random_shop(1, false, false)));
    coupled::LocalSearch search(shop.planner, shop.random, true);
    const schedule::Window window(shop.domain.bounds().placeable, {1});
    for (int call = 0; call < 100; ++call) {
        const search::Random before = shop.random;
        search.improve(window, 0.0005);
        ASSERT_NE(search::Random(before).bits(), search::Random(shop.random).bits()) << "no move was drawn";
    }
}

/// The search's own model must be the truth on such a shop, or it would chase schedules that do not exist.
template <class MakeSearch>
void expect_true_gains(bool for_makespan, bool has_operators, MakeSearch make_search) {
    int gains = 0;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        Planned first(schedule::compile(random_shop(seed, for_makespan, has_operators)));
        const coupled::Shop shop(first.planner);
        EXPECT_EQ(shop.original().cost, first.planner.score().cost);
        const auto search = make_search(shop, first.random);
        constexpr double kWork = 60'000;
        for (double work = 0; work < kWork;) work += search->step(work / kWork);
        ASSERT_TRUE(shop.adopt(search->best(), {}));
        EXPECT_EQ(first.planner.score().faults, 0);
        EXPECT_LE(first.planner.score().cost, search->best().cost) << "seed " << seed;
        gains += search->best().cost < shop.original().cost ? 1 : 0;
    }
    EXPECT_GE(gains, 9);
}

template <class Improver, class... Arguments>
auto memetic(Arguments... arguments) {
    return [=](const coupled::Shop& shop, search::Random& random) {
        std::unique_ptr<Improver> improver;
        if constexpr (std::is_same_v<Improver, coupled::Justification>) {
            improver = std::make_unique<Improver>(shop);
        } else {
            improver = std::make_unique<Improver>(shop, arguments..., random);
        }
        return std::make_unique<coupled::MemeticSearch>(shop, shop.original(), std::move(improver), 60'000,
                                                        random);
    };
}

TEST(ShopSearches, TheCycleOfOrdersFindsTrueGains) {
    FlatArray<std::unique_ptr<coupled::OrderCycle::Dates>> dates;
    for (const bool has_operators : {false, true}) {
        expect_true_gains(false, has_operators, [&](const coupled::Shop& shop, search::Random& random) {
            dates.push_back(std::make_unique<coupled::OrderCycle::Dates>());
            return std::make_unique<coupled::OrderCycle>(shop, *dates.back(), random, true);
        });
    }
}

TEST(ShopSearches, TheDispatcherGivesEveryTaskALineThoughAChangeoverLacksPeople) {
    Planned first(problem_from(R"({"calendars": [{"id": "day", "open": [{"from": 0, "to": 1000}]}],
        "resources": [{"id": "setters", "shifts": [{"calendar": "day", "capacity": 1}]}],
        "lines": [{"id": "A", "setup_needs": {"setters": 2}}, {"id": "B"}], "changeovers": [{"default": {"time": 1}}],
        "jobs": [{"id": "x", "family": "x", "duration": 50}, {"id": "y", "family": "y", "durations": {"A": 50}}]})"));
    FlatArray<Index> jobs;
    FlatArray<Index> lines;
    jobs.assign({0, 1});
    lines.assign({1, 0});
    first.planner.replay({.order = jobs, .lines = lines}, {});
    const coupled::Shop shop(first.planner);
    ASSERT_EQ(shop.task_count(), 2);
    FlatArray<double> keys;
    keys.assign({1, 2});
    coupled::ShopSchedule schedule;
    coupled::Dispatcher(shop).run(keys, schedule);
    EXPECT_EQ(schedule.lines, FlatArray<Index>(2, 0));
    ASSERT_TRUE(shop.adopt(schedule, {}));
    EXPECT_EQ(first.planner.best_rank().value().unplaced, 0);
}

TEST(ShopSearches, TabuSearchFindsTrueGains) {
    using Tabu = coupled::ShopTabuSearch;
    expect_true_gains(true, false, memetic<Tabu>(Tabu::Aim::makespan));
    expect_true_gains(false, false, memetic<Tabu>(Tabu::Aim::dates));
}

TEST(ShopSearches, PathAnnealingFindsTrueGains) {
    expect_true_gains(false, false, memetic<coupled::PathAnnealing>());
}

TEST(ShopSearches, JustificationFindsTrueGains) {
    expect_true_gains(true, true, memetic<coupled::Justification>());
}

}  // namespace
}  // namespace swo::testing
