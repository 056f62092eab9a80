#include "store/store.hpp"

#include <sqlite3.h>

#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "store/backup.hpp"
#include "store/learning.hpp"
#include "store/patience.hpp"
#include "store/problem_pieces.hpp"
#include "store/schema.hpp"
#include "store/stored_solution.hpp"

namespace swo::store {
namespace {

/// The newest plan that is meant seriously. It may be the checkpoint of a run that was killed.
std::optional<std::int64_t> run_to_resume(Database& database, std::optional<std::int64_t> plant) {
    return database.integer(
        "SELECT max(id) FROM runs WHERE plant_id = ? AND (published_at IS NOT NULL OR "
        "NOT what_if AND " +
            column_since(database, 3, "held_back") + " IS NULL)",
        plant);
}

std::int64_t find_plant(Database& database, const std::string& plant) {
    if (const auto id = database.integer("SELECT id FROM plants WHERE name = ?", plant)) return *id;
    const Table table = Statement(database, "SELECT name FROM plants ORDER BY name").table();
    std::vector<std::string_view> names;
    for (const auto& row : table.rows) {
        if (row[0].text) names.emplace_back(*row[0].text);
    }
    throw Error(ErrorKind::not_found, "the store has no plant " + quote(plant) + suggestion(plant, names));
}

std::int64_t find_run(Database& database, const std::string& plant, std::int64_t run) {
    const std::int64_t id = find_plant(database, plant);
    std::optional<std::int64_t> found;
    std::string wanted = "run " + std::to_string(run);
    if (run == kPublishedRun) {
        found = database.integer("SELECT published_run FROM plants WHERE id = ?", id);
        wanted = "published run";
    } else if (run == kLatestRun) {
        found = database.integer("SELECT max(id) FROM runs WHERE plant_id = ?", id);
        wanted = "run";
    } else {
        found = database.integer("SELECT id FROM runs WHERE plant_id = ? AND id = ?", id, run);
    }
    if (!found) throw Error(ErrorKind::not_found, "plant " + quote(plant) + " has no " + wanted);
    return *found;
}

/// A what-if, or a run that was held back, has not yet taught the store anything.
void learn_from_unpublished(Database& database, std::int64_t run) {
    Statement found(database,
                    "SELECT v.plant_id, v.json FROM runs r JOIN problems v ON v.id = r.problem_id "
                    "WHERE r.id = ? AND r.published_at IS NULL AND r.scheduled IS NOT NULL");
    if (!found.bind(run).next()) return;
    learn_from(database, found.integer(0).value_or(0), *restore_problem(found.text(1).value_or("")));
}

/// Returns how many runs went.
std::int64_t prune_plant(Database& database, std::int64_t plant, std::optional<std::int64_t> published,
                         std::int64_t keep) {
    database.run(
        "DELETE FROM runs WHERE id IN (SELECT id FROM runs WHERE plant_id = ? ORDER BY id DESC LIMIT -1 "
        "OFFSET ?) "
        "AND id IS NOT ? AND id IS NOT ?",
        plant, keep, published, run_to_resume(database, plant));
    const std::int64_t removed = sqlite3_changes(database.handle());
    database.run(
        "DELETE FROM stored_problems WHERE plant_id = ? AND NOT EXISTS "
        "(SELECT 1 FROM runs WHERE problem_id = stored_problems.id)",
        plant);
    return removed;
}

}  // namespace

Store::Store(const std::string& path, Database::Access access) : file_(path, access) {}

void Store::look_up(const std::string& plant, search::Kind kind, const Visit& visit) {
    file_.read([&](Database& database) {
        const auto id = find_plant_of_kind(database, plant, kind);
        visit(database, {plant, id, run_to_resume(database, id),
                         database.integer("SELECT published_run FROM plants WHERE id = ?", id)});
    });
}

SavedRun Store::write(const RunRecord& record, std::chrono::milliseconds patience) {
    SavedRun run;
    file_.write([&](Database& database) { run = write_run(database, record); }, patience);
    return run;
}

SavedRun Store::save(const RunRecord& record) {
    const std::lock_guard lock(writing_);
    return write(record, kPatience);
}

std::optional<SavedRun> Store::save_if_free(const RunRecord& record) {
    const std::unique_lock lock(writing_, std::try_to_lock);
    if (!lock) return std::nullopt;
    return write(record, {});
}

std::optional<std::string> Store::hold_reason(const RunRecord& record) {
    std::optional<std::string> reason;
    file_.read([&](Database& database) { reason = store::hold_reason(database, record); });
    return reason;
}

void Store::publish(const std::string& plant, std::int64_t run) {
    const std::lock_guard lock(writing_);
    const auto work = [&](Database& database) {
        const std::int64_t id = find_run(database, plant, run);
        learn_from_unpublished(database, id);
        mark_published(database, id);
    };
    file_.write(work, kPatience);
}

std::int64_t Store::lift_locks(const std::string& plant, const std::optional<std::string>& job) {
    std::int64_t lifted = 0;
    const auto work = [&](Database& database) {
        const std::int64_t id = find_plant(database, plant);
        lifted = database
                     .integer("SELECT count(*) FROM locks WHERE plant = ?1 AND (?2 IS NULL OR job = ?2)",
                              plant, job)
                     .value_or(0);
        if (job && lifted == 0)
            throw Error(ErrorKind::not_found, "plant " + quote(plant) + " has no lock on job " + quote(*job));
        // In every run, so that it does not come back when an older one or a what-if is published.
        database.run(
            "UPDATE run_locks SET lifted = 1 WHERE run_id IN (SELECT id FROM runs WHERE plant_id = ?1) "
            "AND job IN (SELECT job FROM locks WHERE plant = ?2 AND (?3 IS NULL OR job = ?3))",
            id, plant, job);
    };
    const std::lock_guard lock(writing_);
    file_.write(work, kPatience);
    return lifted;
}

std::int64_t Store::prune(const std::optional<std::string>& plant, std::int64_t keep) {
    if (keep < 0) throw Error(ErrorKind::argument, "the number of runs to keep must be 0 or more", "keep");
    std::int64_t removed = 0;
    const auto work = [&](Database& database) {
        const auto only = plant ? std::optional(find_plant(database, *plant)) : std::nullopt;
        removed = 0;
        Statement plants(database, "SELECT id, published_run FROM plants WHERE ?1 IS NULL OR id = ?1");
        for (plants.bind(only); plants.next();) {
            removed += prune_plant(database, plants.integer(0).value_or(0), plants.integer(1), keep);
        }
        if (removed > 0) remove_unused_texts(database);
    };
    const std::lock_guard lock(writing_);
    file_.write(work, kPatience);
    return removed;
}

void Store::backup(const std::string& path) {
    back_up(file_, path);
}

void Store::restore_to(const std::string& path) {
    restore(file_, path);
}

Table Store::select(const std::function<Table(Database&)>& read) {
    Table table;
    file_.read([&](Database& database) { table = read(database); });
    return table;
}

Table Store::plants() {
    return select([](Database& database) {
        return Statement(database, "SELECT * FROM plant_overview ORDER BY plant").table();
    });
}

Table Store::runs(const std::string& plant) {
    return select([&](Database& database) {
        find_plant(database, plant);
        return Statement(database, "SELECT * FROM run_overview WHERE plant = ? ORDER BY run")
            .bind(plant)
            .table();
    });
}

Table Store::select_for_run(const char* sql, const std::string& plant, std::int64_t run) {
    return select([&](Database& database) {
        return Statement(database, sql).bind(find_run(database, plant, run)).table();
    });
}

Table Store::run(const std::string& plant, std::int64_t run) {
    return select_for_run("SELECT * FROM run_overview WHERE run = ?", plant, run);
}

Table Store::schedule(const std::string& plant, std::int64_t run) {
    return select_for_run("SELECT * FROM schedule WHERE run = ? ORDER BY line, position", plant, run);
}

Table Store::progress(const std::string& plant, std::int64_t run) {
    return select_for_run("SELECT * FROM run_progress WHERE run_id = ? ORDER BY point", plant, run);
}

Table Store::learned(const std::string& plant) {
    return select([&](Database& database) {
        find_plant(database, plant);
        if (!has_format(database, 3)) return Table();
        return Statement(database, "SELECT * FROM learned WHERE plant = ? ORDER BY line").bind(plant).table();
    });
}

Table Store::locks(const std::string& plant) {
    return select([&](Database& database) {
        find_plant(database, plant);
        if (!has_format(database, 3)) return Table();
        return Statement(database, "SELECT * FROM locks WHERE plant = ? ORDER BY line, job")
            .bind(plant)
            .table();
    });
}

Attachment Store::attachment_of(const std::string& plant, std::int64_t run) {
    Attachment attachment;
    file_.read([&](Database& database) {
        attachment.published = find_run(database, plant, run);
        attachment.microseconds =
            database
                .integer("SELECT " + column_since(database, 3, "attached") + " FROM runs WHERE id = ?",
                         attachment.published)
                .value_or(0);
    });
    return attachment;
}

std::string Store::text_in(Table& table, std::size_t column) const {
    if (!table.rows.empty()) {
        if (std::optional<std::string>& text = table.rows[0][column].text) return std::move(*text);
    }
    throw Damage(file_.path());
}

std::string Store::problem_json(const std::string& plant, std::int64_t run) {
    Table found = select_for_run(
        "SELECT json FROM problems WHERE id = (SELECT problem_id FROM runs WHERE id = ?)", plant, run);
    return text_in(found, 0);
}

std::string Store::solution_json(const std::string& plant, std::int64_t run) {
    Table found = select_for_run("SELECT json FROM run_solutions WHERE run_id = ?", plant, run);
    return text_in(found, 0);
}

schedule::Solution Store::solution(const std::string& plant, std::int64_t run) {
    StoredPlan stored;
    file_.read([&](Database& database) {
        const std::int64_t id = find_run(database, plant, run);
        if (!database.integer("SELECT 1 FROM plants WHERE name = ? AND kind = ?", plant,
                              search::kind_name(search::kSchedule)))
            throw Error(ErrorKind::argument, quote(plant) + " in the store holds no schedules", "plant");
        stored = read_stored_plan(database, id);
    });
    return restore_solution(std::move(stored));
}

Table Store::query(Query& query) {
    Table table;
    file_.read([&](Database& database) { table = query.run(database); },
               [&] { query.fail_if_interrupted(); });
    return table;
}

}  // namespace swo::store
