#include "schedule/precedent.hpp"

#include <algorithm>

#include "schedule/model/job_reader.hpp"
#include "schedule/model/spec_equality.hpp"

namespace swo::schedule {
namespace {

/// Takes the parts of an earlier plan down. A job or a line that is gone is given as kNone.
class PrecedentWriter {
public:
    /// `clock` is that of the earlier plan, or null if the problem has the same.
    PrecedentWriter(const Problem& problem, const Clock* clock, Precedent& precedent)
        : problem_(problem), clock_(clock), precedent_(precedent), seed_(precedent.seed) {}

    /// Each line's jobs come in running order. `mode` is empty without modes.
    void place(Index job, Index line, std::optional<Restraint> start, std::string_view mode) {
        if (!is_kept(job)) return;
        if (line == kNone) return precedent_.displaced.push_back(job);
        if (seed_.sequences.empty()) seed_.sequences.set_count(problem_.lines.count());
        seed_.sequences[line].push_back(job);
        if (!mode.empty()) {
            seed_.modes.resize(problem_.jobs.size(), kNone);
            seed_.modes[job] = problem_.find_mode(job, mode);
        }
        // Times in plain units and times with dates have nothing in common.
        if (!start || (clock_ != nullptr && clock_->has_dates() != problem_.clock.has_dates())) return;
        if (seed_.starts.empty()) seed_.starts.set_count(problem_.jobs.count());
        seed_.starts[job] = {converted(start->setup), converted(start->work)};
    }

    void leave_out(Index job) {
        if (is_kept(job)) seed_.left_out.push_back(job);
    }

    void rank(Index job) {
        if (is_open(job)) seed_.priorities.push_back(job);
    }

private:
    [[nodiscard]] bool is_open(Index job) const {
        return job != kNone && problem_.jobs[job].state != JobState::done;
    }

    bool is_kept(Index job) {
        precedent_.dropped += is_open(job) ? 0 : 1;
        return is_open(job);
    }

    [[nodiscard]] Time converted(Time time) const {
        return clock_ != nullptr && clock_->has_dates() ? problem_.clock.convert(time, *clock_) : time;
    }

    const Problem& problem_;
    const Clock* clock_;
    Precedent& precedent_;
    Seed& seed_;
};

/// Where an earlier plan had a job.
struct OldPlace {
    bool known = false;
    bool placed = false;
    Index line = kNone;
    Index turn = 0;
};

std::int64_t count_kept_on(Index line, const FlatArray<Index>& jobs, const FlatArray<OldPlace>& old) {
    std::vector<std::size_t> turns;
    for (const Index job : jobs) {
        if (old[job].line == line) turns.push_back(static_cast<std::size_t>(old[job].turn));
    }
    return std::ranges::is_sorted(turns) ? std::ssize(turns)
                                         : std::ranges::count(longest_rising(turns), true);
}

}  // namespace

Precedent::Precedent(const Problem& problem, const Recollection& earlier) : Precedent(problem) {
    PrecedentWriter writer(problem, &earlier.plan.clock, *this);
    for (const Placement& row : earlier.plan.placed) {
        writer.place(problem.job_ids.find(row.job), problem.line_ids.find(row.line),
                     Restraint{row.setup_start, row.start}, row.mode);
    }
    for (const std::string& id : earlier.plan.left_out) writer.leave_out(problem.job_ids.find(id));
    for (const std::string& id : earlier.priorities) writer.rank(problem.job_ids.find(id));
}

Precedent::Precedent(const Solution& plan, bool was_searched) : Precedent(*plan.problem) {
    const Problem& problem = *plan.problem;
    is_searched = was_searched;
    if (!plan.jobs.empty()) {
        seed.sequences.set_count(problem.lines.count());
        seed.starts.set_count(problem.jobs.count());
    }
    for (const ScheduledJob& row : plan.jobs) {
        seed.sequences[row.line].push_back(row.job);
        seed.starts[row.job] = {row.setup.from, row.work.from};
        if (row.mode == kNone) continue;
        seed.modes.resize(problem.jobs.size(), kNone);
        seed.modes[row.job] = row.mode;
    }
    for (const UnscheduledJob& row : plan.unscheduled) seed.left_out.push_back(row.job);
    seed.priorities.assign(plan.priorities.begin(), plan.priorities.end());
}

Precedent Precedent::carried_to(const Problem& problem) const {
    Precedent carried(problem);
    carried.seed.is_binding = seed.is_binding;
    carried.seed.knows_planned = seed.knows_planned;
    carried.is_searched = is_searched;
    carried.dropped = dropped;
    PrecedentWriter writer(problem, spec->time == problem.spec.time ? nullptr : &clock, carried);
    const FlatArray<Index> jobs = find_jobs(problem, spec->jobs);
    const auto mode_of = [&](Index job) -> std::string_view {
        if (seed.modes.empty() || seed.modes[job] == kNone) return {};
        return spec->jobs[static_cast<std::size_t>(job)]
            .modes.value()[static_cast<std::size_t>(seed.modes[job])]
            .id;
    };
    for (Index old_line = 0; old_line < seed.sequences.count(); ++old_line) {
        const Index line = problem.line_ids.find(spec->lines[static_cast<std::size_t>(old_line)].id);
        for (const Index job : seed.sequences[old_line])
            writer.place(jobs[job], line,
                         seed.starts.empty() ? std::nullopt : std::optional(seed.starts[job]), mode_of(job));
    }
    for (const Index job : displaced) writer.place(jobs[job], kNone, {}, {});
    for (const Index job : seed.left_out) writer.leave_out(jobs[job]);
    for (const Index job : seed.priorities) writer.rank(jobs[job]);
    return carried;
}

std::optional<WarmReport> Precedent::report_on(const Problem& problem, const Sequences& repaired) const {
    if (seed.sequences.empty() && seed.left_out.empty() && displaced.empty() && dropped == 0)
        return std::nullopt;
    FlatArray<OldPlace> old(problem.jobs.count());
    for (const Index job : seed.left_out) old[job] = {.known = true};
    for (const Index job : displaced) old[job] = {.known = true, .placed = true};
    for (Index line = 0; line < seed.sequences.count(); ++line) {
        Index turn = 0;
        for (const Index job : seed.sequences[line]) old[job] = {true, true, line, turn++};
    }

    WarmReport report{.dropped = dropped};
    FlatArray<char> placed(problem.jobs.count());
    for (Index line = 0; line < problem.lines.count(); ++line) {
        FlatArray<Index> jobs;
        for (const RunningJob& running : problem.lines[line].all_running) jobs.push_back(running.job);
        jobs.insert(jobs.end(), repaired[line].begin(), repaired[line].end());
        for (const Index job : jobs) placed[job] = 1;
        report.kept += count_kept_on(line, jobs, old);
    }
    std::int64_t known = 0;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (!old[job].known && problem.jobs[job].state == JobState::done) continue;
        ++(old[job].known ? known : report.added);
        if (old[job].known && !old[job].placed && placed[job] == 0) ++report.kept;
    }
    report.repaired = known - report.kept;
    return report;
}

}  // namespace swo::schedule
