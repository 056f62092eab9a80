#include "schedule/result/line_check.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "schedule/model/horizon.hpp"

namespace swo::schedule {
namespace {

Time start_of(const Clock& clock, const ResolvedJob& job) {
    return job.stated->start.read(clock, job.place, "start").value();
}

Time last_start_of(const Problem& problem, const std::vector<ResolvedJob>& jobs) {
    Time last_start = problem.now;
    for (const ResolvedJob& job : jobs) last_start = std::max(last_start, start_of(problem.clock, job));
    return last_start;
}

/// Whether a job would lack a material at `start` even if all other jobs had made it, and none had taken any.
bool starts_before_supplies(const Problem& problem, Index job, Time start) {
    return std::ranges::any_of(problem.coupling.materials.flows[job], [&](const Flow& flow) {
        const Material& material = problem.coupling.materials.all[flow.material];
        Quantity most = material.made - flow.made;
        for (const Supply& supply : material.supplies) most += supply.at <= start ? supply.amount : 0;
        return most < flow.used;
    });
}

class LineCheck {
public:
    LineCheck(const Problem& problem, Index line, Time last_start, std::vector<Fault>& faults)
        : problem_(problem),
          index_(line),
          line_(problem.lines[line]),
          last_start_(last_start),
          faults_(faults),
          free_(line_.available),
          worked_(line_.cleaning.worked),
          product_(problem.changeovers.initial_product(line)) {}

    /// Checks jobs that are made together, and adds their rows.
    void check(std::span<const ResolvedJob> load, std::vector<ScheduledJob>& rows) {
        entry_ = &load.front();
        const Job& first = problem_.jobs[entry_->job];
        const bool running = first.state == JobState::running;
        const Work work = work_of(load);
        ScheduledJob row;
        row.line = index_;
        row.work = check_work("", work.crews, start_of(problem_.clock, *entry_),
                              stated(entry_->stated->end, "end"), work.duration, work.is_whole && !running);
        if (row.work.to - row.work.from != work.duration)
            row.stretches = hours_with(work.crews).open_parts(row.work);
        if (running) {
            check_running(row, hours_with(work.crews));
        } else {
            row.changeover = problem_.changeovers.between(index_, product_, first.product);
            row.cleaned = line_.cleaning.apply(worked_, row.changeover, work.duration);
            check_ban(row);
        }
        row.setup = check_setup(row, running);
        if (line_.makes_loads() && !running) check_load(load, work.duration);
        for (const ResolvedJob& entry : load) {
            entry_ = &entry;
            row.job = entry.job;
            row.mode = entry.mode;
            if (&entry != &load.front()) check_same_times(row, load.front().job);
            if (!running) check_start(problem_.jobs[entry.job], row);
            check_claims(row);
            rows.push_back(row);
        }
        if (line_.unlimited) return;
        free_ = std::max(free_, row.work.to);
        product_ = first.product;
        before_ = load.back().job;
    }

private:
    using Crews = FlatArray<Index>;  // rising

    /// What a load amounts to.
    struct Work {
        Time duration = 0;
        bool is_whole = false;
        Crews crews;
    };

    [[nodiscard]] Work work_of(std::span<const ResolvedJob> load) const {
        Work work;
        for (const ResolvedJob& entry : load) {
            work.duration = std::max(work.duration, problem_.duration_of(entry.job, index_, entry.mode));
            work.is_whole = work.is_whole || problem_.jobs[entry.job].uninterrupted;
            const Index crew = problem_.crew_of(entry.job, entry.mode);
            if (crew != kNone && !work.crews.contains(crew)) work.crews.push_back(crew);
        }
        std::ranges::sort(work.crews);
        return work;
    }

    void fault(const std::string& cause, const char* kind = "rule") {
        faults_.push_back({kind, entry_->stated->id, entry_->place.description() + ": " + cause});
    }

    [[nodiscard]] std::optional<Time> stated(const StatedTime& time, const char* field) const {
        return time.read(problem_.clock, entry_->place, field);
    }

    [[nodiscard]] std::string show(Time time) const {
        const bool as_date = problem_.clock.has_dates() && problem_.clock.can_write(time);
        return std::to_string(time) + (as_date ? " (" + problem_.clock.write(time) + ")" : "");
    }

    [[nodiscard]] std::string what_comes_before() const {
        if (before_ == kNone) {
            return "line " + quote(problem_.line_id(index_)) + " is available at " + show(free_);
        }
        return "job " + quote(problem_.job_id(before_)) + " has left the line at " + show(free_);
    }

    const OpenTime& hours_with(const Crews& crews) {
        if (!hours_.contains(crews))
            hours_.emplace(crews, joint_open_time_after(problem_, index_, last_start_, crews));
        return hours_.at(crews);
    }

    /// What else than its line can stop work that needs these crews, to go into a message.
    [[nodiscard]] std::string or_short_of(const Crews& crews) const {
        Needs needs;
        for (const Index crew : crews) raise_needs(needs, problem_.coupling.staffing.crews[crew]);
        std::string ids;
        for (const Need& need : needs)
            ids += (ids.empty() ? "" : " or ") + quote(problem_.resource_id(need.resource));
        return ids.empty() ? "" : " or the shifts of resource " + ids + " have too few";
    }

    Span check_work(const std::string& what, const Crews& crews, Time start, std::optional<Time> stated_end,
                    Time work, bool whole) {
        if (start < problem_.now) {
            fault(what + "starts at " + show(start) + ", before now, " + show(problem_.now));
            return {start, start + work};
        }
        const OpenTime& hours = hours_with(crews);
        const Moment from = hours.at(start);
        const Time end = hours.finish(from, work).time;
        if (work > 0 && (hours.next_open(from) != start || start > hours.last_open())) {
            fault(what + "starts at " + show(start) + ", when its line is closed" + or_short_of(crews));
        } else if ((work > 0 && end > hours.last_open()) ||
                   (problem_.clock.has_dates() && !problem_.clock.can_write(end))) {
            fault(what + "cannot be finished before its line is shut" + or_short_of(crews) + " for good");
        } else if (stated_end.value_or(end) != end) {
            fault(what + "takes " + std::to_string(work) + " from " + show(start) + ", so it ends at " +
                  show(end) + ", not " + show(*stated_end));
        } else if (whole && end - start != work) {
            fault(what + "may not be interrupted, but its line closes" + or_short_of(crews) +
                  " before it ends");
        }
        return {start, end};
    }

    void check_running(const ScheduledJob& row, const OpenTime& hours) {
        const Time resumes = hours.next_open(hours.at(problem_.now));
        if (before_ != kNone || row.work.from != resumes) {
            fault("is running, so it must be first on its line and go on at " + show(resumes));
        }
    }

    void check_load(std::span<const ResolvedJob> load, Time duration) {
        const std::string leader = "job " + quote(problem_.job_id(load.front().job));
        Quantity size = 0;
        for (const ResolvedJob& entry : load) {
            entry_ = &entry;
            const Job& job = problem_.jobs[entry.job];
            if (!may_share_a_load(problem_, index_, entry.job, load.front().job))
                fault("cannot share a load with " + leader +
                      ", whose family or value for a changeover table differs");
            if (duration > job.max_duration) {
                fault("its load takes " + std::to_string(duration) + ", but its max_duration is " +
                      std::to_string(job.max_duration));
            }
            if (size > line_.batch_capacity) continue;
            size += job.size;
            if (size > line_.batch_capacity) {
                fault("makes the load of " + leader + " too large: " + quantity_text(size) +
                      ", on a line that takes " + quantity_text(line_.batch_capacity));
            }
        }
    }

    void check_same_times(const ScheduledJob& row, Index leader) {
        const auto check = [&](const StatedTime& time, const char* field, Time own) {
            if (stated(time, field).value_or(own) == own) return;
            fault("is in the load of job " + quote(problem_.job_id(leader)) + ", so its " + field +
                  " must be " + show(own));
        };
        check(entry_->stated->setup_start, "setup_start", row.setup.from);
        check(entry_->stated->setup_end, "setup_end", row.setup.to);
        check(entry_->stated->end, "end", row.work.to);
    }

    void check_ban(const ScheduledJob& row) {
        if (row.changeover.forbidden) {
            fault("the changeover to it from " +
                  (before_ == kNone ? "the line's initial state" : "job " + quote(problem_.job_id(before_))) +
                  " is forbidden");
        }
    }

    void check_start(const Job& job, const ScheduledJob& row) {
        const Time start = row.work.from;
        if (start < problem_.now || start >= job.release) return;
        // Then the release stands for a delivery, and the check of the stocks names the material.
        if (starts_before_supplies(problem_, row.job, start)) return;
        const char* const what = job.release == job.pinned_start ? "its pin allows, "
                                 : job.release == job.flow_from  ? "its release, "
                                                                 : "its predecessors allow, ";
        fault("starts at " + show(start) + ", before " + what + show(job.release));
    }

    [[nodiscard]] std::optional<Span> suggested_setup(const OpenTime& hours, Time time, Time start) const {
        const std::optional<Time> from = entry_->stated->suggested_setup_start;
        if (!from || *from < free_ || *from > start || hours.next_open(hours.at(*from)) != *from)
            return std::nullopt;
        const Time to = hours.finish(hours.at(*from), time).time;
        if (to > start || (line_.uninterrupted_setups && to - *from != time)) return std::nullopt;
        return Span{*from, to};
    }

    Span check_setup(const ScheduledJob& row, bool running) {
        const Time start = row.work.from;
        const Time time = row.changeover.time;
        const std::optional<Time> from = stated(entry_->stated->setup_start, "setup_start");
        const std::optional<Time> to = stated(entry_->stated->setup_end, "setup_end");
        const Span none{start, start};
        if (!running && start >= problem_.now && start < free_) {
            fault("starts at " + show(start) + ", before " + what_comes_before());
            return none;
        }
        if (time == 0) {
            if (from.value_or(start) != start || to.value_or(start) != start) {
                fault("has no changeover time, so setup_start and setup_end must equal start");
            }
            return none;
        }
        const Index setters = problem_.coupling.staffing.setup_crews[index_];
        const Crews crews(setters == kNone ? 0 : 1, setters);
        const OpenTime& hours = hours_with(crews);
        if (hours.finish(hours.at(free_), time, line_.uninterrupted_setups).time > start) {
            fault((row.cleaned ? "the cleaning that is due before it takes " : "its changeover takes ") +
                  std::to_string(time) + " and does not fit before its start at " + show(start) + ", after " +
                  what_comes_before() +
                  (crews.empty() ? "" : "; it pauses while its line is closed" + or_short_of(crews)));
            return none;
        }
        if (const std::optional<Span> suggested = suggested_setup(hours, time, start)) return *suggested;
        const Span latest = hours.latest_before(std::clamp(to.value_or(start), free_, start), time,
                                                line_.uninterrupted_setups);
        const Span setup = check_work("its changeover ", crews, from.value_or(latest.from), to, time,
                                      line_.uninterrupted_setups);
        if (setup.from < free_) {
            fault("its changeover starts at " + show(setup.from) + ", before " + what_comes_before());
        }
        if (setup.to > start) {
            fault("its changeover ends at " + show(setup.to) + ", after its start at " + show(start));
        }
        return setup;
    }

    void check_twin(const StatedTime& time, const std::string& field) {
        if (!time.units || !time.date) return;
        const std::string twin = field + "_at";
        if (problem_.clock.read(*time.date, DayEdge::start, entry_->place.field(twin)) ==
            Instant{*time.units}) {
            return;
        }
        fault(twin + " is " + quote(*time.date) + ", but " + field + " is " + show(*time.units), "claim");
    }

    void check_claims(const ScheduledJob& row) {
        const StatedJob& stated = *entry_->stated;
        check_twin(stated.setup_start, "setup_start");
        check_twin(stated.setup_end, "setup_end");
        check_twin(stated.start, "start");
        check_twin(stated.end, "end");
        check_twin(stated.leave, "leave");
        if (stated.cleaned.value_or(row.cleaned) != row.cleaned)
            fault(row.cleaned ? "is not marked as cleaned, but a cleaning is due before it"
                              : "is marked as cleaned, but no cleaning is due before it",
                  "claim");
        if (stated.stretches && *stated.stretches != row.stretches &&
            *stated.stretches != std::vector{row.work}) {
            fault("its stretches are not the open times between its start and its end", "claim");
        }
    }

    const Problem& problem_;
    Index index_;
    const Line& line_;
    Time last_start_;
    std::map<std::vector<Index>, OpenTime> hours_;  // by crews
    std::vector<Fault>& faults_;
    Time free_;
    Time worked_;  // since the last cleaning
    Index product_;
    Index before_ = kNone;
    const ResolvedJob* entry_ = nullptr;
};

}  // namespace

void check_line(const Problem& problem, Index line, const std::vector<ResolvedJob>& jobs,
                std::vector<ScheduledJob>& rows, std::vector<Fault>& faults) {
    if (jobs.empty()) return;
    LineCheck check(problem, line, last_start_of(problem, jobs), faults);
    for (auto first = jobs.begin(); first != jobs.end();) {
        const auto joins = [&](const ResolvedJob& job) {
            return problem.lines[line].makes_loads() &&
                   problem.jobs[job.job].state == problem.jobs[first->job].state &&
                   start_of(problem.clock, job) == start_of(problem.clock, *first);
        };
        const auto last = std::find_if_not(first + 1, jobs.end(), joins);
        check.check({first, last}, rows);
        first = last;
    }
}

}  // namespace swo::schedule
