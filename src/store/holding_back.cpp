#include "store/holding_back.hpp"

#include "schedule/advice/wording.hpp"
#include "store/job_rows.hpp"
#include "store/schema.hpp"

namespace swo::store {
namespace {

using schedule::Problem;
using schedule::Time;

/// The published run, as tonight's problem sees it.
struct Published {
    std::int64_t run = 0;
    schedule::Placements plan{};
    std::optional<Time> now{};  // in tonight's units; nothing if only one of the two problems has dates
    bool has_same_problem = false;
    std::int64_t attached = 0;

    [[nodiscard]] std::string name() const { return "the published run " + std::to_string(run); }
};

Published read_published(Database& database, std::int64_t run, const RunRecord& record,
                         const Problem& tonight) {
    Published published{.run = run, .plan = read_placements(database, run)};
    Statement row(database,
                  "SELECT json = ?, json_extract(json, '$.now'), json_type(json, '$.now') = 'text', "
                  "origin, unit, zone FROM problems WHERE id = (SELECT problem_id FROM runs WHERE id = ?)");
    if (!row.bind(record.problem_json, run).next()) database.fail_damaged();
    published.has_same_problem = row.integer(0) == 1;
    if (published.plan.is_comparable_with(tonight.clock)) {
        Time now = row.integer(1).value_or(0);
        if (row.integer(2) == 1) {
            const schedule::Clock clock({row.text(3).value_or(""), row.text(4), row.text(5)});
            now = clock.not_before(row.text(1).value_or(""), {});
        }
        published.now = published.plan.in_units_of(tonight.clock, now);
    }
    published.attached =
        database.integer("SELECT " + column_since(database, 3, "attached") + " FROM runs WHERE id = ?", run)
            .value_or(0);
    return published;
}

/// What has become of the published plan's jobs.
struct Fate {
    std::size_t ahead = 0;       // they were to end after `now`
    std::size_t gone = 0;        // of those, the ones that the problem no longer has
    std::size_t unfinished = 0;  // gone, or in the problem and not done
};

Fate fate_of(const Published& published, const Problem& tonight) {
    Fate fate;
    for (const schedule::Placement& row : published.plan.placed) {
        const bool is_ahead =
            !published.now || published.plan.in_units_of(tonight.clock, row.end) > tonight.now;
        const Index job = tonight.job_ids.find(row.job);
        if (is_ahead) ++fate.ahead;
        if (job == kNone && is_ahead) ++fate.gone;
        if (job == kNone ? is_ahead : tonight.jobs[job].state != schedule::JobState::done) ++fate.unfinished;
    }
    return fate;
}

std::optional<std::string> reason_of_age(const Published& published, const RunRecord& record,
                                         const Problem& tonight) {
    if (published.now && tonight.now < *published.now) {
        return "its \"now\" is " + moment_text(tonight.clock, tonight.now) + ", but that of " +
               published.name() + " is already " + moment_text(tonight.clock, *published.now);
    }
    // Where `now` does not tell, the run that attached later has the newer data.
    const bool has_advanced = published.now && tonight.now > *published.now;
    if (!has_advanced && !published.has_same_problem && published.run != record.attachment.published &&
        published.attached > record.attachment.microseconds) {
        return "run " + std::to_string(published.run) +
               " began after it, on newer data, and has been published";
    }
    return std::nullopt;
}

std::optional<std::string> reason_of_lost_work(const Published& published,
                                               const schedule::Solution& solution) {
    const Problem& tonight = *solution.problem;
    const Fate fate = fate_of(published, tonight);
    if (solution.jobs.empty() && fate.unfinished > 0) {
        return "it places no job, while " + published.name() + " has " + std::to_string(fate.unfinished) +
               " unfinished";
    }
    // Without dates a host may begin at 0 each night, and the published ends then say nothing.
    const bool began_again = !tonight.clock.has_dates() && published.now == tonight.now;
    if (!began_again && 2 * fate.gone > fate.ahead) {
        return "its problem lacks " + std::to_string(fate.gone) + " of the " + std::to_string(fate.ahead) +
               " jobs that " + published.name() + " had yet to finish";
    }
    return std::nullopt;
}

}  // namespace

std::optional<std::string> reason_to_hold_back(Database& database, const RunRecord& record,
                                               const schedule::Solution& solution) {
    if (const auto run = database.integer("SELECT published_run FROM plants WHERE name = ?", record.plant)) {
        const Published published = read_published(database, *run, record, *solution.problem);
        if (auto reason = reason_of_age(published, record, *solution.problem)) return reason;
        if (auto reason = reason_of_lost_work(published, solution)) return reason;
    }
    if (record.snapshot.stopped_by != search::StopReason::cancel || solution.violations.empty())
        return std::nullopt;
    return "it was cancelled, and still has violations: " + std::to_string(solution.violations.size());
}

}  // namespace swo::store
