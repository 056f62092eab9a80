#include "store/locks.hpp"

#include <algorithm>

#include "io/json_value.hpp"
#include "io/json_writer.hpp"
#include "store/schema.hpp"

namespace swo::store {
namespace {

std::string id_array(const std::vector<std::string>& ids) {
    io::JsonWriter out;
    out.begin_array();
    for (const std::string& id : ids) out.text(id);
    return out.end().take();
}

bool has_lock(const LocksByJob& locks, const std::string& job, const schedule::LockSpec& lock) {
    const auto found = locks.find(job);
    return found != locks.end() && found->second == lock;
}

bool is_yet_to_start(const schedule::Problem& problem, const std::string& id) {
    const Index job = problem.job_ids.find(id);
    return job != kNone && problem.jobs[job].state == schedule::JobState::waiting;
}

/// Without the jobs that have started or gone: a host may use an id again, for a job that she never saw.
schedule::LockSpec as_kept(schedule::LockSpec lock, const schedule::Problem& problem) {
    const auto is_past = [&](const std::string& id) { return !is_yet_to_start(problem, id); };
    std::erase_if(lock.before, is_past);
    std::erase_if(lock.after, is_past);
    lock.inherited = true;
    return lock;
}

}  // namespace

LocksByJob read_locks(Database& database, const std::string& plant) {
    LocksByJob locks;
    if (!has_format(database, 3)) return locks;
    Statement rows(database, "SELECT job, line, goes_before, goes_after FROM locks WHERE plant = ?");
    for (rows.bind(plant); rows.next();) {
        const auto ids = [&](int column) {
            const std::string text = rows.text(column).value_or("");
            try {
                return io::Value(io::parse_json(text), {}).list(&io::Value::name);
            } catch (const Error&) {
                database.fail_damaged();
            }
        };
        locks[rows.text(0).value_or("")] = {rows.text(1).value_or(""), ids(2), ids(3), true};
    }
    return locks;
}

LocksByJob locks_in(const schedule::Problem& problem) {
    LocksByJob locks;
    for (const schedule::JobSpec& job : problem.spec.jobs) {
        if (job.lock && !job.running && !job.done) locks[job.id] = as_kept(*job.lock, problem);
    }
    return locks;
}

void write_locks(Database& database, std::int64_t run, const std::string& plant,
                 const schedule::Solution& solution, const LocksByJob& known) {
    const schedule::Problem& problem = *solution.problem;
    const LocksByJob stored = read_locks(database, plant);
    LocksByJob locks = locks_in(problem);
    for (const auto& [job, lock] : known) {
        if (!stored.contains(job) && has_lock(locks, job, as_kept(lock, problem))) locks.erase(job);
    }
    for (const auto& [job, lock] : stored) {
        if (!has_lock(known, job, lock) && is_yet_to_start(problem, job)) locks.emplace(job, lock);
    }
    Statement insert(database,
                     "INSERT INTO run_locks (run_id, job, line, goes_before, goes_after, broken) VALUES (?, "
                     "?, ?, ?, ?, ?)");
    for (const auto& [job, lock] : locks) {
        const bool is_broken = std::ranges::binary_search(solution.broken_locks, problem.job_ids.find(job));
        insert.bind(run, job, lock.line, id_array(lock.before), id_array(lock.after), is_broken).run();
    }
}

std::optional<std::string> newly_locked_job(Database& database, const std::string& plant,
                                            const schedule::Problem& problem, const LocksByJob& known) {
    for (const auto& [job, lock] : read_locks(database, plant)) {
        if (!is_yet_to_start(problem, job)) continue;
        // Another run may only have dropped the jobs that have started from its lists.
        const auto old = known.find(job);
        const auto is_within = [](std::vector<std::string> part, std::vector<std::string> whole) {
            std::ranges::sort(part);
            std::ranges::sort(whole);
            return std::ranges::includes(whole, part);
        };
        if (old == known.end() || old->second.line != lock.line ||
            !is_within(lock.before, old->second.before) || !is_within(lock.after, old->second.after))
            return job;
    }
    return std::nullopt;
}

}  // namespace swo::store
