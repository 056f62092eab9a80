#include "store/stored_solution.hpp"

#include <charconv>
#include <forward_list>
#include <memory>
#include <unordered_map>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/problem_reader.hpp"
#include "io/solution_reader.hpp"
#include "io/spec_reader.hpp"
#include "schedule/result/verdict.hpp"
#include "store/schema.hpp"

namespace swo::store {
namespace {

/// A solution points to names such as "time" without owning them, so these live as long as its problem.
struct ProblemWithNames {
    std::shared_ptr<const schedule::Problem> problem;
    std::forward_list<std::string> names{};

    const char* keep(const io::Value& name) { return names.emplace_front(name.text()).c_str(); }
};

search::RunStats read_stats(const io::Fields& fields, ProblemWithNames& owner) {
    search::RunStats stats{.seconds = fields.need("seconds").number(),
                           .iterations = fields.need("iterations").whole(),
                           .threads = static_cast<int>(fields.need("threads").whole()),
                           .algorithm = owner.keep(fields.need("algorithm")),
                           .stopped_by = owner.keep(fields.need("stopped_by"))};
    const std::string seed = fields.need("seed").verbatim();  // it may be too large for whole()
    std::from_chars(seed.data(), seed.data() + seed.size(), stats.seed);
    return stats;
}

search::WarmReport read_warm_start(const io::Value& value) {
    const io::Fields fields(value);
    return {fields.need("kept").whole(), fields.need("repaired").whole(), fields.need("new").whole(),
            fields.need("dropped").whole()};
}

/// The problem with the meaning that it had for the release that stored it.
schedule::ProblemSpec as_it_was_solved(const std::string& json) {
    schedule::ProblemSpec spec = io::read_problem({io::parse_json(json), {}});
    if (schedule::drops_due_dates(spec)) spec.objective->emplace_back("tardiness", 0);
    return spec;
}

/// `more` is the JSON of the job's fields that have no column. Most of those follow from the others.
void read_more_fields(std::string more, schedule::StatedJob& job, schedule::StatedPlan& plan) {
    const auto has = [&](const char* field) { return more.find(field) != std::string::npos; };
    if (!has(R"("mode": )") && !has(R"("lock": )") && !has(R"("planned": )")) return;
    more.front() = '{';
    const io::Json json = io::parse_json(more + '}');
    const io::Fields fields(io::Value(json, {}));
    job.mode = fields.get("mode", &io::Value::name);
    if (const auto lock = fields.get("lock", io::SpecReader::read_record<schedule::LockSpec>))
        plan.locks.emplace_back(job.id, *lock).second.inherited = true;
    if (const auto planned = fields.get("planned", io::SpecReader::read_record<schedule::PlannedSpec>))
        plan.planned.emplace_back(job.id, *planned).second.inherited = true;
}

// The view run_solutions would write these as JSON, with four dates each, only for that to be parsed again.
schedule::StatedPlan read_job_rows(Database& database, std::int64_t run) {
    schedule::StatedPlan plan;
    Statement rows(
        database,
        "SELECT job, line, setup_start, setup_end, job_start, job_end, planned_line, planned_start, "
        "planned_end, more_fields, " +
            column_since(database, 3, "on_time_chance") +
            " FROM stored_jobs WHERE run_id = ? ORDER BY line, position");
    for (rows.bind(run); rows.next();) {
        const auto time = [&](int column) {
            return schedule::StatedTime{rows.integer(column).value_or(0), {}};
        };
        schedule::StatedJob& job = plan.jobs.emplace_back(schedule::StatedJob{
            rows.text(0).value_or(""), rows.text(1).value_or(""), time(2), time(3), time(4), time(5), {}});
        if (std::optional<std::string> line = rows.text(6)) {
            plan.planned.emplace_back(job.id,
                                      schedule::PlannedSpec{std::move(*line), rows.integer(7).value_or(0),
                                                            rows.integer(8).value_or(0), true});
        }
        if (const std::optional<std::string> chance = rows.text(10))
            job.on_time_chance = parse_number(*chance);
        read_more_fields(rows.text(9).value_or(""), job, plan);
    }
    return plan;
}

/// A check would do this too, but only after the problem has been compiled without them.
template <class Value>
void give_back(std::initializer_list<schedule::Named<Value>*> lists,
               std::optional<Value> schedule::JobSpec::*field, schedule::ProblemSpec& spec) {
    std::unordered_map<std::string_view, Value*> by_job;
    for (schedule::Named<Value>* list : lists) {
        for (auto& [id, value] : *list) by_job.emplace(id, &value);
    }
    if (by_job.empty()) return;
    for (schedule::JobSpec& job : spec.jobs) {
        if (const auto found = by_job.find(job.id); found != by_job.end() && !(job.*field))
            job.*field = std::move(*found->second);
    }
    for (schedule::Named<Value>* list : lists) list->clear();
}

}  // namespace

StoredPlan read_stored_plan(Database& database, std::int64_t run) {
    const auto text_of = [&](const std::string& sql) {
        Statement row(database, sql);
        return row.bind(run).next() ? row.text(0) : std::nullopt;
    };
    std::optional<std::string> problem =
        text_of("SELECT json FROM problems WHERE id = (SELECT problem_id FROM runs WHERE id = ?)");
    std::optional<std::string> solution;
    if (has_format(database, 2))
        solution = text_of("SELECT before_jobs || json FROM stored_solutions WHERE run_id = ?");
    const bool has_rows = solution.has_value();
    if (!has_rows) solution = text_of("SELECT json FROM run_solutions WHERE run_id = ?");
    if (!problem || !solution) database.fail_damaged();
    return {std::move(*problem), std::move(*solution),
            has_rows ? read_job_rows(database, run) : schedule::StatedPlan()};
}

schedule::Solution restore_solution(StoredPlan stored) {
    const io::Json document = io::parse_json(stored.solution_json);
    schedule::StatedPlan plan = io::read_solution(document);
    const io::Fields fields(io::Value(document, {}));
    if (plan.jobs.empty()) {
        plan.jobs = std::move(stored.rows.jobs);
        plan.expected_cost = fields.get("expected_cost", &io::Value::number);
    }
    schedule::ProblemSpec spec = as_it_was_solved(stored.problem_json);
    give_back({&plan.planned, &stored.rows.planned}, &schedule::JobSpec::planned, spec);
    give_back({&plan.locks, &stored.rows.locks}, &schedule::JobSpec::lock, spec);
    spec.learned = std::exchange(plan.learned, {});
    spec.thaws = plan.thawed.has_value();
    schedule::Verdict verdict = schedule::check_plan(schedule::compile(std::move(spec)), plan);
    if (!verdict.solution) {
        throw Error(ErrorKind::store,
                    "the stored plan does not fit its problem: " + verdict.faults.front().message);
    }
    schedule::Solution& solution = *verdict.solution;
    const auto owner = std::make_shared<ProblemWithNames>(ProblemWithNames{solution.problem});
    solution.problem = {owner, owner->problem.get()};

    solution.stats = read_stats(io::Fields(fields.need("stats")), *owner);
    solution.warm_start = fields.get("warm_start", read_warm_start);
    const std::vector<const char*> codes = fields.need("unscheduled").list([&](const io::Value& job) {
        return owner->keep(io::Fields(job).need("code"));
    });
    for (std::size_t i = 0; i < codes.size(); ++i) solution.unscheduled.at(i).code = codes[i];
    return std::move(solution);
}

std::shared_ptr<const schedule::Problem> restore_problem(const std::string& json) {
    return schedule::compile(as_it_was_solved(json));
}

}  // namespace swo::store
