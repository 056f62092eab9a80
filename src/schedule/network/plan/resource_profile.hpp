#pragma once

#include <algorithm>

#include "base/flat_array.hpp"
#include "schedule/model/open_time.hpp"

namespace swo::schedule::coupled {

/// How much of one resource is in use over time, and by whom.
///
/// It is a sorted array of the moments at which a job takes or returns some, each with the use from then on.
/// A removed entry stays as a hole, and a new one takes the nearest hole. Moving a booking therefore costs
/// time in the distance moved, not in the length of the plan.
class ResourceProfile {
public:
    ResourceProfile() { clear(); }

    void clear();
    void add(Span span, Amount amount, Index job);

    /// Returns a job that takes the resource just as this one returned it, or kNone.
    Index remove(Span span, Amount amount, Index job);

    /// Why some work does not fit: the time to try next, and the job that is in the way until then.
    struct Conflict {
        Time time = 0;
        Index job = kNone;
    };

    /// Whether at most `room` is in use throughout the span. If not, no work that starts between the span's
    /// start and the conflict's time fits either.
    [[nodiscard]] Conflict conflict_ahead(Span span, Amount room) const;

    /// The same, after `displace(job, time)` has been offered the jobs that have some at a time when there is
    /// no room, and took it from `since` on. It must cancel the job's booking if it returns true.
    template <class Displace>
    Conflict claim(Span span, Amount room, Time since, Displace displace) {
        constexpr Index kMostAsked = 64;
        const auto displace_one = [&](Index last) {
            const Time time = std::max(span.from, events_[last].time);
            for (Index index = last;
                 events_[index].time >= since && events_[index].used > 0 && last - index < kMostAsked;
                 --index) {
                const Event& event = events_[index];
                if (event.is_take && event.job != kNone && displace(event.job, time)) return true;
            }
            return false;
        };
        // A cancelled booking leaves holes, so the events keep their places.
        for (Index index = found_ = last_until(span.from); events_[index].time < span.to; ++index) {
            while (events_[index].used > room && events_[index + 1].time != events_[index].time) {
                if (!displace_one(index)) return next_return(index);
            }
        }
        return {};
    }

    /// The same backwards: no work that ends between the conflict's time and the span's end fits.
    [[nodiscard]] Conflict conflict_behind(Span span, Amount room) const;

private:
    struct Event {
        Time time;
        Amount used;   // from here on
        Index job;     // kNone for a hole
        bool is_take;  // returns come first among equal times, so `used` never overstates
    };

    /// The last event at or before a time.
    [[nodiscard]] Index last_until(Time time) const;
    [[nodiscard]] Conflict next_return(Index index) const;
    Index insert(Index before, Time time, Index job, bool is_take);
    [[nodiscard]] Index find(Time time, Index job, bool is_take) const;

    FlatArray<Event> events_;  // between two sentinels
    Index holes_ = 0;
    mutable Index found_ = 0;  // by the last search for a conflict; only a hint
};

}  // namespace swo::schedule::coupled
