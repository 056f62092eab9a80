#include "store/run_record.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "store/problem_pieces.hpp"

namespace swo::store {

namespace {

constexpr std::string_view kNow = "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')";

/// The SQL with the present time in place of `{now}`.
std::string at_now(std::string sql) {
    return sql.replace(sql.find("{now}"), 5, kNow);
}

std::int64_t write_plant(Database& database, const std::string& name, search::Kind kind) {
    database.run(at_now("INSERT OR IGNORE INTO plants (name, kind, created_at, token) "
                        "VALUES (?, ?, {now}, lower(hex(randomblob(16))))"),
                 name, search::kind_name(kind));
    return find_plant_of_kind(database, name, kind).value();
}

/// A problem that is the plant's latest over again is not a new version.
std::int64_t write_problem(Database& database, std::int64_t plant, const RunResult::Clock& clock,
                           const std::string& json) {
    const std::int64_t version =
        database.integer("SELECT max(version) FROM stored_problems WHERE plant_id = ?", plant).value_or(0);
    const auto latest =
        database.integer("SELECT id FROM stored_problems WHERE plant_id = ? AND version = ?", plant, version);
    if (latest && database.integer("SELECT json = ? FROM problems WHERE id = ?", json, latest) == 1)
        return *latest;
    const std::int64_t problem =
        database
            .integer(
                at_now(
                    "INSERT INTO stored_problems (plant_id, version, created_at, origin, unit, zone, json) "
                    "VALUES (?, ?, {now}, ?, ?, ?, '') RETURNING id"),
                plant, version + 1, clock.origin, clock.unit, clock.zone)
            .value();
    write_pieces(database, problem, json, latest);
    return problem;
}

std::int64_t write_head(Database& database, const RunRecord& record, std::int64_t plant, std::int64_t problem,
                        const std::optional<std::string>& held_back) {
    const RunResult::Counts& counts = record.result.counts;
    const search::Options& options = record.snapshot.options;
    const search::ProgressPoint& last = record.progress.back();
    const auto time_limit =
        options.seconds == search::kUnlimited ? std::nullopt : std::optional(options.seconds);
    return database
        .integer(
            at_now(
                "INSERT INTO runs (id, plant_id, problem_id, started_at, saved_at, finished, "
                "what_if, algorithm, seed, threads, time_limit, iteration_limit, target, seconds, "
                "iterations, stopped_by, status, cost, scheduled, unscheduled, violations, unplaced_weight, "
                "held_back, attached, expected_cost, label) "
                "VALUES (?, ?, ?, strftime('%Y-%m-%dT%H:%M:%SZ', ?, 'unixepoch'), {now}, "
                "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id"),
            record.id, plant, problem, record.started_at, record.finished,
            record.attachment.purpose == Purpose::what_if, search::algorithm_name(options.method.algorithm),
            std::to_string(options.seed), options.threads, time_limit, options.iterations, options.target,
            last.seconds, last.iterations, search::stop_reason_name(record.snapshot.stopped_by),
            counts.violations.value_or(0) == 0 ? "feasible" : "infeasible", record.result.cost,
            counts.scheduled, counts.unscheduled, counts.violations, record.result.unplaced_weight, held_back,
            record.attachment.microseconds, record.result.expected_cost, record.attachment.label)
        .value();
}

void write_search(Database& database, std::int64_t run, const RunRecord& record) {
    Statement priority(database, "INSERT INTO run_priorities (run_id, position, element) VALUES (?, ?, ?)");
    int position = 0;
    for (const Index element : record.result.priorities) {
        priority.bind(run, ++position, record.snapshot.domain->id_of(element)).run();
    }
    Statement progress(database,
                       "INSERT INTO run_progress (run_id, point, seconds, iterations, unplaced, released, "
                       "missed_by, cost, unplaced_weight) "
                       "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)");
    position = 0;
    for (const auto& [seconds, iterations, rank, cost] : record.progress) {
        progress
            .bind(run, ++position, seconds, iterations, rank.unplaced, rank.released, rank.missed, cost,
                  rank.unplaced_weight)
            .run();
    }
}

}  // namespace

std::optional<std::int64_t> find_plant_of_kind(Database& database, const std::string& name,
                                               search::Kind kind) {
    Statement plant(database, "SELECT id, kind FROM plants WHERE name = ?");
    if (!plant.bind(name).next()) return std::nullopt;
    if (plant.text(1) == search::kind_name(kind)) return plant.integer(0);
    throw Error(ErrorKind::argument,
                quote(name) + " in the store is a " + printable(plant.text(1).value_or("")) +
                    " problem, not a " + search::kind_name(kind) + " one; use another name",
                "plant");
}

std::optional<std::string> hold_reason(Database& database, const RunRecord& record) {
    if (record.attachment.purpose != Purpose::publish || !record.result.reason_to_hold_back)
        return std::nullopt;
    return record.result.reason_to_hold_back(database, record);
}

SavedRun write_run(Database& database, const RunRecord& record) {
    const std::int64_t plant = write_plant(database, record.plant, record.snapshot.domain->kind());
    const std::int64_t problem = write_problem(database, plant, record.result.clock, record.problem_json);
    // Someone may have published the checkpoint. It is then theirs, and the run goes on under a new id.
    RunRecord head = record;
    if (database.integer("SELECT 1 FROM runs WHERE id = ? AND published_at IS NOT NULL", record.id)) {
        head.id.reset();
    }
    database.run("DELETE FROM runs WHERE id = ?", head.id);
    std::optional<std::string> held_back = hold_reason(database, record);
    const std::int64_t run = write_head(database, head, plant, problem, held_back);
    record.result.write_solution(database, run);
    write_search(database, run, record);
    const bool publishes = record.finished && record.attachment.purpose != Purpose::what_if && !held_back;
    if (publishes) {
        mark_published(database, run);
        if (record.result.learn) record.result.learn(database, plant);
    }
    return {run, std::move(held_back), publishes};
}

void write_whole_solution(Database& database, std::int64_t run, const std::string& json) {
    database.run("INSERT INTO stored_solutions (run_id, json) VALUES (?, ?)", run, json);
}

void mark_published(Database& database, std::int64_t run) {
    database.run(at_now("UPDATE runs SET published_at = {now} WHERE id = ?"), run);
    database.run("UPDATE plants SET published_run = ?1 WHERE id = (SELECT plant_id FROM runs WHERE id = ?1)",
                 run);
}

std::vector<std::string> read_priorities(Database& database, std::int64_t run) {
    std::vector<std::string> ids;
    Statement rows(database, "SELECT element FROM run_priorities WHERE run_id = ? ORDER BY position");
    for (rows.bind(run); rows.next();) ids.push_back(rows.text(0).value_or(""));
    return ids;
}

}  // namespace swo::store
