#pragma once

#include <vector>

#include "schedule/advice/latest_times.hpp"
#include "schedule/advice/line_waits.hpp"
#include "schedule/advice/time_limit.hpp"
#include "schedule/engine/lower_bounds.hpp"

namespace swo::schedule {

/// Some time that a job lost.
struct Delay {
    DelayCause cause;
    Index subject = kNone;  // see subject_of()
    Index job = kNone;
    Index line = kNone;
    Time amount = 0;
    Time at = 0;          // for closed time, a moment in it; kNever for several periods
    bool is_own = false;  // the job waited for this itself, and not its line for a job ahead
    Time wait = 0;  // how long that took. It is less than `amount` if it carried the work past closed time
};

/// How closely a job's lateness is looked at.
struct Depth {
    std::size_t waits;  // on one line. Earlier ones are summed by cause
    Index steps;        // back along a route
    Index detours;      // to the predecessors of other jobs, which a line stood idle for
};

/// More work is planned on a line, up to and including a late job, than the line has open time by its date.
struct Overload {
    Time work = 0;
    Time open = 0;
    Index jobs_ahead = 0;

    [[nodiscard]] Time excess() const { return work - open; }
};

/// Finds what made jobs of a plan end as late as they do. Each list of delays adds up to the amount given.
///
/// Lateness is split in two. What a job would be late by with the plant to itself, no plan could avoid. The
/// rest is put down to the last things that it waited for, since without those it would have been in time.
/// Nights and weekends are no cause of that rest: they only make a wait cost more, and are shared out among
/// the waits.
class DelayTracer {
public:
    /// Borrows the solution, and the limit if there is one.
    explicit DelayTracer(const Solution& solution, TimeLimit* limit = nullptr);

    [[nodiscard]] Depth full_depth() const;
    /// For each job of a list of all, whose time must not grow with the square of the plan. After a cancel it
    /// is the least, with which the list is still complete and still adds up.
    [[nodiscard]] Depth listed_depth() const;

    [[nodiscard]] const LineTimeline& timeline() const { return timeline_; }
    [[nodiscard]] const LowerBounds& bounds() const { return bounds_; }
    [[nodiscard]] const WantedEnd& wanted_end(Index job) const { return wanted_[job]; }

    /// Null for a job that is not scheduled. The next four need one that is.
    [[nodiscard]] const ScheduledJob* row_of(Index job) const { return timeline_.row_of(job); }
    [[nodiscard]] Time earliest_end(Index job) const {
        return std::min(row_of(job)->work.to, bounds_.jobs[job].end);
    }
    [[nodiscard]] Time lateness(Index job) const {
        return std::max<Time>(0, row_of(job)->work.to - wanted_[job].time);
    }
    [[nodiscard]] Time unavoidable(Index job) const {
        return std::max<Time>(0, earliest_end(job) - wanted_[job].time);
    }

    /// Whether it misses a date of its own.
    [[nodiscard]] bool is_late(Index job) const {
        return wanted_[job].needed_by == kNone && lateness(job) > 0;
    }

    [[nodiscard]] std::optional<Overload> overload(Index job) const;

    /// The last things that a job waited for.
    [[nodiscard]] std::vector<Delay> last_waits(Index job, Time amount, const Depth& depth) const;

    /// What holds up a job and its earlier steps even with the plant to themselves: closed time and shifts,
    /// then a release or a delivery. The rest is the work itself, and stays `unavoidable`.
    [[nodiscard]] std::vector<Delay> unavoidable_waits(Index job, Time amount, Index most_steps) const;

    /// Replaces each wait for a predecessor by what that job lost, and so on back. Those that lie past
    /// the depth stay as they are.
    [[nodiscard]] std::vector<Delay> root_causes(const std::vector<Delay>& delays, Depth depth) const;

private:
    [[nodiscard]] Delay wait_for_release(Index job, Time amount) const;

    const Problem& problem_;
    TimeLimit* limit_;
    LowerBounds bounds_;
    LineTimeline timeline_;
    FlatArray<WantedEnd> wanted_;
    FlatArray<Readiness> readiness_;
    std::vector<LineWaits> waits_;  // by line
    FlatArray<Overload> queues_;    // by job, without the open time
};

}  // namespace swo::schedule
