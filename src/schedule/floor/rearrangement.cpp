#include "schedule/floor/rearrangement.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "schedule/model/timing.hpp"

namespace swo::schedule {
namespace {

[[noreturn]] void forbid(const std::string& rule) {
    throw Error(ErrorKind::input, rule);
}

void add_once(std::vector<std::string>& ids, const std::vector<std::string>& more) {
    const std::set<std::string> known(ids.begin(), ids.end());
    std::ranges::copy_if(more, std::back_inserter(ids),
                         [&](const std::string& id) { return !known.contains(id); });
}

}  // namespace

Rearrangement::Rearrangement(const Problem& problem, Precedent plan)
    : problem_(problem),
      plan_(std::move(plan)),
      old_lines_(lines_by_job(plan_.seed.sequences, problem.jobs.count())),
      present_(plan_.seed.sequences) {
    present_.set_count(problem.lines.count());
    for (FlatArray<Index>& jobs : present_)
        std::erase_if(jobs, [&](Index job) { return problem.facts_of(job).state != JobState::waiting; });
    plan_.seed.starts.resize(problem.jobs.size());
    positions_ = positions_in(present_);
    wanted_ = present_;
}

FlatArray<Rearrangement::Position> Rearrangement::positions_in(const Sequences& sequences) const {
    FlatArray<Position> positions(problem_.jobs.count());
    for (Index line = 0; line < sequences.count(); ++line) {
        for (Index turn = 0; turn < sequences[line].count(); ++turn)
            positions[sequences[line][turn]] = {line, turn};
    }
    return positions;
}

std::string Rearrangement::name_of(Index job) const {
    return "job " + quote(problem_.job_id(job));
}

Index Rearrangement::waiting_job(const std::string& id) const {
    const Index job = problem_.job_ids.find(id);
    if (job == kNone) forbid(problem_.job_ids.missing(id));
    if (problem_.jobs[job].state == JobState::done) forbid(name_of(job) + " is done");
    if (const std::optional<RunningSpec>& running = problem_.job_spec(job).running)
        forbid(name_of(job) + " is running, and so is first on line " + quote(running->line));
    return job;
}

void Rearrangement::move(const std::string& job, const std::string& line,
                         const std::optional<std::string>& before) {
    const Index moved = waiting_job(job);
    const Index target = problem_.line_ids.find(line);
    if (target == kNone) forbid(problem_.line_ids.missing(line));
    const Index next = before ? waiting_job(*before) : kNone;
    if (next == moved) forbid(name_of(moved) + " cannot go before itself");
    if (next != kNone && positions_[next].line != target)
        forbid(name_of(next) + " is not on line " + quote(line));
    if (positions_[moved].line != kNone) std::erase(wanted_[positions_[moved].line], moved);
    wanted_[target].insert(std::ranges::find(wanted_[target], next), moved);
    moved_.push_back(moved);
}

void Rearrangement::follow(const std::vector<ListedJob>& rows) {
    wanted_ = Sequences(problem_.lines.count());
    FlatArray<char> is_listed(problem_.jobs.count());
    for (const ListedJob& row : rows) {
        const auto refuse = [&](const std::string& cause) {
            throw Error(ErrorKind::input, row.place + ": " + cause, row.place);
        };
        const Index job = problem_.job_ids.find(row.job);
        if (job == kNone) refuse(problem_.job_ids.missing(row.job));
        if (std::exchange(is_listed[job], 1) != 0) refuse(name_of(job) + " is listed more than once");
        if (problem_.jobs[job].state == JobState::done) continue;
        if (row.line.empty()) {
            if (old_lines_[job] != kNone)
                refuse(name_of(job) + " has no line; to cancel it, remove it from the problem");
            continue;
        }
        const Index line = problem_.line_ids.find(row.line);
        if (line == kNone) refuse(problem_.line_ids.missing(row.line));
        const std::optional<RunningSpec>& running = problem_.job_spec(job).running;
        if (!running) {
            wanted_[line].push_back(job);
        } else if (running->line != row.line || (!wanted_[line].empty() && !problem_.lines[line].unlimited)) {
            refuse(name_of(job) + " is running, and so is first on line " + quote(running->line));
        }
    }
    for (Index line = 0; line < wanted_.count(); ++line) {
        FlatArray<Index> stayers;
        std::vector<std::size_t> turns;
        for (const Index job : wanted_[line]) {
            (positions_[job].line == line ? stayers : moved_).push_back(job);
            if (positions_[job].line == line) turns.push_back(static_cast<std::size_t>(positions_[job].turn));
        }
        const std::vector<bool> in_turn = longest_rising(turns);
        for (Index i = 0; i < stayers.count() && !problem_.lines[line].unlimited; ++i) {
            if (!in_turn[static_cast<std::size_t>(i)]) moved_.push_back(stayers[i]);
        }
    }
    put_back_unlisted(is_listed);
}

void Rearrangement::put_back_unlisted(const FlatArray<char>& is_listed) {
    FlatArray<char> is_moved(problem_.jobs.count());
    for (const Index job : moved_) is_moved[job] = 1;
    FlatArray<FlatArray<Index>> followers(problem_.jobs.count());
    for (Index line = 0; line < wanted_.count(); ++line) {
        FlatArray<Index> merged;
        FlatArray<Index>* behind = &merged;
        for (const Index job : present_[line]) {
            if (is_listed[job] == 0) {
                behind->push_back(job);
            } else if (is_moved[job] == 0) {
                behind = &followers[job];
            }
        }
        for (const Index job : wanted_[line]) {
            merged.push_back(job);
            merged.insert(merged.end(), followers[job].begin(), followers[job].end());
        }
        wanted_[line] = std::move(merged);
    }
}

void Rearrangement::adopt(const std::string& job) {
    if (const Index index = problem_.job_ids.find(job); positions_[index].line != kNone)
        moved_.push_back(index);
}

void Rearrangement::check_line(Index job, Index line) const {
    const JobSpec& spec = problem_.job_spec(job);
    const std::string& id = problem_.line_id(line);
    if (spec.setting_up && spec.setting_up->line != id)
        forbid("the changeover for " + name_of(job) + " is under way on line " +
               quote(spec.setting_up->line));
    if (spec.pin && spec.pin->line != id)
        forbid(name_of(job) + " is pinned to line " + quote(spec.pin->line));
    if (problem_.eligibility.duration(job, line) == kCannotMake)
        forbid("line " + quote(id) + " cannot make " + name_of(job));
}

void Rearrangement::check_changeovers(Index line) const {
    const LineRules rules(problem_, line);
    Index last = kNone;
    for (const Index job : wanted_[line]) {
        if (last != kNone && problem_.job_spec(job).setting_up && present_[line].front() == job) {
            forbid("the changeover for " + name_of(job) + " is under way, so it is first on line " +
                   quote(problem_.line_id(line)));
        }
        const Index from = last == kNone ? rules.first_product() : problem_.jobs[last].product;
        if (problem_.changeovers.between(line, from, problem_.jobs[job].product).forbidden) {
            forbid("on line " + quote(problem_.line_id(line)) + ", the changeover from " +
                   (last == kNone ? "what it is set up for" : name_of(last)) + " to " + name_of(job) +
                   " is forbidden");
        }
        last = job;
    }
}

// Coupled lines are repaired in the order of the jobs' starts. So the old starts are raised until they agree
// with the new sequences and with the links, which also finds any circle between the two.
FlatArray<Time> Rearrangement::starts_in_order() const {
    const FlatArray<Position> now = positions_in(wanted_);
    const auto is_placed = [&](const Link& link) { return now[link.job].line != kNone; };
    FlatArray<Time> starts(problem_.jobs.count(), problem_.now);
    FlatArray<Index> waits_for(problem_.jobs.count());
    FlatArray<Index> ready;
    for (Index job = 0; job < problem_.jobs.count(); ++job) {
        if (old_lines_[job] != kNone) starts[job] = plan_.seed.starts[job].work;
        if (now[job].line == kNone) continue;
        waits_for[job] =
            static_cast<Index>(std::ranges::count_if(problem_.coupling.predecessors[job], is_placed));
        if (now[job].turn > 0 && !problem_.lines[now[job].line].unlimited) ++waits_for[job];
        if (waits_for[job] == 0) ready.push_back(job);
    }
    for (const Index job : moved_) starts[job] = wanted_ == present_ ? starts[job] : problem_.now;
    while (!ready.empty()) {
        const Index job = ready.back();
        ready.pop_back();
        const auto release = [&](Index next) {
            starts[next] = std::max(starts[next], starts[job]);
            if (--waits_for[next] == 0) ready.push_back(next);
        };
        const FlatArray<Index>& jobs = wanted_[now[job].line];
        if (now[job].turn + 1 < jobs.count() && !problem_.lines[now[job].line].unlimited)
            release(jobs[now[job].turn + 1]);
        for (const Link& link : problem_.coupling.successors[job]) {
            if (is_placed(link)) release(link.job);
        }
    }
    if (std::ranges::any_of(waits_for, [](Index count) { return count > 0; })) refuse_circle(waits_for);
    return starts;
}

// Each job that still waits does so for another such job. Going back from one thus comes round in a circle.
void Rearrangement::refuse_circle(const FlatArray<Index>& waits_for) const {
    const FlatArray<Position> now = positions_in(wanted_);
    const auto linked_cause = [&](Index job) {
        for (const Link& link : problem_.coupling.predecessors[job]) {
            if (waits_for[link.job] > 0) return link.job;
        }
        return kNone;
    };
    const auto cause = [&](Index job) {
        const Index linked = linked_cause(job);
        return linked != kNone ? linked : wanted_[now[job].line][now[job].turn - 1];
    };
    FlatArray<char> is_seen(problem_.jobs.count());
    auto job = static_cast<Index>(std::ranges::max_element(waits_for) - waits_for.begin());
    while (std::exchange(is_seen[job], 1) == 0) job = cause(job);
    while (linked_cause(job) == kNone) job = cause(job);
    constexpr int kMostSteps = 8;
    std::string text = name_of(job);
    int steps = 0;
    for (Index at = job; steps == 0 || at != job; ++steps) {
        if (steps == kMostSteps) forbid("the jobs would wait for each other: " + text + ", and so on");
        const Index linked = linked_cause(at);
        const Index line = now[at].line;
        at = cause(at);
        while (linked == kNone && linked_cause(at) == kNone) at = cause(at);
        text += (steps > 0 ? ", which" : "") +
                (linked != kNone
                     ? " waits for " + name_of(at)
                     : " would be behind " + name_of(at) + " on line " + quote(problem_.line_id(line)));
    }
    forbid("the jobs would wait for each other: " + text);
}

Precedent Rearrangement::wanted() const {
    const FlatArray<Position> now = positions_in(wanted_);
    for (const Index job : moved_) check_line(job, now[job].line);
    for (Index line = 0; line < wanted_.count(); ++line) {
        if (wanted_[line] != present_[line] && !problem_.lines[line].unlimited) check_changeovers(line);
    }
    const FlatArray<Time> starts = starts_in_order();
    Precedent plan = plan_;
    plan.displaced.clear();
    plan.dropped = 0;
    Seed& seed = plan.seed;
    seed.is_binding = true;
    seed.sequences = Sequences(wanted_.count());
    for (Index line = 0; line < wanted_.count(); ++line) {
        const auto place = [&](Index job) {
            const bool stays = old_lines_[job] == line;
            seed.sequences[line].push_back(job);
            seed.starts[job] = {stays ? std::min(starts[job], seed.starts[job].setup) : problem_.now,
                                starts[job]};
            if (!stays && !seed.modes.empty()) seed.modes[job] = kNone;
        };
        for (const RunningJob& running : problem_.lines[line].all_running) place(running.job);
        std::ranges::for_each(wanted_[line], place);
    }
    return plan;
}

LockSpec Rearrangement::lock_for(Index job, const FlatArray<Position>& now) const {
    const auto [line, turn] = now[job];
    const FlatArray<Index>& jobs = wanted_[line];
    LockSpec lock{.line = problem_.line_id(line), .inherited = true};
    if (problem_.lines[line].unlimited) return lock;
    for (Index i = 0; i < jobs.count() && positions_[job].line == line; ++i) {
        const Position& old = positions_[jobs[i]];
        if (old.line == line && (i < turn) != (old.turn < positions_[job].turn))
            (i < turn ? lock.after : lock.before).push_back(problem_.job_id(jobs[i]));
    }
    // A job from another line has passed nobody, but she has put it beside somebody.
    if (!lock.before.empty() || !lock.after.empty()) return lock;
    if (turn + 1 < jobs.count()) {
        lock.before.push_back(problem_.job_id(jobs[turn + 1]));
    } else if (turn > 0) {
        lock.after.push_back(problem_.job_id(jobs[turn - 1]));
    }
    return lock;
}

std::vector<std::string> Rearrangement::lock(Editor& editor) const {
    const FlatArray<Position> now = positions_in(wanted_);
    FlatArray<char> is_moved(problem_.jobs.count());
    for (const Index job : moved_) is_moved[job] = 1;
    std::vector<std::string> changed;
    for (Index job = 0; job < problem_.jobs.count(); ++job) {
        if (now[job].line == kNone || (!problem_.facts_of(job).has_lock && is_moved[job] == 0)) continue;
        const std::optional<LockSpec>& old = problem_.job_spec(job).lock;
        LockSpec lock = old.value_or(LockSpec());
        if (is_moved[job] != 0 && lock.line != problem_.line_id(now[job].line)) lock = {};
        const auto drop_reversed = [&](std::vector<std::string>& others, bool goes_before) {
            std::erase_if(others, [&](const std::string& id) {
                const Index other = problem_.job_ids.find(id);
                return other != kNone && (is_moved[job] != 0 || is_moved[other] != 0) &&
                       now[other].line == now[job].line && (now[job].turn < now[other].turn) != goes_before;
            });
        };
        drop_reversed(lock.before, true);
        drop_reversed(lock.after, false);
        if (is_moved[job] != 0) {
            const LockSpec earlier = std::exchange(lock, lock_for(job, now));
            add_once(lock.before, earlier.before);
            add_once(lock.after, earlier.after);
        }
        if (lock == old) continue;
        editor.jobs[problem_.job_id(job)].lock = std::move(lock);
        changed.push_back(problem_.job_id(job));
    }
    return changed;
}

void Rearrangement::confirm(const Solution& repaired) const {
    const FlatArray<Position> now = positions_in(wanted_);
    for (const UnscheduledJob& row : repaired.unscheduled) {
        if (now[row.job].line != kNone) forbid(name_of(row.job) + " would be left out: " + row.reason);
    }
    Sequences found(problem_.lines.count());
    for (const ScheduledJob& row : repaired.jobs) {
        if (now[row.job].line != kNone) found[row.line].push_back(row.job);
    }
    const auto refuse = [&](Index job) {
        forbid(name_of(job) + " cannot be made on line " + quote(problem_.line_id(now[job].line)) +
               " in this order: the line is not open long enough, or a material, a tool or a held line is "
               "not free in time");
    };
    const FlatArray<Position> outcome = positions_in(found);
    for (const Index job : moved_) {
        const Index line = now[job].line;
        if (outcome[job].line != line || std::ranges::binary_search(repaired.broken_locks, job)) refuse(job);
        const auto differs = std::ranges::mismatch(wanted_[line], found[line]).in1;
        if (differs != wanted_[line].end() && problem_.lines[line].makes_one_at_a_time()) refuse(*differs);
    }
}

std::vector<std::string> Rearrangement::jobs_on_changed_lines() const {
    std::vector<std::string> ids;
    for (Index line = 0; line < wanted_.count(); ++line) {
        if (wanted_[line] == present_[line]) continue;
        for (const Index job : wanted_[line]) ids.push_back(problem_.job_id(job));
    }
    return ids;
}

}  // namespace swo::schedule
