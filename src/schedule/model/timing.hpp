#pragma once

#include <algorithm>
#include <utility>

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// What a LineTiming must heed, as a template argument, so that a problem pays for nothing else.
template <bool Rich, bool Calendars, bool AsksLine = false>
struct Features {
    static constexpr bool kRich = Rich;  // anything beyond Technique::plain_pricing
    static constexpr bool kCalendars = Calendars;
    static constexpr bool kAsksLine =
        AsksLine;  // it tests whether the line has a feature before it pays for it
};

/// A job on a line, everything as early as possible.
struct Passage {
    Changeover changeover;
    Moment ready;  // it is changed over for, and released
    Moment end;
};

/// How a job is made, whenever that is.
struct Making {
    Index job;
    Index mode;
    Changeover changeover;  // with its cleaning. Only the first job of a load has one
    Time duration;          // of its load
    bool leads_load;
    bool is_cleaned = false;
};

/// The one timing of a line: how its changeovers and jobs follow each other, and what they cost wherever they
/// are. Both engines, the searches for shops, the bounds and the final timetable go by it.
template <class F>
class LineTiming {
public:
    LineTiming(const Problem& problem, Index line)
        : problem_(problem),
          line_(problem.lines[line]),
          hours_(line_.hours),
          setup_hours_(F::kAsksLine ? problem.setup_hours(line) : hours_),
          grid_(problem.changeovers.grid(line)),
          setup_rate_(problem.weights[Term::setup_time]),
          index_(line),
          has_plain_grid_(problem.changeovers.is_plain()),
          closes_(line_.ever_closes()),
          has_whole_setups_(line_.uninterrupted_setups),
          has_running_costs_(line_.cost_per_unit > 0 || problem.weights[Term::line_change] > 0) {}

    [[nodiscard]] const Line& line() const { return line_; }
    [[nodiscard]] const OpenTime& hours() const { return hours_; }
    [[nodiscard]] const Needs& setup_needs() const { return problem_.coupling.setup_needs[index_]; }
    [[nodiscard]] bool ever_closes() const { return F::kAsksLine ? closes_ : F::kCalendars; }
    [[nodiscard]] bool has_whole_setups() const { return has_whole_setups_; }
    [[nodiscard]] const Job& job(Index index) const { return problem_.jobs[index]; }

    /// kCannotMake if the line cannot.
    [[nodiscard]] Time duration(Index job) const { return problem_.eligibility.duration(job, index_); }

    /// When the line is free for the first job that the plan gives it.
    [[nodiscard]] Moment first_free() const {
        const bool busy = line_.running != kNone && !line_.unlimited;
        return hours_.at(busy ? std::max(line_.available, line_.running_span.to) : line_.available);
    }

    [[nodiscard]] Index first_product() const {
        return line_.running == kNone ? problem_.changeovers.initial_product(index_)
                                      : job(line_.running).product;
    }

    [[nodiscard]] Changeover changeover(Index from, Index to) const {
        if (!F::kRich || has_plain_grid_) return grid_.between(from, to);
        return F::kAsksLine ? changeover_out_of_line(from, to)
                            : problem_.changeovers.between(index_, from, to);
    }

    // Costs.

    [[nodiscard]] Cost changeover_cost(const Changeover& changeover) const {
        if constexpr (F::kRich) return charge(setup_rate_, changeover.time) + changeover.cost;
        return charge(setup_rate_, changeover.time);
    }

    /// What a job costs on this line, wherever and whenever it runs.
    [[nodiscard]] Cost running_cost(const Job& job, Time duration) const {
        return charge(line_.cost_per_unit, duration) +
               (job.changes_line(index_) ? job.line_change_weight * problem_.weights[Term::line_change] : 0);
    }

    /// The part of a job's cost that does not depend on the time.
    [[nodiscard]] Cost fixed_cost(const Changeover& changeover, const Job& job, Time duration) const {
        const Cost cost = changeover_cost(changeover);
        return F::kRich && has_running_costs_ ? cost + running_cost(job, duration) : cost;
    }
    [[nodiscard]] Cost fixed_cost(const Changeover& changeover, Index index, Time duration) const {
        return fixed_cost(changeover, job(index), duration);
    }
    [[nodiscard]] Cost fixed_cost(const Making& making) const {
        return fixed_cost(making.changeover, making.job, making.leads_load ? making.duration : 0) +
               problem_.mode_cost(making.job, making.mode);
    }

    [[nodiscard]] static Cost timed_cost(const Job& job, Time end) {
        if constexpr (F::kRich) return job.cost_of_ending(end);
        return job.tardiness().cost_at(end);
    }

    [[nodiscard]] static Cost slope(const Job& job, Time end) {
        if constexpr (F::kRich) return job.slope_at(end);
        return job.tardiness().slope_at(end);
    }

    /// The units by which a job misses its deadline and its pin.
    [[nodiscard]] Time missed(Moment ready, Moment end, const Job& job, Time duration) const {
        if constexpr (!F::kRich) return 0;
        const Time pin = job.has_pinned_start() ? job.past_pin(start(ready, end, job, duration)) : 0;
        return pin + job.past_deadline(end.time);
    }

    // The line's time. All that follows is made of these five.

    /// The line's own clock, which runs only while it is open.
    [[nodiscard]] Time worked(Moment moment) const {
        return ever_closes() ? hours_.worked(moment) : moment.time;
    }
    [[nodiscard]] Time next_open(Moment moment) const {
        return ever_closes() ? hours_.next_open(moment) : moment.time;
    }

    /// The later of the two.
    [[nodiscard]] Moment wait(Moment moment, Time until) const {
        return ever_closes() ? hours_.wait(moment, until) : Moment{std::max(moment.time, until), 0};
    }

    /// When work is complete. It pauses in closed time, unless it must be `whole`.
    [[nodiscard]] Moment after_work(Moment free, Time work, bool whole = false) const {
        return ever_closes() ? hours_.finish(free, work, whole) : Moment{free.time + work, 0};
    }

    /// Whether the line shuts for good before this time.
    [[nodiscard]] bool overruns(Time end) const { return ever_closes() && end > hours_.last_open(); }

    // A job that waits for nothing but its line and its release.

    [[nodiscard]] Moment ready(Moment free, Time setup, const Job& job) const {
        return wait(after_work(free, setup, has_whole_setups_), job.release);
    }

    [[nodiscard]] Moment end(Moment ready, const Job& job, Time duration) const {
        return after_work(ready, duration, job.uninterrupted);
    }

    [[nodiscard]] Time start(Moment ready, Moment end, const Job& job, Time duration) const {
        return start_of_work(ready, end, duration, job.uninterrupted);
    }

    /// The job after one of this product, which leaves the line at `free`.
    [[nodiscard]] Passage pass(Moment free, Index product, const Job& job, Time duration) const {
        const Changeover in = changeover(product, job.product);
        const Moment from = ready(free, in.time, job);
        return {in, from, end(from, job, duration)};
    }

    /// Calls `visit` with each job of a sequence and its Passage.
    template <class Visit>
    void walk(const FlatArray<Index>& jobs, Visit visit) const {
        Moment free = first_free();
        Index product = first_product();
        for (const Index index : jobs) {
            const Passage passage = pass(free, product, job(index), duration(index));
            free = passage.end;
            product = job(index).product;
            visit(index, passage);
        }
    }

    // Work that waits for other lines or for people. Those that take `moment` move it to their end.

    /// When a changeover is complete that first waits so many open units for resources.
    [[nodiscard]] Moment after_setup(Moment free, Time setup, Time wait = 0) const {
        if (&setup_hours_ == &hours_ || setup == 0) return after_work(free, setup + wait, has_whole_setups_);
        work_in(setup_hours_, free, setup + wait, has_whole_setups_);
        return free;
    }

    /// Returns the open time that passes.
    Time idle_until(Moment& moment, Time until) const {
        const Time before = worked(moment);
        moment = wait(moment, until);
        return worked(moment) - before;
    }

    /// Returns its start.
    Time work(Moment& moment, Time duration, bool whole) const {
        const Moment from = std::exchange(moment, after_work(moment, duration, whole));
        return start_of_work(from, moment, duration, whole);
    }

    /// The same for work that can go on only in some of the line's hours.
    [[gnu::noinline]] Time work_in(const OpenTime& hours, Moment& moment, Time duration, bool whole) const {
        if (duration == 0) return moment.time;
        const Moment from = hours.at(moment.time);
        moment = wait(moment, hours.finish(from, duration, whole).time);
        return whole ? moment.time - duration : hours.next_open(from);
    }

    /// A job's end once it also pauses for its people, or kNever if they are never there for long enough.
    [[nodiscard]] Time staffed_end(Index index, Moment ready, Moment end) const {
        const OpenTime& hours = problem_.work_hours(index, index_);
        if (&hours == &hours_ || duration(index) == 0) return end.time;
        work_in(hours, ready, duration(index), job(index).uninterrupted);
        return ready.time > hours.last_open() ? kNever : ready.time;
    }

private:
    [[nodiscard]] Time start_of_work(Moment from, Moment end, Time duration, bool whole) const {
        return !ever_closes() || whole || duration == 0 ? end.time - duration : hours_.next_open(from);
    }

    [[nodiscard, gnu::noinline]] Changeover changeover_out_of_line(Index from, Index to) const {
        return problem_.changeovers.between(index_, from, to);
    }

    const Problem& problem_;
    const Line& line_;
    const OpenTime& hours_;
    const OpenTime& setup_hours_;
    Changeovers::Grid grid_;
    Cost setup_rate_;
    Index index_;
    bool has_plain_grid_;
    bool closes_;
    bool has_whole_setups_;
    bool has_running_costs_;
};

/// Right for every problem.
using LineRules = LineTiming<Features<true, true, true>>;

/// The jobs that a plan gives each line, in running order. Running jobs are not among them.
using Sequences = FlatArray<FlatArray<Index>>;

}  // namespace swo::schedule
