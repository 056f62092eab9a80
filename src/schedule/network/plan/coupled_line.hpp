#pragma once

#include <utility>

#include "schedule/model/timing.hpp"

namespace swo::schedule::coupled {

/// The rules of one line, for coupled plans. It tests for a feature where it is used, so a line pays only for
/// what it has, whatever the other lines have.
class CoupledLine {
public:
    CoupledLine(const Problem& problem, Index index)
        : timing_(problem, index),
          hours_(problem.lines[index].hours),
          setup_hours_(problem.setup_hours(index)),
          setup_needs_(problem.coupling.setup_needs[index]),
          grid_(problem.changeovers.grid(index)),
          first_free_(timing_.first_free()),
          first_product_(timing_.first_product()),
          has_grid_(problem.changeovers.is_plain()),
          closes_(problem.lines[index].ever_closes()),
          whole_setups_(problem.lines[index].uninterrupted_setups),
          has_running_costs_(problem.lines[index].cost_per_unit > 0 ||
                             problem.weights[Term::line_change] > 0) {}

    [[nodiscard]] const OpenTime& hours() const { return hours_; }
    [[nodiscard]] const Needs& setup_needs() const { return setup_needs_; }
    [[nodiscard]] bool ever_closes() const { return closes_; }
    [[nodiscard]] bool has_whole_setups() const { return whole_setups_; }
    [[nodiscard]] Moment first_free() const { return first_free_; }
    [[nodiscard]] Index first_product() const { return first_product_; }

    /// kCannotMake if the line cannot.
    [[nodiscard]] Time duration(Index job) const { return timing_.duration(job); }

    [[nodiscard]] Changeover changeover(Index from, Index to) const {
        return has_grid_ ? grid_.between(from, to) : changeover_from_tables(from, to);
    }

    [[nodiscard]] Cost changeover_cost(const Changeover& changeover) const {
        return timing_.changeover_cost(changeover);
    }

    /// The part of a job's cost that does not depend on the time.
    [[nodiscard]] Cost fixed_cost(const Changeover& changeover, Index job, Time duration) const {
        const Cost cost = timing_.changeover_cost(changeover);
        return has_running_costs_ ? cost + timing_.running_cost(timing_.job(job), duration) : cost;
    }

    /// When a changeover is complete that first waits so many open units for resources.
    [[nodiscard]] Moment after_setup(Moment free, Time setup, Time wait = 0) const {
        if (&setup_hours_ != &hours_ && setup > 0) {
            work_in(setup_hours_, free, setup + wait, whole_setups_);
            return free;
        }
        return closes_ ? hours_.finish(free, setup + wait, whole_setups_)
                       : Moment{free.time + setup + wait, 0};
    }

    /// When work that may pause is complete.
    [[nodiscard]] Moment after_work(Moment free, Time work) const {
        return closes_ ? hours_.finish(free, work) : Moment{free.time + work, 0};
    }

    [[nodiscard]] Moment wait(Moment moment, Time until) const {
        return closes_ ? hours_.wait(moment, until) : Moment{std::max(moment.time, until), 0};
    }

    [[nodiscard]] Time next_open(Moment moment) const {
        return closes_ ? hours_.next_open(moment) : moment.time;
    }

    /// Moves `moment` on to a time, if that is later, and returns the open time that passes.
    Time idle_until(Moment& moment, Time until) const {
        const Time before = worked(moment);
        moment = wait(moment, until);
        return worked(moment) - before;
    }

    /// Does work that waits for no resource, moves `moment` to its end, and returns its start.
    Time work(Moment& moment, Time duration, bool whole) const {
        if (!closes_) return std::exchange(moment.time, moment.time + duration);
        const Moment from = std::exchange(moment, hours_.finish(moment, duration, whole));
        return whole || duration == 0 ? moment.time - duration : hours_.next_open(from);
    }

    /// The same for work that can go on only in some of the line's hours.
    [[gnu::noinline]] Time work_in(const OpenTime& hours, Moment& moment, Time duration, bool whole) const {
        if (duration == 0) return moment.time;
        const Moment from = hours.at(moment.time);
        moment = wait(moment, hours.finish(from, duration, whole).time);
        return whole ? moment.time - duration : hours.next_open(from);
    }

    /// The line's own clock, which runs only while it is open.
    [[nodiscard]] Time worked(Moment moment) const { return closes_ ? hours_.worked(moment) : moment.time; }

    /// Whether the line shuts for good before this time.
    [[nodiscard]] bool overruns(Time end) const { return closes_ && end > hours_.last_open(); }

private:
    [[nodiscard, gnu::noinline]] Changeover changeover_from_tables(Index from, Index to) const {
        return timing_.changeover(from, to);
    }

    LineTiming<AllFeatures> timing_;
    const OpenTime& hours_;
    const OpenTime& setup_hours_;
    const Needs& setup_needs_;
    Changeovers::Grid grid_;
    Moment first_free_;
    Index first_product_;
    bool has_grid_;
    bool closes_;
    bool whole_setups_;
    bool has_running_costs_;
};

inline FlatArray<CoupledLine> coupled_lines(const Problem& problem) {
    FlatArray<CoupledLine> lines;
    lines.reserve(problem.lines.size());
    for (Index line = 0; line < problem.lines.count(); ++line) lines.emplace_back(problem, line);
    return lines;
}

}  // namespace swo::schedule::coupled
