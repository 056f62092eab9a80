// Pins, rush orders and quotes in plants where an order cannot pass others step by step.

#include <map>

#include "random_helpers.hpp"
#include "schedule/advice/quote.hpp"
#include "schedule/network/plan/stock_curve.hpp"
#include "schedule/warm_start.hpp"
#include "support/random_problem.hpp"

namespace swo::testing {
namespace {

using schedule::Time;

schedule::Solution first_plan_from(const schedule::ProblemSpec& spec, const schedule::Solution& old) {
    schedule::Scheduler scheduler(schedule::compile(spec));
    scheduler.warm_start({placements_of(old), {}}, {});
    return schedule::solution_of(scheduler.search().snapshot());
}

std::map<Index, std::tuple<Index, Time, Time>> places_of(const schedule::Solution& plan) {
    std::map<Index, std::tuple<Index, Time, Time>> places;
    for (const schedule::ScheduledJob& row : plan.jobs)
        places[row.job] = {row.line, row.work.from, row.work.to};
    return places;
}

schedule::JobSpec& spec_of(schedule::ProblemSpec& spec, Index job) {
    return spec.jobs[static_cast<std::size_t>(job)];
}

schedule::JobSpec job_on(const std::vector<std::string>& lines, const std::string& id, Time duration) {
    schedule::JobSpec job;
    job.id = id;
    job.duration = duration;
    job.lines = lines;
    job.product.family = id;
    return job;
}

schedule::ProblemSpec plant_with(const std::vector<std::string>& lines) {
    schedule::ProblemSpec spec;
    for (const std::string& id : lines) spec.lines.emplace_back().id = id;
    return spec;
}

/// A mix that takes a tank, and a fill that gives it back.
std::vector<schedule::JobSpec> paint_order(const std::string& name, Time due) {
    std::vector steps{job_on({"mixer"}, name + "/mix", 20), job_on({"filler"}, name + "/fill", 60)};
    steps[0].uses = steps[1].makes = {{"tanks", 1}};
    steps[1].due = due;
    steps[1].after = {{steps[0].id, 0}};
    return steps;
}

/// Its filler is busy from time 20 to 2420, and its two tanks nearly always are.
schedule::ProblemSpec paint_plant() {
    schedule::ProblemSpec spec = plant_with({"mixer", "filler"});
    spec.materials = {{"tanks", 2}};
    for (int order = 0; order < 40; ++order)
        std::ranges::copy(paint_order(std::to_string(order), 5000), std::back_inserter(spec.jobs));
    return spec;
}

TEST(Propagation, ARushOrderGetsATankInTheRepair) {
    schedule::ProblemSpec spec = paint_plant();
    const schedule::Solution old = solve(schedule::compile(spec), 5);
    std::ranges::copy(paint_order("rush", 700), std::back_inserter(spec.jobs));
    const schedule::Solution repaired = first_plan_from(spec, old);
    expect_sound(repaired);
    EXPECT_EQ(repaired.cost, 0);
}

TEST(Propagation, AQuoteGetsATankAheadOfOrdersThatHaveTime) {
    const schedule::Solution plan = solve(schedule::compile(paint_plant()), 5);
    const schedule::Quote quote = quote_order(plan, paint_order("rush", 0), schedule::TimeLimit(0));
    expect_sound(quote.harmless.solution);
    EXPECT_EQ(row_of(quote.harmless.solution, "rush/fill").work.to, 80);
}

TEST(Propagation, ARepairMeetsAPinTwoPlacesEarlierThoughTheCrewIsBusy) {
    schedule::ProblemSpec spec = plant_with({"a1", "a2", "b1", "b2"});
    spec.resources = {{"setter", 1}};
    for (schedule::LineSpec& line : spec.lines) line.setup_needs = {{"setter", 1}};
    spec.changeovers.emplace_back().fallback = {10, {}};
    for (int order = 0; order < 60; ++order) {
        const std::string name = std::to_string(order);
        spec.jobs.push_back(job_on({"a1", "a2"}, name + "a", 25 + order % 9));
        spec.jobs.push_back(job_on({"b1", "b2"}, name + "b", 25 + order % 7));
        spec.jobs.back().due = Time{25} * order;
        spec.jobs.back().after = {{name + "a", 0}};
    }
    const schedule::Solution old = solve(schedule::compile(spec), 5);
    for (std::size_t row = 6; row < old.jobs.size(); row += 11) {
        const schedule::ScheduledJob& earlier = old.jobs[row - 2];
        if (earlier.line != old.jobs[row].line || earlier.work.from < 200) continue;
        schedule::ProblemSpec pinned = spec;
        spec_of(pinned, old.jobs[row].job).pin = {old.problem->line_id(earlier.line), earlier.work.from};
        const schedule::Solution repaired = first_plan_from(pinned, old);
        expect_sound(repaired);
        EXPECT_EQ(repaired.violations.size(), 0) << "row " << row;
    }
}

/// Open 16 hours a day, on five days of seven.
void add_weekdays(schedule::LineSpec& line, int days) {
    for (Time day = 0; day < days; ++day) {
        if (day % 7 < 5) line.closed.push_back({day * 1440 + 960, (day + (day % 7 == 4 ? 3 : 1)) * 1440});
    }
}

/// Three weeks of work, each order with three days to spare. No paint may stand in its tank over a weekend.
schedule::ProblemSpec paint_plant_with_weekends() {
    schedule::ProblemSpec spec = plant_with({"m1", "m2", "f1", "f2"});
    for (schedule::LineSpec& line : spec.lines) add_weekdays(line, 56);
    spec.materials = {{"tanks", 5}};
    spec.changeovers.emplace_back().fallback = {15, {}};
    for (int order = 0; order <= 150; ++order) {
        const std::string name = order == 150 ? "rush" : std::to_string(order);
        std::vector steps = paint_order(name, (order == 150 ? 3 : 5 + order * 21 / 150) * Time{1440});
        steps[0].lines = {"m1", "m2"};
        steps[0].duration = 110 + order * 37 % 90;
        steps[0].uninterrupted = true;
        steps[1].lines = {"f1", "f2"};
        steps[1].duration = 60 + order * 53 % 160;
        steps[1].after = {{steps[0].id, 60, 1440}};
        steps[0].product.family = steps[1].product.family = std::to_string(order * 5 % 7);
        std::ranges::copy(steps, std::back_inserter(spec.jobs));
    }
    return spec;
}

TEST(Ripples, PutARushOrderOnTimeThoughThatPushesOthersPastAWeekend) {
    const schedule::ProblemSpec with_rush = paint_plant_with_weekends();
    schedule::ProblemSpec spec = with_rush;
    spec.jobs.own().resize(spec.jobs.size() - 2);
    const schedule::Solution old = solve(schedule::compile(spec), 30);
    ASSERT_EQ(old.violations.size(), 0);
    const schedule::Solution repaired = first_plan_from(with_rush, old);
    expect_sound(repaired);
    EXPECT_EQ(repaired.violations.size(), 0);
    EXPECT_LE(row_of(repaired, "rush/fill").work.to, 3 * 1440);
}

/// The first stage rests at weekends. The second does not, and so loses two days for any step that comes
/// late.
schedule::ProblemSpec plant_with_two_calendars() {
    schedule::ProblemSpec spec = plant_with({"a1", "a2", "a3", "b1", "b2"});
    for (std::size_t line = 0; line < 3; ++line) add_weekdays(spec.lines[line], 56);
    spec.resources = {{"setter", 1}};
    for (schedule::LineSpec& line : spec.lines) line.setup_needs = {{"setter", 1}};
    spec.changeovers.emplace_back().fallback = {25, {}};
    for (int order = 0; order < 200; ++order) {
        const std::string name = std::to_string(order);
        spec.jobs.push_back(job_on({"a1", "a2", "a3"}, name + "a", 90 + order * 37 % 110));
        spec.jobs.push_back(job_on({"b1", "b2"}, name + "b", 130 + order * 53 % 150));
        spec.jobs.back().due = Time{125} * order;
        spec.jobs.back().after = {{name + "a", 0}};
    }
    return spec;
}

/// With the job in this row pinned to the start of the job two rows before it.
schedule::ProblemSpec pinned_sooner(const schedule::Solution& plan, std::size_t row) {
    schedule::ProblemSpec spec = plant_with_two_calendars();
    const schedule::ScheduledJob& earlier = plan.jobs[row - 2];
    spec_of(spec, plan.jobs[row].job).pin = {plan.problem->line_id(earlier.line), earlier.work.from};
    return spec;
}

TEST(Ripples, MeetAPinAtLittleCostAndTheSearchThenLeavesTheOthersOnTheirLines) {
    const schedule::Solution old = solve(schedule::compile(plant_with_two_calendars()), 100);
    const schedule::ProblemSpec pinned = pinned_sooner(old, 49);
    schedule::Scheduler scheduler(schedule::compile(pinned));
    scheduler.warm_start({placements_of(old), {}}, {.baseline = placements_of(old)});
    const schedule::Solution repaired = schedule::solution_of(scheduler.search().snapshot());
    EXPECT_EQ(repaired.violations.size(), 0);
    EXPECT_LT(repaired.cost, 2 * old.cost);

    scheduler.search().set_option("iterations", "100");
    scheduler.search().run(search::kUnlimited);
    const auto before = places_of(old);
    const schedule::Solution searched = schedule::solution_of(scheduler.search().snapshot());
    const auto has_moved = [&](const schedule::ScheduledJob& row) {
        return row.line != std::get<0>(before.at(row.job));
    };
    EXPECT_LT(std::ranges::count_if(searched.jobs, has_moved), 40);
}

TEST(Propagation, ACancelEndsARepairWithAWholePlan) {
    const schedule::Solution old = solve(schedule::compile(plant_with_two_calendars()), 5);
    const schedule::ProblemSpec pinned = pinned_sooner(old, 9);
    schedule::Scheduler scheduler(schedule::compile(pinned));
    scheduler.search().cancel();
    scheduler.warm_start({placements_of(old), {}}, {});
    const schedule::Solution hasty = schedule::solution_of(scheduler.search().snapshot());
    expect_sound(hasty);
    EXPECT_EQ(hasty.jobs.size(), pinned.jobs.size());
    EXPECT_GT(rank_of(hasty).missed, rank_of(first_plan_from(pinned, old)).missed);
}

TEST(Propagation, APinOrADeadlineThatAPlanMeetsLeavesItsRepairAsItWas) {
    std::uint64_t tried = 0;
    for (std::uint64_t seed = 0; seed < seeds(60); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        schedule::ProblemSpec spec = random_problem(seed, {.jobs = 20,
                                                           .lines = 3,
                                                           .calendars = seed % 2 == 0,
                                                           .coupling = seed % 5 != 0,
                                                           .timing_rules = seed % 5 > 2});
        for (schedule::JobSpec& job : spec.jobs) {
            job.deadline.reset();
            job.pin.reset();
        }
        const schedule::Solution plan = first_plan_from(spec, solve(schedule::compile(spec), 15));
        const auto unchanged = places_of(first_plan_from(spec, plan));
        // A repair goes on mending violations and closing gaps, and may then move any job.
        if (!plan.violations.empty() || plan.jobs.empty() || unchanged != places_of(plan)) continue;
        ++tried;
        const schedule::ScheduledJob& row = plan.jobs[seed % plan.jobs.size()];
        schedule::ProblemSpec pinned = spec;
        spec_of(pinned, row.job).pin = {plan.problem->line_id(row.line), row.work.from};
        EXPECT_EQ(places_of(first_plan_from(pinned, plan)), unchanged) << "with a pin";
        spec_of(spec, row.job).deadline = row.work.to;
        EXPECT_EQ(places_of(first_plan_from(spec, plan)), unchanged) << "with a deadline";
    }
    EXPECT_GE(tried, seeds(60) / 4);
}

TEST(FirstPlans, MeetManyPinsThatLeaveRoomBetweenThem) {
    for (const bool has_links : {false, true}) {
        schedule::ProblemSpec spec = plant_with({"0", "1", "2"});
        spec.changeovers.emplace_back().fallback = {5, {}};
        for (int index = 0; index < 600; ++index) {
            spec.jobs.push_back(job_on({"0", "1", "2"}, std::to_string(index), 20 + index * 7 % 40));
            spec.jobs.back().due = Time{index};
            if (index % 10 != 9) continue;
            spec.jobs.back().pin = {std::to_string(index % 3), 300 + Time{15} * index};
            if (has_links) spec.jobs.back().after = {{std::to_string(index - 1), 0}};
        }
        schedule::Scheduler scheduler(schedule::compile(spec));
        EXPECT_EQ(schedule::solution_of(scheduler.search().snapshot()).violations.size(), 0) << has_links;
    }
}

TEST(FirstPlans, LeaveEachHolderALineOfItsOwn) {
    schedule::ProblemSpec spec = plant_with({"0", "1"});
    for (int order = 0; order < 20; ++order) {
        const std::string name = std::to_string(order);
        spec.jobs.push_back(job_on({"0", "1"}, name + "a", 5 + order % 3));
        spec.jobs.push_back(job_on({"0", "1"}, name + "b", 5));
        spec.jobs.back().after = {{.job = name + "a", .hold = "end"}};
        spec.jobs.push_back(job_on({order % 3 == 0 ? "0" : "1"}, name + "c", 5));
        spec.jobs.back().after = {{.job = name + "b", .hold = "end"}};
    }
    schedule::Scheduler scheduler(schedule::compile(spec));
    EXPECT_EQ(schedule::solution_of(scheduler.search().snapshot()).unscheduled.size(), 0);
}

TEST(LowerBounds, AStepIsWantedBeforeTheClosedTimeOfTheNext) {
    schedule::ProblemSpec spec = plant_with({"a", "b"});
    add_weekdays(spec.lines[1], 14);
    spec.jobs.push_back(job_on({"a"}, "first", 10));
    spec.jobs.push_back(job_on({"b"}, "second", 100));
    spec.jobs.back().after = {{"first", 5}};
    spec.jobs.back().due = Time{7 * 1440 + 40};
    EXPECT_EQ(schedule::LowerBounds(*schedule::compile(spec)).jobs[0].wanted_end, 4 * 1440 + 960 - 60 - 5);
}

TEST(StockCurve, AgreesWithAPlainSum) {
    using schedule::coupled::StockCurve;
    search::Random random(1);
    StockCurve curve({});
    std::map<Index, std::pair<Time, schedule::Quantity>> booked;
    for (int step = 0; step < 1500; ++step) {
        const Index job = random.below(400);
        if (const auto old = booked.extract(job)) {
            curve.remove(old.mapped().first, job, old.mapped().second);
        } else {
            const auto& [time, amount] =
                booked[job] = {2 * job + 1, random.one_in(2) ? 1 + job % 5 : -1 - job % 5};
            curve.add(time, job, amount);
        }
        schedule::Quantity stock = 0;
        Index first_short = kNone;
        Index last_short = kNone;
        for (const auto& [other, change] : booked) {
            stock += change.second;
            if (stock < -3 && first_short == kNone) first_short = other;
            if (stock < -3) last_short = other;
        }
        ASSERT_EQ(curve.stock_after(curve.last()), stock);
        ASSERT_EQ(curve[curve.first_below(StockCurve::first(), -3)].job, first_short);
        ASSERT_EQ(curve[curve.last_below(curve.previous(curve.last()), -3)].job, last_short);
    }
}

}  // namespace
}  // namespace swo::testing
