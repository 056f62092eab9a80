#include "schedule/model/locks.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

void check_lock(const JobSpec& job, const Place& place) {
    const LockSpec& lock = *job.lock;
    checked_name(lock.line, place.field("line"));
    std::vector<std::string_view> before(lock.before.begin(), lock.before.end());
    std::ranges::sort(before);
    const auto check = [&](const std::vector<std::string>& ids, const Place& list) {
        for (std::size_t i = 0; i < ids.size(); ++i) {
            if (checked_name(ids[i], list.item(i)) == job.id) list.item(i).fail("names the job itself");
            if (&ids == &lock.after && std::ranges::binary_search(before, ids[i]))
                list.item(i).fail("job " + quote(ids[i]) + R"( is in "before" too; keep one)");
        }
    };
    check(lock.before, place.field("before"));
    check(lock.after, place.field("after"));
}

void add_lock(Problem& problem, Index job, Index line, const LockSpec& lock) {
    Locks& locks = problem.locks;
    locks.lines.resize(problem.jobs.size(), kNone);
    locks.precedes.resize(problem.jobs.size());
    locks.follows.resize(problem.jobs.size());
    locks.lines[job] = line;
    if (problem.lines[line].unlimited) return;
    const auto add = [&](Index earlier, Index later) {
        const Index other = earlier == job ? later : earlier;
        if (problem.jobs[other].state != JobState::waiting || problem.routes.is_ruled_out(other) ||
            problem.eligibility.duration(other, line) == kCannotMake)
            return;
        locks.precedes[earlier].push_back({later, job});
        locks.follows[later].push_back({earlier, job});
    };
    for (const Index other : problem.job_ids.find_all(lock.before)) add(job, other);
    for (const Index other : problem.job_ids.find_all(lock.after)) add(other, job);
}

}  // namespace

void read_locks(Problem& problem) {
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (!problem.facts_of(job).has_lock) continue;
        const JobSpec& spec = problem.job_spec(job);
        check_lock(spec, problem.job_ids.place_of(job).field("lock"));
        if (problem.jobs[job].state != JobState::waiting) continue;
        const Index line = problem.line_ids.find(spec.lock->line);
        if (line == kNone || problem.eligibility.duration(job, line) == kCannotMake ||
            problem.routes.is_ruled_out(job)) {
            problem.locks.lost.push_back(job);
        } else {
            add_lock(problem, job, line, *spec.lock);
        }
    }
}

}  // namespace swo::schedule
