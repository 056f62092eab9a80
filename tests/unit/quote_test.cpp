// Quotes on small routed plants, against every way to insert the order and against accepting it.

#include "schedule/advice/quote.hpp"

#include "random_helpers.hpp"

namespace swo::testing {
namespace {

using schedule::kNever;
using schedule::Time;

constexpr int kRouteStages = 3;
constexpr Time kChangeoverTime = 3;

/// Three steps, each on some of the two lines of its stage.
std::vector<schedule::JobSpec> routed_order(search::Random& random, const std::string& name) {
    std::vector<schedule::JobSpec> steps(kRouteStages);
    const std::string family = std::to_string(random.between(0, 2));
    for (int stage = 0; schedule::JobSpec & step : steps) {
        step.id = name + "-" + std::to_string(stage);
        step.product.family = family;
        step.durations.emplace();
        const auto lines = random.between(1, 3);
        for (const int line : {0, 1}) {
            if ((lines >> line & 1) != 0)
                step.durations->emplace_back(std::to_string(2 * stage + line), random.between(1, 12));
        }
        if (stage > 0) step.after = {{name + "-" + std::to_string(stage - 1), random.between(0, 2)}};
        ++stage;
    }
    steps.front().release = Time{random.between(0, 10)};
    steps.back().due = Time{random.between(15, 60)};
    steps.back().weight = static_cast<double>(random.between(1, 5));
    return steps;
}

schedule::ProblemSpec routed_plant(search::Random& random) {
    schedule::ProblemSpec spec;
    for (int index = 0; index < 2 * kRouteStages; ++index) {
        schedule::LineSpec& line = spec.lines.emplace_back();
        line.id = std::to_string(index);
        const Time closes = random.between(5, 80);
        line.closed = {{closes, closes + random.between(1, 9)}};
    }
    spec.changeovers.emplace_back().fallback = {kChangeoverTime, {}};
    if (random.between(0, 1) == 1) spec.frozen_until = Time{random.between(1, 25)};
    for (int order = 0; order < 5; ++order) {
        for (schedule::JobSpec& step : routed_order(random, "old" + std::to_string(order)))
            spec.jobs.push_back(step);
    }
    return spec;
}

/// Tries every line and position for each step of the order, and times each plan one unit at a time.
class AllInsertions {
public:
    AllInsertions(const schedule::Solution& plan, const schedule::Problem& problem)
        : plan_(plan), problem_(problem), sequences_(problem.lines.count()), frozen_(problem.lines.count()) {
        const Time until = std::get<Time>(problem.spec.frozen_until.value_or(Time{0}));
        for (const schedule::ScheduledJob& row : plan.jobs) {
            sequences_[row.line].push_back(row.job);
            frozen_[row.line] += row.work.from < until ? 1 : 0;
        }
        insert(plan.problem->jobs.count());
    }

    Time harmless_end = kNever;
    std::vector<std::pair<Time, double>> ends_and_costs;

private:
    // NOLINTNEXTLINE(misc-no-recursion): once for each step
    void insert(Index job) {
        if (job == problem_.jobs.count()) return judge();
        for (const Index line : problem_.eligibility.lines_of(job)) {
            FlatArray<Index>& jobs = sequences_[line];
            for (Index position = frozen_[line]; position <= jobs.count(); ++position) {
                jobs.insert(jobs.begin() + position, job);
                insert(job + 1);
                jobs.erase(jobs.begin() + position);
            }
        }
    }

    [[nodiscard]] Time finish(Index line, Time time, Time work) const {
        const schedule::Period& closed = problem_.lines[line].stoppages.front();
        for (; work > 0; ++time) work -= time >= closed.from.units && time < closed.to.units ? 0 : 1;
        return time;
    }

    // Routes lead from lower lines to higher ones, so one pass times all.
    void judge() {
        FlatArray<Time> ends(problem_.jobs.count());
        double cost = 0;
        for (Index line = 0; line < sequences_.count(); ++line) {
            Index before = kNone;
            for (const Index job : sequences_[line]) {
                const schedule::JobSpec& spec = problem_.job_spec(job);
                const bool changes =
                    before != kNone && problem_.job_spec(before).product.family != spec.product.family;
                const Time setup = changes ? kChangeoverTime : 0;
                const Time ready =
                    spec.after.empty() ? problem_.jobs[job].release : ends[job - 1] + spec.after[0].lag;
                const Time start = std::max(ready, finish(line, before == kNone ? 0 : ends[before], setup));
                ends[job] = finish(line, start, problem_.eligibility.duration(job, line));
                cost +=
                    static_cast<double>(setup) +
                    spec.weight * static_cast<double>(std::max<Time>(0, ends[job] - problem_.jobs[job].due));
                before = job;
            }
        }
        ends_and_costs.emplace_back(ends.back(), cost);
        const auto is_in_time = [&](const schedule::ScheduledJob& row) {
            return ends[row.job] <= std::max(row.work.to, problem_.jobs[row.job].due);
        };
        if (std::ranges::all_of(plan_.jobs, is_in_time)) harmless_end = std::min(harmless_end, ends.back());
    }

    const schedule::Solution& plan_;
    const schedule::Problem& problem_;
    schedule::Sequences sequences_;
    FlatArray<Index> frozen_;
};

Time end_of(const schedule::Offer& offer) {
    return offer.solution.jobs[offer.last_row.value()].work.to;
}

TEST(RoutedQuotes, AreTheEarliestAndTheCheapestOfAllInsertions) {
    int differing = 0;
    for (std::uint64_t seed = 0; seed < seeds(100); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        search::Random random(seed);
        const schedule::Solution plan =
            solve(schedule::compile(routed_plant(random)), static_cast<int>(seed % 2));
        const schedule::Quote quote = quote_order(plan, routed_order(random, "new"), schedule::TimeLimit(0));
        const AllInsertions all(plan, *quote.best.solution.problem);
        double least = quote.harmless.solution.cost;
        for (const auto& [end, cost] : all.ends_and_costs)
            least = end <= all.harmless_end ? std::min(least, cost) : least;
        EXPECT_EQ(end_of(quote.harmless), all.harmless_end);
        EXPECT_EQ(quote.best.solution.cost, least);
        EXPECT_EQ(quote.cost_before, plan.cost);
        differing += end_of(quote.best) < end_of(quote.harmless) ? 1 : 0;
    }
    EXPECT_GT(differing, 5);
}

/// The next solve, from the present plan, with the offered end as the order's deadline.
search::Rank rank_on_accepting(const schedule::Solution& plan, std::vector<schedule::JobSpec> order,
                               const schedule::Offer& offer) {
    schedule::ProblemSpec spec = plan.problem->spec;
    order.back().deadline = end_of(offer);
    spec.jobs.insert(spec.jobs.end(), order.begin(), order.end());
    const auto accepted = schedule::with_heritage(schedule::compile(spec), {schedule::placements_of(plan)});
    const auto verdict =
        check_plan(accepted, io::read_solution(io::parse_json(io::write_solution(offer.solution))));
    EXPECT_TRUE(verdict.faults.empty());
    EXPECT_TRUE(verdict.solution.value().released.empty());
    return search_until(accepted, {.cost = search::kUnlimited});
}

TEST(RoutedQuotes, AreKeptByTheSolveThatAcceptsTheOrder) {
    for (std::uint64_t seed = 0; seed < seeds(30); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        search::Random random(seed);
        schedule::ProblemSpec spec = routed_plant(random);
        if (seed % 2 == 0) {
            spec.resources = {{"setter", 1}};
            for (schedule::LineSpec& line : spec.lines) line.setup_needs = {{"setter", 1}};
        }
        const schedule::Solution plan = solve(schedule::compile(spec), 1);
        const std::vector<schedule::JobSpec> order = routed_order(random, "new");
        // The search is complete long before this time.
        const schedule::Quote quote = quote_order(plan, order, schedule::TimeLimit(600));
        EXPECT_TRUE(quote.harmless.displaced.empty());
        EXPECT_LE(end_of(quote.best), end_of(quote.harmless));
        EXPECT_TRUE(end_of(quote.best) == end_of(quote.harmless) || !quote.best.displaced.empty());
        for (const schedule::Offer* offer : {&quote.harmless, &quote.best})
            EXPECT_EQ(rank_on_accepting(plan, order, *offer).faults(), search::Rank().faults());
    }
}

}  // namespace
}  // namespace swo::testing
