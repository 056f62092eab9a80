#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "helpers.hpp"
#include "search/random.hpp"

namespace swo::testing {
namespace {

using schedule::Span;
using schedule::Time;

constexpr Index kMinutes = 16 * 24 * 60;

struct Season {
    const char* zone;
    const char* origin;  // a few days before the clocks change
    std::time_t origin_seconds;
};

/// The minutes on the wall clock since 1970, at each minute from two days before the origin. They come from
/// the C library, which has nothing in common with the zone library under test.
FlatArray<Time> wall_minutes(const Season& season, Index lead) {
    setenv("TZ", season.zone, 1);
    tzset();
    FlatArray<Time> walls;
    for (Index minute = -lead; minute < kMinutes + lead; ++minute) {
        const std::time_t instant = season.origin_seconds + Time{minute} * 60;
        std::tm local{};
        localtime_r(&instant, &local);
        walls.push_back((instant + local.tm_gmtoff) / 60);
    }
    return walls;
}

/// The first minute at which the wall shows this time; one that is skipped moves forward by the gap.
Index first_showing(const FlatArray<Time>& walls, Time wall) {
    const auto at = static_cast<Index>(
        std::find_if(walls.begin(), walls.end(), [&](Time shown) { return shown >= wall; }) - walls.begin());
    return at == 0 || at == walls.count() || walls[at] == wall
               ? at
               : at - 1 + static_cast<Index>(wall - walls[at - 1]);
}

std::string clock_text(Index minute) {
    const auto two = [](Index number) {
        return std::string(number < 10 ? "0" : "") + std::to_string(number);
    };
    return two(minute / 60) + ":" + two(minute % 60);
}

/// A random week, as a problem and as a list of open minutes.
struct Week {
    std::shared_ptr<const schedule::Problem> problem;
    FlatArray<char> open{kMinutes};

    Week(const Season& season, const FlatArray<Time>& walls, Index lead, search::Random& random) {
        schedule::ProblemSpec spec;
        spec.time = {season.origin, "minute", season.zone};
        spec.calendars.push_back({"c", std::vector<schedule::ShiftSpec>(), std::nullopt, {}});
        for (Index count = random.between(2, 9); count > 0; --count) {
            const Index weekday = random.one_in(2) ? random.between(5, 6) : random.below(7);
            const Index from = 15 * random.below(random.one_in(2) ? 16 : 96);
            const Index to = 15 * random.between(1, random.one_in(2) ? 16 : 96);
            spec.calendars[0].weekly->push_back(
                {{std::string(schedule::kDayNames.at(static_cast<std::size_t>(weekday)))},
                 clock_text(from),
                 clock_text(to)});
            for (Time day = walls.front() / 1440; day <= walls.back() / 1440; ++day) {
                if ((day + 3) % 7 != weekday) continue;
                mark(first_showing(walls, day * 1440 + from) - lead,
                     first_showing(walls, day * 1440 + to + (to <= from ? 1440 : 0)) - lead, 1);
            }
        }
        schedule::LineSpec& line = spec.lines.emplace_back();
        line.id = "L";
        line.calendar = "c";
        for (Index count = random.below(4); count > 0; --count) {
            const Index from = random.below(kMinutes);
            const Index to = from + random.between(1, 300);
            (random.one_in(2) ? line.closed : spec.calendars[0].closed).push_back({Time{from}, Time{to}});
            mark(from, to, 0);
        }
        problem = schedule::compile(std::move(spec));
    }

    void mark(Index from, Index to, char state) {
        for (Index minute = std::max(0, from); minute < std::min(to, kMinutes); ++minute) {
            open[minute] = state;
        }
    }

    /// Counts minute by minute. kNever if the work does not end within the days in view.
    [[nodiscard]] Time finish(Index from, Index work, bool whole) const {
        Index done = 0;
        for (Index minute = from; minute < kMinutes; ++minute) {
            done = open[minute] != 0 ? done + 1 : (whole ? 0 : done);
            if (done == work) return minute + 1;
        }
        return schedule::kNever;
    }
};

void expect_same_arithmetic(const Week& week, search::Random& random) {
    const schedule::OpenTime& hours = week.problem->lines[0].hours;
    FlatArray<char> laid_out(kMinutes);
    for (const Span& span : hours.open_parts({0, kMinutes})) {
        std::fill(laid_out.begin() + span.from, laid_out.begin() + span.to, 1);
    }
    ASSERT_TRUE(laid_out == week.open);
    for (int trial = 0; trial < 40; ++trial) {
        const Index from = random.below(kMinutes / 2);
        const Index work = random.between(1, 900);
        const bool whole = random.one_in(2);
        const Time end = week.finish(from, work, whole);
        if (end == schedule::kNever) continue;
        ASSERT_EQ(hours.finish(hours.at(from), work, whole).time, end);
        ASSERT_EQ(hours.next_open(hours.at(from)), week.finish(from, 1, false) - 1);
        const Time limit = std::min<Time>(kMinutes, end + random.below(2000));
        const Span latest = hours.latest_before(limit, work, whole);
        ASSERT_EQ(week.finish(static_cast<Index>(latest.from), work, whole), latest.to);
        ASSERT_LE(latest.to, limit);
        ASSERT_GT(week.finish(static_cast<Index>(latest.from) + 1, work, whole), limit);
    }
}

TEST(Calendar, AgreesWithACountOfMinutesAcrossChangesOfTheClocks) {
    constexpr Index kLead = 3 * 24 * 60;
    search::Random random(7);
    for (const Season& season : {Season{"Europe/Berlin", "2026-03-25T00:00Z", 1774396800},
                                 Season{"Europe/Berlin", "2026-10-21T00:00Z", 1792540800},
                                 Season{"Australia/Lord_Howe", "2026-04-01T00:00Z", 1775001600},
                                 Season{"Australia/Lord_Howe", "2026-09-30T00:00Z", 1790726400},
                                 Season{"America/St_Johns", "2026-03-04T00:00Z", 1772582400},
                                 Season{"America/Santiago", "2026-09-02T00:00Z", 1788307200},
                                 Season{"Asia/Kolkata", "2026-03-25T00:00Z", 1774396800}}) {
        const FlatArray<Time> walls = wall_minutes(season, kLead);
        for (int trial = 0; trial < 30; ++trial) {
            SCOPED_TRACE(std::string(season.zone) + " " + season.origin + " " + std::to_string(trial));
            expect_same_arithmetic(Week(season, walls, kLead, random), random);
        }
    }
}

TEST(Clock, ReadsDatesToTheSafeSide) {
    const schedule::Clock clock({"2026-03-29", "hour", "Europe/Berlin"});
    EXPECT_EQ(clock.not_before("2026-03-29 01:00:00.000000000001", {}), 2);
    EXPECT_EQ(clock.not_after("2026-03-29T01:59:59.9", {}), 1);
    EXPECT_EQ(clock.not_before("2026-03-29", {}), 0);
    EXPECT_EQ(clock.not_after("2026-03-29", {}), 23);
    EXPECT_EQ(clock.not_after("2026-03-28T22:30", {}), -2);
    EXPECT_EQ(clock.not_before("2026-03-29T00:00-05:30", {}), 7);
}

TEST(Clock, ASkippedTimeMovesForwardAndARepeatedOneIsTheFirst) {
    const schedule::Clock clock({"2026-01-01", "minute", "Europe/Berlin"});
    EXPECT_EQ(clock.write(clock.not_before("2026-03-29T02:30", {})), "2026-03-29T03:30:00+02:00");
    const Time repeated = clock.not_before("2026-10-25T02:30", {});
    EXPECT_EQ(clock.write(repeated), "2026-10-25T02:30:00+02:00");
    EXPECT_EQ(clock.write(repeated + 60), "2026-10-25T02:30:00+01:00");
}

schedule::Solution solve_on_shifts(const std::string& jobs, const std::string& line = "") {
    return solve(
        R"({"time": {"origin": "2026-03-02T08:00", "unit": "hour"}, "changeovers": [{"default": {"time": 2}}],
        "calendars": [{"id": "c", "weekly": [{"days": ["mon", "tue"], "from": "08:00", "to": "16:00"}]}],
        "lines": [{"id": "L", "calendar": "c", "initial_family": "x")" +
        line + R"(}], "jobs": [)" + jobs + "]}");
}

TEST(Shifts, ExtendAsFarAsThePlanNeeds) {
    const auto solution = solve_on_shifts(R"({"id": "A", "family": "x", "duration": 16000})");
    EXPECT_EQ(row_of(solution, "A").work.to, 999 * 168 + 32);
    EXPECT_EQ(row_of(solution, "A").stretches.size(), 2000U);
}

TEST(Shifts, AChangeoverGoesAsLateAsItCan) {
    const std::string job = R"({"id": "A", "family": "y", "duration": 1, "release": "2026-03-03T09:00"})";
    EXPECT_EQ(row_of(solve_on_shifts(job), "A").setup, (Span{7, 25}));
    EXPECT_EQ(row_of(solve_on_shifts(job, R"(, "uninterrupted_setups": true)"), "A").setup, (Span{6, 8}));
}

TEST(Shifts, AJobThatFitsNowhereIsLeftOutWithItsReasonAndTheRestIsPlanned) {
    const auto solution =
        solve_on_shifts(R"({"id": "long", "family": "x", "duration": 9, "uninterrupted": true},
        {"id": "late", "family": "x", "duration": 1, "release": 500}, {"id": "fine", "family": "x", "duration": 1})",
                        R"(, "closed": [{"from": 400}])");
    ASSERT_EQ(solution.unscheduled.size(), 2U);
    EXPECT_PRED2(contains, solution.unscheduled[0].reason, "fits no open stretch");
    EXPECT_PRED2(contains, solution.unscheduled[1].reason, "lines are shut");
    EXPECT_EQ(row_of(solution, "fine").work, (Span{0, 1}));
}

TEST(Dates, WhatIsWrittenReadsBackEvenInLocalMeanTime) {
    for (const char* zone :
         {"Europe/Paris", "America/New_York", "Africa/Monrovia", "Asia/Manila", "Europe/London"}) {
        for (const char* origin : {"0001-01-01", "1800-01-01", "1900-01-01T06:00:00.5", "1971-12-31"}) {
            const schedule::Clock clock({origin, "second", zone});
            for (const Time time : {Time{0}, Time{59}, Time{1'000'000'000}}) {
                const std::string text = clock.write(time);
                EXPECT_EQ(clock.read(text, schedule::DayEdge::start, {}), (schedule::Instant{time, 0}))
                    << text;
            }
        }
    }
    EXPECT_EQ(schedule::Clock({"1900-01-01", "second", "Europe/Paris"}).write(7),
              "1900-01-01T00:00:07+00:09:21");
}

TEST(Shifts, FollowEveryChangeOfTheClocksForDecades) {
    const std::vector<std::string> days(schedule::kDayNames.begin(), schedule::kDayNames.end());
    const schedule::CalendarSpec spec{
        "c", {{{days, "02:30", "03:45"}, {days, "23:30", "00:15"}}}, std::nullopt, {}};
    for (const auto& [zone, origin] : {std::pair{"Europe/Berlin", "2026-01-01"},
                                       {"Europe/Berlin", "2290-01-01"},
                                       {"Africa/Casablanca", "2026-01-01"},
                                       {"America/Sao_Paulo", "2005-01-01"},
                                       {"Australia/Lord_Howe", "2026-01-01"},
                                       {"UTC", "2026-01-01"}}) {
        const schedule::Clock clock({origin, "minute", zone});
        const Time horizon = clock.units_per_day() * 365 * 20;
        std::vector<schedule::Span> expected;
        for (schedule::Day day = clock.day_of(0) - 1; day <= clock.day_of(horizon); ++day) {
            for (const auto& [from, to] : {std::pair{150, 225}, {1410, 1455}}) {
                const schedule::Span shift{std::max<Time>(0, clock.wall_time(day, 60 * from).up()),
                                           clock.wall_time(day, 60 * to).down()};
                if (shift.from < shift.to) expected.push_back(shift);
            }
        }
        EXPECT_TRUE(schedule::Calendar(spec, clock, {}).open_spans(clock, 0, horizon) == expected) << zone;
    }
}

TEST(Shifts, AJobWaitsForTheOneNightOfTheYearThatIsLongEnough) {
    const auto solution = solve(R"({"time": {"origin": "2026-11-01", "unit": "hour", "zone": "Europe/Berlin"},
        "calendars": [{"id": "c", "weekly": [{"days": ["sat"], "from": "22:00", "to": "06:00"}]}],
        "lines": [{"id": "L", "calendar": "c"}], "jobs": [{"id": "A", "duration": 9, "uninterrupted": true}]})");
    EXPECT_EQ(dates_of(solution.problem->clock, row_of(solution, "A"))[2], "2027-10-30T22:00:00+02:00");
}

TEST(Shifts, CoupledLinesThatShareOneDoNotEachCountAgainstTheLimit) {
    // The lag has every line look 100 years ahead, which is 36,000 stretches.
    std::string lines;
    for (int line = 0; line < 150; ++line) {
        lines.append(line == 0 ? "" : ",")
            .append(R"({"calendar": "days", "id": )")
            .append(std::to_string(line))
            .append("}");
    }
    const auto plan = solve(
        problem_from(R"({"time": {"origin": "2026-03-02T06:00"}, "calendars": [{"id": "days", "weekly": [
        {"days": ["mon", "tue", "wed", "thu", "fri", "sat", "sun"], "from": "06:00", "to": "14:00"}]}], "lines": [)" +
                     lines + R"(],
        "jobs": [{"id": "A", "duration": 60}, {"id": "B", "duration": 60, "after": [{"job": "A", "lag": 30000000}]}]})"),
        0);
    EXPECT_GE(row_of(plan, "B").work.from, 30'000'060);
}

}  // namespace
}  // namespace swo::testing
