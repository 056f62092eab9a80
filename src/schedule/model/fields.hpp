#pragma once

// Every field of the problem format, stated once. JSON, sheets, patches and check_fields() read these tables
// as they are compiled. After a change, run tests/support/generate.py: it rewrites the JSON Schemas, the
// manual's tables and the builder's plain setters. docs/development.md walks through adding a field.

#include "schedule/model/calendar.hpp"
#include "schedule/model/doubts.hpp"
#include "schedule/model/field.hpp"

namespace swo::schedule {

inline constexpr std::array<std::string_view, 3> kTimeUnits{"second", "minute", "hour"};
inline constexpr std::array<std::string_view, 2> kLinkMoments{"end", "start"};

// clang-format off
template <>
inline constexpr auto kFields<ClockSpec> = std::tuple{
    describe<&ClockSpec::origin>("origin", FieldType::date, "the instant that is time 0", {.required = true}),
    describe<&ClockSpec::unit>("unit", FieldType::text,
        "`second`, `minute` (default) or `hour`, always of elapsed time", {.choices = kTimeUnits}),
    describe<&ClockSpec::zone>("zone", FieldType::text,
        "an IANA name (default `UTC`), a Windows id or a fixed offset, for text without an offset, for weekly shifts and for output"),
};

template <>
inline constexpr auto kFields<PeriodSpec> = std::tuple{
    describe<&PeriodSpec::from>("from", FieldType::time, "when it begins", {.required = true}),
    describe<&PeriodSpec::to>("to", FieldType::time, "when it ends (default: never)"),
};

template <>
inline constexpr auto kFields<ShiftSpec> = std::tuple{
    describe<&ShiftSpec::days>("days", FieldType::text, "the days on which it begins",
        {.required = true, .choices = kDayNames, .not_empty = true}),
    describe<&ShiftSpec::from>("from", FieldType::time_of_day, "when it begins, in local time",
        {.required = true}),
    describe<&ShiftSpec::to>("to", FieldType::time_of_day,
        "when it ends; on the next day if that is at or before `from`", {.required = true}),
};

template <>
inline constexpr auto kFields<CalendarSpec> = std::tuple{
    describe<&CalendarSpec::id>("id", FieldType::id, "unique among the calendars", {.required = true}),
    describe<&CalendarSpec::weekly>("weekly", FieldType::record,
        "shifts: `days` (`mon` to `sun`), and `from` and `to` as local `HH:MM`. It needs `time`",
        {.not_empty = true}),
    describe<&CalendarSpec::open>("open", FieldType::record, "further open periods, each `{from, to}`"),
    describe<&CalendarSpec::closed>("closed", FieldType::record, "holidays and the like, each `{from, to}`"),
};

template <>
inline constexpr auto kFields<ResourceShiftSpec> = std::tuple{
    describe<&ResourceShiftSpec::calendar>("calendar", FieldType::name, "when these people are there",
        {.required = true, .refers_to = "calendars"}),
    describe<&ResourceShiftSpec::capacity>("capacity", FieldType::count, "how many they are", {.required = true}),
};

template <>
inline constexpr auto kFields<ResourceSpec> = std::tuple{
    describe<&ResourceSpec::id>("id", FieldType::id, "unique among the resources", {.required = true}),
    describe<&ResourceSpec::capacity>("capacity", FieldType::count, "how many can be in use at once"),
    describe<&ResourceSpec::shifts>("shifts", FieldType::record,
        "instead of `capacity`, for people: a list of `{calendar, capacity}`",
        {.not_empty = true, .own_sheet = true}),
    describe<&ResourceSpec::mounted_as>("mounted_as", FieldType::name,
        "`family` or the name of an attribute: it is a [tool that is mounted](rules.md#mounted-tools) on a line"),
};

template <>
inline constexpr auto kFields<DeliverySpec> = std::tuple{
    describe<&DeliverySpec::at>("at", FieldType::time, "when it can be used", {.required = true}),
    describe<&DeliverySpec::amount>("amount", FieldType::amount, "how much comes", {.required = true}),
};

template <>
inline constexpr auto kFields<MaterialSpec> = std::tuple{
    describe<&MaterialSpec::id>("id", FieldType::id, "unique among the materials", {.required = true}),
    describe<&MaterialSpec::stock>("stock", FieldType::amount, "what is there at `now` (default 0)"),
    describe<&MaterialSpec::deliveries>("deliveries", FieldType::record, "what will come, each `{at, amount}`",
        {.own_sheet = true}),
};

template <>
inline constexpr auto kFields<PaceSpec> = std::tuple{
    describe<&PaceSpec::efficiency>("efficiency", FieldType::factor,
        "a job takes its duration ÷ this here, rounded up (default: [what is learned](learning.md), or 1)"),
    describe<&PaceSpec::variability>("variability", FieldType::share,
        "the standard deviation of actual work over its mean, from 0 to 1 (default: the problem's, what is learned, or 0)"),
};

template <>
inline constexpr auto kFields<CleaningSpec> = std::tuple{
    describe<&CleaningSpec::every>("every", FieldType::duration, "the most work between two cleanings, at least 1",
        {.required = true}),
    describe<&CleaningSpec::time>("time", FieldType::duration, "how long a cleaning takes, at least 1",
        {.required = true}),
    describe<&CleaningSpec::cost>("cost", FieldType::amount, "its price (default 0)"),
    describe<&CleaningSpec::worked>("worked", FieldType::duration, "the work since the last one, at `now` (default 0)"),
};

template <>
inline constexpr auto kFields<LineSpec> = std::tuple_cat(std::tuple{
    describe<&LineSpec::id>("id", FieldType::id, "unique among the lines", {.required = true}),
    describe<&LineSpec::available_from>("available_from", FieldType::time,
        "no changeover and no job starts on it earlier"),
    describe<&LineSpec::initial, &ProductSpec::family>("initial_family", FieldType::name,
        "the family that it is set up for. Without one, the first job needs no changeover by family"),
    describe<&LineSpec::initial, &ProductSpec::attributes>("initial_attributes", FieldType::name,
        "`{name: text}`: the attributes that it is set up for"),
    describe<&LineSpec::calendar>("calendar", FieldType::name,
        "the id of its [calendar](calendars.md#calendars) (default: always open)", {.refers_to = "calendars"}),
    describe<&LineSpec::closed>("closed", FieldType::record, "its own stoppages, each `{from, to}`",
        {.own_sheet = true}),
    describe<&LineSpec::cost_per_unit>("cost_per_unit", FieldType::amount,
        "money for each unit of a job's duration"),
    describe<&LineSpec::parallel_changeovers>("parallel_changeovers", FieldType::flag,
        "`true`: the longest of its tables' times counts, not their sum"),
    describe<&LineSpec::uninterrupted_setups>("uninterrupted_setups", FieldType::flag,
        "`true`: a changeover must fit in one [open stretch](calendars.md#work-in-open-time)"),
    describe<&LineSpec::setup_needs>("setup_needs", FieldType::count,
        "`{resource: amount}`, held during each changeover", {.refers_to = "resources"}),
    describe<&LineSpec::unlimited>("unlimited", FieldType::flag,
        "`true`: it makes [any number of jobs at once](rules.md#unlimited-lines)"),
    describe<&LineSpec::cleaning>("cleaning", FieldType::record,
        "`{every, time, cost, worked}`: it is [cleaned after so much work](rules.md#periodic-cleaning)"),
    describe<&LineSpec::batch_capacity>("batch_capacity", FieldType::amount,
        "it makes [loads](rules.md#batch-lines) of up to this size"),
    }, fields_within<&LineSpec::pace>(kFields<PaceSpec>), std::tuple{
    describe<&LineSpec::meta>("meta", FieldType::json, "any JSON of the host's"),
});

template <>
inline constexpr auto kFields<LinkSpec> = std::tuple{
    describe<&LinkSpec::job>("job", FieldType::name, "the earlier job", {.required = true, .refers_to = "jobs"}),
    describe<&LinkSpec::lag>("lag", FieldType::duration, "the least time until this job starts (default 0)"),
    describe<&LinkSpec::max_lag>("max_lag", FieldType::duration, "the most elapsed time; to miss it is a violation"),
    describe<&LinkSpec::from>("from", FieldType::text,
        "both count from the earlier job's `end` (default), or from its `start`", {.choices = kLinkMoments}),
    describe<&LinkSpec::hold>("hold", FieldType::text,
        "the earlier job [keeps its line](rules.md#holding-a-line) until this job's `start` or `end`",
        {.choices = kLinkMoments}),
    describe<&LinkSpec::calendar>("calendar", FieldType::name, "`lag` counts only the open time of this calendar",
        {.refers_to = "calendars"}),
};

template <>
inline constexpr auto kFields<PinSpec> = std::tuple{
    describe<&PinSpec::line>("line", FieldType::name, "the line that must make it",
        {.required = true, .refers_to = "lines"}),
    describe<&PinSpec::start>("start", FieldType::time, "when it must start"),
    describe<&PinSpec::mode>("mode", FieldType::name, "the mode in which it must be made"),
};

template <>
inline constexpr auto kFields<RunningSpec> = std::tuple{
    describe<&RunningSpec::line>("line", FieldType::name, "the line that is making it",
        {.required = true, .refers_to = "lines"}),
    describe<&RunningSpec::remaining>("remaining", FieldType::duration, "the work that is left at `now`",
        {.required = true}),
    describe<&RunningSpec::mode>("mode", FieldType::name, "its mode, if the job has modes"),
    describe<&RunningSpec::start>("start", FieldType::time, "when work on it began. It has no effect on plans"),
};

template <>
inline constexpr auto kFields<SettingUpSpec> = std::tuple{
    describe<&SettingUpSpec::line>("line", FieldType::name, "the line that is being changed over for it",
        {.required = true, .refers_to = "lines"}),
    describe<&SettingUpSpec::remaining>("remaining", FieldType::duration, "what is left of the changeover at `now`",
        {.required = true}),
};

template <>
inline constexpr auto kFields<LockSpec> = std::tuple{
    describe<&LockSpec::line>("line", FieldType::name, "its line, which may no longer exist", {.required = true}),
    describe<&LockSpec::before>("before", FieldType::name, "the jobs that it goes before, while they are on that line"),
    describe<&LockSpec::after>("after", FieldType::name, "the jobs that it goes after, while they are on that line"),
};

template <>
inline constexpr auto kFields<ModeSpec> = std::tuple{
    describe<&ModeSpec::id>("id", FieldType::id, "unique among the job's modes", {.required = true}),
    describe<&ModeSpec::durations>("durations", FieldType::duration, "as for a job", {.refers_to = "lines"}),
    describe<&ModeSpec::duration>("duration", FieldType::duration, "as for a job"),
    describe<&ModeSpec::lines>("lines", FieldType::name, "as for a job", {.refers_to = "lines", .unique = true}),
    describe<&ModeSpec::needs>("needs", FieldType::count, "`{resource: amount}`, added to the job's own",
        {.refers_to = "resources"}),
    describe<&ModeSpec::cost>("cost", FieldType::amount, "added to `run_cost` (default 0)"),
};

template <>
inline constexpr auto kFields<DoneSpec> = std::tuple{
    describe<&DoneSpec::line>("line", FieldType::name, "where it was made", {.refers_to = "lines"}),
    describe<&DoneSpec::start>("start", FieldType::time, "when work on it began. It needs `line`"),
    describe<&DoneSpec::end>("end", FieldType::time, "when it ended", {.required = true}),
    describe<&DoneSpec::mode>("mode", FieldType::name, "the mode in which it was made, if the job has modes"),
};

template <>
inline constexpr auto kFields<PlannedSpec> = std::tuple{
    describe<&PlannedSpec::line>("line", FieldType::name, "its line, which may no longer exist",
        {.required = true}),
    describe<&PlannedSpec::start>("start", FieldType::time, "its start", {.required = true}),
    describe<&PlannedSpec::end>("end", FieldType::time, "its end", {.required = true}),
    describe<&PlannedSpec::mode>("mode", FieldType::name, "its mode, which may no longer exist"),
};

template <>
inline constexpr auto kFields<JobSpec> = std::tuple{
    describe<&JobSpec::id>("id", FieldType::id, "unique among the jobs", {.required = true}),
    describe<&JobSpec::product, &ProductSpec::family>("family", FieldType::name, "what changeovers depend on"),
    describe<&JobSpec::product, &ProductSpec::attributes>("attributes", FieldType::name,
        "`{name: text}`: further values that changeovers can depend on"),
    describe<&JobSpec::order>("order", FieldType::name,
        "the order that it is a step of, for reports and views. It does not link jobs"),
    describe<&JobSpec::route>("route", FieldType::name,
        "the [route](rules.md#alternative-routes) of its `order` that it belongs to. One route is chosen"),
    describe<&JobSpec::durations>("durations", FieldType::duration,
        "`{line: duration}` for the lines that can make it. With none, it is left out",
        {.refers_to = "lines", .own_sheet = true}),
    describe<&JobSpec::duration>("duration", FieldType::duration,
        "instead of `durations`: one duration on each of its `lines`", {.checked_where_used = true}),
    describe<&JobSpec::lines>("lines", FieldType::name,
        "with `duration`: the lines that can make it (default: all but unlimited and batch lines)",
        {.refers_to = "lines", .unique = true}),
    describe<&JobSpec::modes>("modes", FieldType::record,
        "instead of those three: the [ways to make it](rules.md#modes), of which one is chosen", {.own_sheet = true}),
    describe<&JobSpec::size>("size", FieldType::amount, "the room that it takes in a [load](rules.md#batch-lines) (default 1)"),
    describe<&JobSpec::max_duration>("max_duration", FieldType::duration, "the longest that its load may take"),
    describe<&JobSpec::release>("release", FieldType::time,
        "its earliest start. Its changeover may come before that"),
    describe<&JobSpec::due>("due", FieldType::time, "a soft date"),
    describe<&JobSpec::weight>("weight", FieldType::amount,
        "its weight in the [cost terms](problem.md#cost) (default 1)"),
    describe<&JobSpec::early_weight>("early_weight", FieldType::amount,
        "its weight in `earliness` (default: `weight`)"),
    describe<&JobSpec::deadline>("deadline", FieldType::time, "a hard date"),
    describe<&JobSpec::skip_cost>("skip_cost", FieldType::amount,
        "makes it optional: it may be left out at this price"),
    describe<&JobSpec::uninterrupted>("uninterrupted", FieldType::flag,
        "`true`: it must fit in one [open stretch](calendars.md#work-in-open-time)"),
    describe<&JobSpec::after>("after", FieldType::record,
        "its [predecessors](problem.md#links): a list of ids, or of `{job, lag, max_lag, from, hold, calendar}`"),
    describe<&JobSpec::needs>("needs", FieldType::count, "`{resource: amount}`, held from its start to its end",
        {.refers_to = "resources"}),
    describe<&JobSpec::uses>("uses", FieldType::amount, "`{material: amount}`, [taken](problem.md#materials) at its start",
        {.refers_to = "materials"}),
    describe<&JobSpec::makes>("makes", FieldType::amount, "`{material: amount}`, added at its end",
        {.refers_to = "materials"}),
    describe<&JobSpec::pin>("pin", FieldType::record,
        "`{line}` fixes its line, and `{line, start}` its start too; see [The nightly run](nightly.md)"),
    describe<&JobSpec::lock>("lock", FieldType::record,
        "`{line, before, after}`: what a planner has [decided](rules.md#locks) about it"),
    describe<&JobSpec::setting_up>("setting_up", FieldType::record,
        "`{line, remaining}`: its [changeover is under way](rules.md#a-changeover-under-way) at `now`"),
    describe<&JobSpec::running>("running", FieldType::record, "`{line, remaining}`: it is being made at `now`"),
    describe<&JobSpec::done>("done", FieldType::record, 
        "`true`, `{end}` or `{line, start, end}`: it is finished, and is not planned"),
    describe<&JobSpec::planned>("planned", FieldType::record,
        "`{line, start, end}`: where the last published plan had it"),
    describe<&JobSpec::meta>("meta", FieldType::json, "any JSON of the host's. It comes back in the solution"),
};

template <>
inline constexpr auto kFields<ChangeoverSpec> = std::tuple{
    describe<&ChangeoverSpec::time>("time", FieldType::duration, "how long it takes"),
    describe<&ChangeoverSpec::cost>("cost", FieldType::amount, "its price (default 0)"),
    describe<&ChangeoverSpec::forbidden>("forbidden", FieldType::flag, "`true`: it must not happen"),
};

template <>
inline constexpr auto kFields<RuleSpec> = std::tuple_cat(
    std::tuple{
        describe<&RuleSpec::from>("from", FieldType::name, "the value before, or `*`", {.required = true}),
        describe<&RuleSpec::to>("to", FieldType::name, "the value after, or `*`", {.required = true}),
    },
    fields_within<&RuleSpec::changeover>(kFields<ChangeoverSpec>));

template <>
inline constexpr auto kFields<MatrixSpec> = std::tuple{
    describe<&MatrixSpec::values>("values", FieldType::name, "the names of the rows (from) and columns (to)",
        {.required = true, .unique = true}),
    describe<&MatrixSpec::time>("time", FieldType::duration, "`null` gives no cell, and `\"x\"` forbids",
        {.required = true}),
    describe<&MatrixSpec::cost>("cost", FieldType::amount, "the price of each cell (default 0)"),
};

template <>
inline constexpr auto kFields<TableSpec> = std::tuple{
    describe<&TableSpec::lines>("lines", FieldType::name, "where it applies (default: on every line)",
        {.refers_to = "lines", .unique = true}),
    describe<&TableSpec::by>("by", FieldType::name, "`family` (default) or the name of an attribute",
        {.always_written = true}),
    describe<&TableSpec::fallback>("default", FieldType::record, "for a pair that nothing else matches"),
    describe<&TableSpec::rules>("rules", FieldType::record, "changeovers for single pairs, or with `*`"),
    describe<&TableSpec::matrix>("matrix", FieldType::record, "changeovers for all pairs of some values"),
};

template <>
inline constexpr auto kFields<ProblemSpec> = std::tuple{
    describe<&ProblemSpec::name>("name", FieldType::name, "for the host's own use"),
    describe<&ProblemSpec::time>("time", FieldType::record,
        "the origin, unit and zone that [dates](calendars.md#dates) need"),
    describe<&ProblemSpec::now>("now", FieldType::time, "no changeover and no job starts earlier (default 0)"),
    describe<&ProblemSpec::frozen_until>("frozen_until", FieldType::time,
        "jobs planned to start before it keep their line and order; see [The nightly run](nightly.md)"),
    describe<&ProblemSpec::objective>("objective", FieldType::amount,
        "the weights of the [cost terms](problem.md#cost)"),
    describe<&ProblemSpec::variability>("variability", FieldType::share,
        "the [variability](learning.md) of the lines that state none"),
    describe<&ProblemSpec::calendars>("calendars", FieldType::record,
        "[shifts and holidays](calendars.md#calendars)", {.own_sheet = true}),
    describe<&ProblemSpec::resources>("resources", FieldType::record,
        "[moulds, tools and crews](problem.md#resources)", {.own_sheet = true}),
    describe<&ProblemSpec::materials>("materials", FieldType::record, "[stocks and deliveries](problem.md#materials)",
        {.own_sheet = true}),
    describe<&ProblemSpec::lines>("lines", FieldType::record, "the [lines](problem.md#lines)",
        {.required = true, .own_sheet = true}),
    describe<&ProblemSpec::changeovers>("changeovers", FieldType::record,
        "the [changeover tables](problem.md#changeovers)", {.own_sheet = true}),
    describe<&ProblemSpec::jobs>("jobs", FieldType::record, "the [jobs](problem.md#jobs)",
        {.required = true, .own_sheet = true}),
    describe<&ProblemSpec::accept>("accept", FieldType::text,
        "the kinds of [doubtful input](problem.md#doubtful-input) that are meant as they stand", {.choices = kDoubtNames}),
    describe<&ProblemSpec::meta>("meta", FieldType::json, "any JSON of the host's"),
};
// clang-format on

}  // namespace swo::schedule
