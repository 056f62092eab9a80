#pragma once

#include <optional>
#include <vector>

#include "schedule/result/rows.hpp"

namespace swo::schedule {

/// Why a job ends later than it is due.
enum class DelayCause {
    unavoidable,
    slow_line,
    job,
    freeze,
    changeover,
    closed,    // by a calendar
    stoppage,  // of the line itself. Users see both as "closed"
    release,
    predecessor,
    resource,
    pin,
    idle,
    material,
    shifts,
    max_lag,
    just_in_time,
    hold,  // its subject is the line that is full
    cleaning,
    load,  // its load takes longer than it would alone
};

const char* cause_name(DelayCause cause);

/// Whether the subject of such a cause is a job. Otherwise it is a resource, a material or a line.
bool is_about_job(DelayCause cause);

const std::string& subject_of(const Problem& problem, DelayCause cause, Index subject);

/// What a line was doing, or waiting for, over some time.
struct Interval {
    Span span;
    DelayCause cause;
    Index subject;  // see subject_of(); kNone where nothing can be named
};

/// When a job's own conditions let it start, and which of them does so last.
struct Readiness {
    Time time;
    DelayCause cause;
    Index subject;
    Link link{};  // from the predecessor, if that is the cause
};

/// From when a line is available by its own field. Line::available also counts the holds of running jobs.
Time first_available(const Problem& problem, Index line);

/// Accounts for every unit of time on each line of a plan, from `now` to the end of its last job.
class LineTimeline {
public:
    /// Borrows the solution.
    explicit LineTimeline(const Solution& solution);

    /// They rise, and leave no gaps. An unlimited line has none.
    [[nodiscard]] const std::vector<Interval>& of(Index line) const { return intervals_[line]; }

    /// The same for a job on an unlimited line, as if the line were its own from this time on.
    [[nodiscard]] std::vector<Interval> alone(const ScheduledJob& row, Time from) const;

    /// Null for a job that is not scheduled.
    [[nodiscard]] const ScheduledJob* row_of(Index job) const { return rows_[job]; }

    /// The stoppage of a line that covers this moment, as far as it lasts without a break. The time before
    /// the line is available is one too.
    [[nodiscard]] std::optional<Span> stoppage_at(Index line, Time time) const;

    /// The time between the line's stoppages that holds this moment, which none of them may cover.
    [[nodiscard]] Span between_stoppages(Index line, Time time) const;

    [[nodiscard]] Readiness readiness(Index index) const;

    /// When a job that had this span on a line to itself could not be worked on, and why. They rise.
    [[nodiscard]] std::vector<Interval> stops_of(Index job, Index line, Span span) const;

private:
    void find_stock_waits(const Solution& solution);
    void append(std::vector<Interval>& intervals, Index line, Interval interval, Index crew) const;
    [[nodiscard]] Index absent_resource(Index crew, Time time) const;
    [[nodiscard]] Interval held_back(const ScheduledJob& row, Span span) const;
    void add_load(std::vector<Interval>& intervals, LoadRows load, Time from) const;
    void add_wait(std::vector<Interval>& intervals, LoadRows load, Span span, bool for_setup) const;
    void add_holds(std::vector<Interval>& intervals, LoadRows load) const;
    [[nodiscard]] std::vector<Interval> with_holds_traced(Index line) const;
    [[nodiscard]] Index scarce_resource(const Needs& needs, Time freed_at) const;

    const Problem& problem_;
    const std::vector<Index>& released_;
    FlatArray<const ScheduledJob*> rows_;
    FlatArray<std::vector<Holder>> holders_;  // by the job that is held, if any is
    FlatArray<std::vector<Interval>> intervals_;
    FlatArray<std::vector<Span>> in_service_;  // by line: all time but its stoppages
    FlatArray<std::vector<Time>> given_back_;  // by resource, rising
    FlatArray<Readiness> stocked_;             // by job, if a material can run short
};

}  // namespace swo::schedule
