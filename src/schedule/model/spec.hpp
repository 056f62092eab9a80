#pragma once

// A problem as its author gave it: names not yet resolved, nothing yet checked. Every way in (JSON, typed
// calls) fills one of these, so that compile() is the one place that knows the rules. Each member that
// is a field of the format has a row in fields.hpp.

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "base/shared_list.hpp"
#include "schedule/model/units.hpp"

namespace swo::schedule {

/// Units since the origin, or ISO 8601 text.
using TimeSpec = std::variant<Time, std::string>;

/// Values by name, in the order given.
template <class Value>
using Named = std::vector<std::pair<std::string, Value>>;

struct ClockSpec {
    std::string origin;
    std::optional<std::string> unit;
    std::optional<std::string> zone;
};

struct PeriodSpec {
    TimeSpec from;
    std::optional<TimeSpec> to;
};

struct ShiftSpec {
    std::vector<std::string> days;
    std::string from;
    std::string to;
};

struct CalendarSpec {
    std::string id;
    std::optional<std::vector<ShiftSpec>> weekly;
    std::optional<std::vector<PeriodSpec>> open;
    std::vector<PeriodSpec> closed;
};

/// What changeovers depend on: of a job, or of a line before its first job.
struct ProductSpec {
    std::optional<std::string> family;
    Named<std::string> attributes;
};

struct ResourceShiftSpec {
    std::string calendar;
    Amount capacity = 0;
};

struct ResourceSpec {
    std::string id;
    std::optional<Amount> capacity;
    std::optional<std::vector<ResourceShiftSpec>> shifts{};
    std::optional<std::string> mounted_as{};
};

struct DeliverySpec {
    TimeSpec at;
    double amount = 0;
};

struct MaterialSpec {
    std::string id;
    double stock = 0;
    std::vector<DeliverySpec> deliveries{};
};

struct LinkSpec {
    std::string job;
    Time lag = 0;
    std::optional<Time> max_lag{};
    std::optional<std::string> from{};
    std::optional<std::string> hold{};
    std::optional<std::string> calendar{};
};

/// How fast and how evenly a line works.
struct PaceSpec {
    std::optional<double> efficiency{};
    std::optional<double> variability{};
};

struct CleaningSpec {
    Time every = 0;
    Time time = 0;
    Cost cost = 0;
    Time worked = 0;
};

struct LineSpec {
    std::string id;
    std::optional<TimeSpec> available_from;
    ProductSpec initial;
    std::optional<std::string> calendar;
    std::vector<PeriodSpec> closed;
    Cost cost_per_unit = 0;
    PaceSpec pace{};
    bool parallel_changeovers = false;
    bool uninterrupted_setups = false;
    Named<Amount> setup_needs;
    bool unlimited = false;
    std::optional<CleaningSpec> cleaning{};
    std::optional<double> batch_capacity{};
    std::string meta;  // JSON, or empty
};

struct PinSpec {
    std::string line;
    std::optional<TimeSpec> start;
    std::optional<std::string> mode{};
};

struct RunningSpec {
    std::string line;
    Time remaining = 0;
    std::optional<std::string> mode{};
    std::optional<TimeSpec> start{};
};

/// A changeover that is under way.
struct SettingUpSpec {
    std::string line;
    Time remaining = 0;
};

/// What a planner has decided about a job.
struct LockSpec {
    std::string line;
    std::vector<std::string> before{};  // the jobs that it goes before
    std::vector<std::string> after{};
    bool inherited = false;  // filled in from a store, not by the host
};

struct ModeSpec {
    std::string id;
    std::optional<Named<Time>> durations{};
    std::optional<Time> duration{};
    std::optional<std::vector<std::string>> lines{};
    Named<Amount> needs{};
    Cost cost = 0;
};

struct DoneSpec {
    std::optional<TimeSpec> end;
    std::optional<std::string> line{};
    std::optional<TimeSpec> start{};
    std::optional<std::string> mode{};
};

struct PlannedSpec {
    std::string line;
    TimeSpec start;
    TimeSpec end;
    bool inherited = false;  // filled in from an earlier plan, not by the host
    std::optional<std::string> mode{};
};

struct JobSpec {
    std::string id;
    std::optional<Named<Time>> durations;
    std::optional<Time> duration;
    std::optional<std::vector<std::string>> lines;
    std::optional<std::vector<ModeSpec>> modes;
    double size = 1;
    std::optional<Time> max_duration;
    ProductSpec product;
    std::optional<std::string> order;
    std::optional<std::string> route;
    std::optional<TimeSpec> release;
    std::optional<TimeSpec> due;
    std::optional<TimeSpec> deadline;
    Cost weight = 1;
    std::optional<Cost> early_weight;
    std::optional<Cost> skip_cost;
    bool uninterrupted = false;
    std::vector<LinkSpec> after;
    Named<Amount> needs;
    Named<double> uses;
    Named<double> makes;
    std::optional<PinSpec> pin;
    std::optional<LockSpec> lock;
    std::optional<SettingUpSpec> setting_up;
    std::optional<RunningSpec> running;
    std::optional<DoneSpec> done;
    std::optional<PlannedSpec> planned;
    std::string meta;  // JSON, or empty
};

struct ChangeoverSpec {
    std::optional<Time> time;
    std::optional<Cost> cost;
    bool forbidden = false;
};

struct RuleSpec {
    std::string from;
    std::string to;
    ChangeoverSpec changeover;
};

struct MatrixCell {
    std::optional<Time> time;
    bool forbidden = false;
};

struct MatrixSpec {
    std::vector<std::string> values;
    std::vector<std::vector<MatrixCell>> time;
    std::optional<std::vector<std::vector<Cost>>> cost;
};

struct TableSpec {
    std::optional<std::vector<std::string>> lines;
    std::string by = "family";
    std::vector<RuleSpec> rules;
    std::optional<MatrixSpec> matrix;
    std::optional<ChangeoverSpec> fallback;  // the field `default`
};

struct ProblemSpec {
    std::optional<std::string> name;
    std::optional<ClockSpec> time;
    std::optional<TimeSpec> now;
    std::optional<TimeSpec> frozen_until;
    std::optional<Named<Cost>> objective;
    std::optional<double> variability{};
    Named<PaceSpec> learned{};  // by line, from a store. It is no field, and counts where no value is stated
    std::vector<CalendarSpec> calendars;
    std::vector<ResourceSpec> resources;
    std::vector<MaterialSpec> materials;
    std::vector<LineSpec> lines;
    std::vector<TableSpec> changeovers;
    SharedList<JobSpec> jobs;
    std::vector<std::string> accept{};
    std::string meta;   // JSON, or empty
    bool thaws = true;  // false for a stored run of 1.0 or 1.1, whose plan was made without that rule
};

}  // namespace swo::schedule
