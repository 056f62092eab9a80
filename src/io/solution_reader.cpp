#include "io/solution_reader.hpp"

#include "io/csv/dispatch_reader.hpp"
#include "io/problem_reader.hpp"
#include "io/run_report_json.hpp"
#include "io/solution_writer.hpp"
#include "io/spec_reader.hpp"

namespace swo::io {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is part of a plan

namespace {

StatedTime read_moment(const Fields& fields, const std::string& name) {
    return {fields.get(name, &Value::whole), fields.get(name + "_at", &Value::text)};
}

Span read_stretch(const Value& value) {
    const std::vector<Time> ends = value.list(&Value::whole);
    if (ends.size() != 2) value.place().fail("must be a pair, [from, to]");
    return {ends[0], ends[1]};
}

/// Reads the id of an entry in `jobs`, `unscheduled` or `not_chosen`, and notes its baseline and its lock.
std::string read_entry(const Fields& fields, StatedPlan& plan) {
    std::string id = fields.need("id").name();
    if (const std::optional<Value> planned = fields.find("planned")) {
        plan.planned.emplace_back(id, SpecReader::read_fields<PlannedSpec>(Fields(*planned)))
            .second.inherited = true;
    }
    if (const std::optional<Value> lock = fields.find("lock"))
        plan.locks.emplace_back(id, SpecReader::read_fields<LockSpec>(Fields(*lock))).second.inherited = true;
    return id;
}

StatedJob read_job(const Fields& fields, StatedPlan& plan) {
    StatedJob job{read_entry(fields, plan),
                  fields.need("line").name(),
                  read_moment(fields, "setup_start"),
                  read_moment(fields, "setup_end"),
                  read_moment(fields, "start"),
                  read_moment(fields, "end"),
                  fields.get_list("stretches", read_stretch)};
    if (!job.start.date) job.start.units = fields.need("start").whole();
    job.mode = fields.get("mode", &Value::name);
    job.leave = read_moment(fields, "leave");
    job.cleaned = fields.get("cleaned", &Value::flag);
    job.load = fields.get("load", &Value::whole);
    return job;
}

StatedViolation read_violation(const Value& value) {
    const Fields fields(value);
    return {fields.need("job").name(), fields.need("kind").text(), fields.need("amount").whole()};
}

}  // namespace

StatedPlan read_solution(const Json& document) {
    const Fields fields(Value(document, {}));
    require_format(fields, kSolutionFormat);
    StatedPlan plan;
    plan.time = fields.get(
        "time", [](const Value& time) { return SpecReader::read_fields<ClockSpec>(Fields(time)); });
    plan.priorities = or_empty(fields.get_list("priorities", &Value::name));
    if (plan.priorities.empty() || fields.find("jobs")) {
        plan.jobs = fields.need("jobs").list([&](const Value& job) { return read_job(Fields(job), plan); });
    }
    plan.unscheduled = or_empty(fields.get_list("unscheduled", [&](const Value& job) {
        const Fields entry(job);
        plan.reasons.push_back(or_empty(entry.get("reason", &Value::text)));
        return read_entry(entry, plan);
    }));
    plan.not_chosen = or_empty(
        fields.get_list("not_chosen", [&](const Value& job) { return read_entry(Fields(job), plan); }));
    plan.broken_locks = fields.get_list("broken_locks", &Value::name);
    plan.released = or_empty(fields.get_list("released", &Value::name));
    plan.thawed = fields.get_list("thawed", &Value::name);
    plan.learned = or_empty(fields.get_map(
        "learned", [](const Value& pace) { return SpecReader::read_fields<PaceSpec>(Fields(pace)); }));
    plan.status = fields.get("status", &Value::text);
    plan.cost = fields.get("cost", &Value::number);
    plan.unplaced_weight = fields.get("unplaced_weight", &Value::number);
    plan.terms = or_empty(fields.get_map("terms", &Value::number));
    plan.violations = fields.get_list("violations", read_violation);
    plan.course = or_empty(fields.get("stats", read_course));
    return plan;
}

StatedPlan read_plan(std::string_view bytes, const Problem& problem) {
    // Skips white space, byte-order marks and the zero bytes of UTF-16.
    const std::size_t first = bytes.find_first_not_of(std::string_view(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10));
    const bool is_json = first == std::string_view::npos || bytes[first] == '{' || bytes[first] == '[';
    return is_json ? read_solution(parse_json(bytes)) : csv::read_dispatch_list(bytes, problem);
}

}  // namespace swo::io
