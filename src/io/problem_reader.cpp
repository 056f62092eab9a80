#include "io/problem_reader.hpp"

#include "base/text.hpp"

namespace swo::io {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

namespace {

TimeSpec read_time(const Value& value) {
    const Json& json = value.json();
    if (json.as<std::string>() != nullptr) return value.text();
    if (json.as<std::int64_t>() == nullptr && json.as<Json::Decimal>() == nullptr) {
        value.fail_type("a whole number of units or an ISO 8601 date");
    }
    return value.whole();
}

LinkSpec read_link(const Value& value) {
    if (value.json().as<Json::Object>() == nullptr) return {value.name(), 0};
    const Fields fields(value, {"job", "lag"});
    return {fields.need("job").name(), fields.get("lag", &Value::whole).value_or(0)};
}

PeriodSpec read_period(const Value& value) {
    const Fields fields(value, {"from", "to"});
    return {read_time(fields.need("from")), fields.get("to", read_time)};
}

ShiftSpec read_shift(const Value& value) {
    const Fields fields(value, {"days", "from", "to"});
    return {fields.need("days").list(&Value::text), fields.need("from").text(), fields.need("to").text()};
}

ProductSpec read_product(const Fields& fields, std::string_view family, std::string_view attributes) {
    return {fields.get(family, &Value::name), or_empty(fields.get_map(attributes, &Value::name))};
}

PinSpec read_pin(const Value& value) {
    const Fields fields(value, {"line", "start"});
    return {fields.need("line").name(), fields.get("start", read_time)};
}

RunningSpec read_running(const Value& value) {
    const Fields fields(value, {"line", "remaining"});
    return {fields.need("line").name(), fields.need("remaining").whole()};
}

std::optional<DoneSpec> read_done(const Value& value) {
    if (const bool* done = value.json().as<bool>()) return *done ? std::optional(DoneSpec{}) : std::nullopt;
    if (value.json().as<Json::Object>() == nullptr) value.fail_type(R"(true, false or {"end": TIME})");
    return DoneSpec{read_time(Fields(value, {"end"}).need("end"))};
}

ChangeoverSpec read_changeover(const Fields& fields) {
    return {fields.get("time", &Value::whole), fields.get("cost", &Value::number),
            fields.get("forbidden", &Value::flag).value_or(false)};
}

ChangeoverSpec read_default(const Value& value) {
    return read_changeover(Fields(value, {"time", "cost", "forbidden"}));
}

RuleSpec read_rule(const Value& value) {
    const Fields fields(value, {"from", "to", "time", "cost", "forbidden"});
    return {fields.need("from").name(), fields.need("to").name(), read_changeover(fields)};
}

MatrixCell read_time_cell(const Value& value) {
    if (value.json().is_null()) return {};
    const auto* text = value.json().as<std::string>();
    if (text == nullptr) return {value.whole(), false};
    if (*text != "x") value.fail_type(R"(a whole number, null or "x")");
    return {std::nullopt, true};
}

Cost read_cost_cell(const Value& value) {
    return value.json().is_null() ? 0 : value.number();
}

MatrixSpec read_matrix(const Value& value) {
    const Fields fields(value, {"values", "time", "cost"});
    return {fields.need("values").list(&Value::name),
            fields.need("time").list([](const Value& row) { return row.list(read_time_cell); }),
            fields.get_list("cost", [](const Value& row) { return row.list(read_cost_cell); })};
}

TableSpec read_table(const Value& value) {
    const Fields fields(value, {"lines", "by", "rules", "matrix", "default"});
    return {fields.get_list("lines", &Value::name), fields.get("by", &Value::name).value_or("family"),
            or_empty(fields.get_list("rules", read_rule)), fields.get("matrix", read_matrix),
            fields.get("default", read_default)};
}

}  // namespace

CalendarSpec read_calendar(const Value& value) {
    const Fields fields(value, {"id", "weekly", "open", "closed"});
    return {fields.need("id").name(), fields.get_list("weekly", read_shift),
            fields.get_list("open", read_period), or_empty(fields.get_list("closed", read_period))};
}

ResourceSpec read_resource(const Value& value) {
    const Fields fields(value, {"id", "capacity"});
    return {fields.need("id").name(), fields.need("capacity").whole()};
}

LineSpec read_line(const Value& value) {
    const Fields fields(
        value, {"id", "available_from", "initial_family", "initial_attributes", "calendar", "closed",
                "cost_per_unit", "parallel_changeovers", "uninterrupted_setups", "setup_needs", "meta"});
    LineSpec line;
    line.id = fields.need("id").name();
    line.available_from = fields.get("available_from", read_time);
    line.initial = read_product(fields, "initial_family", "initial_attributes");
    line.calendar = fields.get("calendar", &Value::name);
    line.closed = or_empty(fields.get_list("closed", read_period));
    line.cost_per_unit = fields.get("cost_per_unit", &Value::number).value_or(0);
    line.parallel_changeovers = fields.get("parallel_changeovers", &Value::flag).value_or(false);
    line.uninterrupted_setups = fields.get("uninterrupted_setups", &Value::flag).value_or(false);
    line.setup_needs = or_empty(fields.get_map("setup_needs", &Value::whole));
    line.meta = or_empty(fields.get("meta", &Value::verbatim));
    return line;
}

JobSpec read_job(const Value& value) {
    const Fields fields(value, {"id", "durations", "duration", "lines", "family", "attributes", "release",
                                "due", "weight", "deadline", "skip_cost", "uninterrupted", "after", "needs",
                                "pin", "running", "done", "planned", "meta"});
    JobSpec job;
    job.id = fields.need("id").name();
    job.durations = fields.get_map("durations", &Value::whole);
    job.duration = fields.get("duration", &Value::whole);
    job.lines = fields.get_list("lines", &Value::name);
    job.product = read_product(fields, "family", "attributes");
    job.release = fields.get("release", read_time);
    job.due = fields.get("due", read_time);
    job.deadline = fields.get("deadline", read_time);
    job.weight = fields.get("weight", &Value::number).value_or(1);
    job.skip_cost = fields.get("skip_cost", &Value::number);
    job.uninterrupted = fields.get("uninterrupted", &Value::flag).value_or(false);
    job.after = or_empty(fields.get_list("after", read_link));
    job.needs = or_empty(fields.get_map("needs", &Value::whole));
    job.pin = fields.get("pin", read_pin);
    job.running = fields.get("running", read_running);
    if (const std::optional<Value> done = fields.find("done")) job.done = read_done(*done);
    job.planned = fields.get("planned", [](const Value& planned) {
        return read_planned(Fields(planned, {"line", "start", "end"}));
    });
    job.meta = or_empty(fields.get("meta", &Value::verbatim));
    return job;
}

ClockSpec read_clock(const Fields& fields) {
    return {fields.need("origin").text(), fields.get("unit", &Value::text), fields.get("zone", &Value::text)};
}

PlannedSpec read_planned(const Fields& fields) {
    return {fields.need("line").name(), read_time(fields.need("start")), read_time(fields.need("end"))};
}

void require_format(const Fields& document, std::string_view format) {
    const std::optional<Value> stated = document.find("format");
    if (stated && stated->text() != format) stated->fail_type(quote(format));
}

ProblemSpec read_problem(const Value& document) {
    require_format(Fields(document), kProblemFormat);
    const Fields fields(document, {"format", "name", "time", "now", "frozen_until", "objective", "calendars",
                                   "resources", "changeovers", "lines", "jobs", "meta"});
    ProblemSpec problem;
    problem.name = fields.get("name", &Value::name);
    problem.time = fields.get("time", [](const Value& time) {
        return read_clock(Fields(time, {"origin", "unit", "zone"}));
    });
    problem.now = fields.get("now", read_time);
    problem.frozen_until = fields.get("frozen_until", read_time);
    problem.objective = fields.get_map("objective", &Value::number);
    problem.calendars = or_empty(fields.get_list("calendars", read_calendar));
    problem.resources = or_empty(fields.get_list("resources", read_resource));
    problem.lines = fields.need("lines").list(read_line);
    problem.changeovers = or_empty(fields.get_list("changeovers", read_table));
    problem.jobs = fields.need("jobs").list(read_job);
    problem.meta = or_empty(fields.get("meta", &Value::verbatim));
    return problem;
}

}  // namespace swo::io
