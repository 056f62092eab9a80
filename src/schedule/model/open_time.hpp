#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "base/flat_array.hpp"
#include "schedule/model/units.hpp"

namespace swo::schedule {

struct Span {
    Time from = 0;
    Time to = 0;

    bool operator==(const Span&) const = default;
};

/// A time on one line, with the first open stretch that does not end before it. Work moves along a line
/// in small steps, so carrying the stretch makes nearly every calendar question a single comparison.
struct Moment {
    Time time = 0;
    Index stretch = 0;
};

/// When one line can work, and the arithmetic of working in it.
///
/// An endless stretch is imagined after the last real one. Every question therefore has an answer, and
/// work that the line cannot do shows as an end later than last_open(). Copies share their stretches.
class OpenTime {
public:
    /// Always open.
    OpenTime() : OpenTime({{-kNever, kNever}}, -kNever) {}

    /// `spans` rise, and neither touch nor begin before `now`.
    OpenTime(const std::vector<Span>& spans, Time now);

    [[nodiscard]] Time last_open() const { return last_open_; }
    [[nodiscard]] Index stretch_count() const { return all_->count() - 1; }
    [[nodiscard]] Moment at(Time time) const { return wait({time, 0}, time); }

    /// The closed time that has passed, counted up to the next open moment.
    [[nodiscard]] Time closed_before(Moment moment) const { return stretches_[moment.stretch].closed_before; }

    /// The first open moment at or after this one.
    [[nodiscard]] Time next_open(Moment moment) const {
        const Stretch& stretch = stretches_[moment.stretch];
        return moment.time < stretch.to ? std::max(moment.time, stretch.from)
                                        : stretches_[moment.stretch + 1].from;
    }

    /// A clock that runs only while the line is open.
    [[nodiscard]] Time worked(Moment moment) const {
        const Stretch& stretch = stretches_[moment.stretch];
        return std::max(moment.time, stretch.from) - stretch.closed_before;
    }

    /// The later of the two.
    [[nodiscard]] Moment wait(Moment moment, Time until) const {
        const Time time = std::max(moment.time, until);
        return {time, seek(moment.stretch, [time](const Stretch& stretch) { return time <= stretch.to; })};
    }

    /// When work that begins as soon as it can after `moment` is complete. It pauses in closed time.
    [[nodiscard]] Moment finish(Moment moment, Time work) const {
        if (work == 0) return moment;
        const Time goal = worked(moment) + work;
        const Index index = seek(moment.stretch, [goal](const Stretch& stretch) {
            return goal + stretch.closed_before <= stretch.to;
        });
        return {goal + stretches_[index].closed_before, index};
    }

    /// The same for work that, if `whole`, must fit in one stretch.
    [[nodiscard]] Moment finish(Moment moment, Time work, bool whole) const {
        return whole && work > 0 ? finish_whole(moment, work) : finish(moment, work);
    }

    /// The first moment from this one on at which work can begin so as to end no sooner than `end`.
    [[nodiscard]] Moment wait_to_end_at(Moment moment, Time end, Time work, bool whole) const {
        if (whole || work == 0 || end - work <= moment.time) return wait(moment, end - work);
        const Time spare = worked(wait(moment, end - 1)) + 1 - work - worked(moment);
        return spare > 0 ? finish(moment, spare) : moment;
    }

    /// The closed time that work could span, if it ended at `end` or up to `work` open units sooner.
    [[nodiscard]] Time closed_within(Moment end, Time work) const {
        const Time goal = worked(end) - work;
        Index index = end.stretch;
        while (index > 0 && goal + stretches_[index].closed_before <= stretches_[index].from) --index;
        return closed_before(end) - stretches_[index].closed_before;
    }

    /// The latest that work can begin and end so as to be complete by `limit`. There must be room for it.
    [[nodiscard]] Span latest_before(Time limit, Time work, bool whole) const;

    /// The open parts of a span.
    [[nodiscard]] std::vector<Span> open_parts(Span span) const;

    /// Visits them in turn, until `visit` returns true.
    template <class Visit>
    void visit_open_parts(Span span, Visit visit) const {
        for (Index index = at(span.from).stretch; index < stretch_count(); ++index) {
            const Stretch& stretch = stretches_[index];
            if (stretch.from >= span.to) return;
            const Span part{std::max(span.from, stretch.from), std::min(span.to, stretch.to)};
            if (part.from < part.to && visit(part)) return;
        }
    }

private:
    struct Stretch {
        Time from;
        Time to;
        Time closed_before;
        Time longest_ahead;  // among this and the later real stretches
    };

    /// The first stretch from `index` on that `reaches`; all later ones must too.
    template <class Test>
    [[nodiscard]] Index seek(Index index, Test reaches) const {
        for (const Index near = index + 4; index < near; ++index) {
            if (reaches(stretches_[index])) return index;
        }
        const auto found = std::partition_point(stretches_ + index, stretches_ + all_->count(),
                                                [&](const Stretch& stretch) { return !reaches(stretch); });
        return static_cast<Index>(found - stretches_);
    }

    [[nodiscard]] Moment finish_whole(Moment moment, Time work) const;

    std::shared_ptr<const FlatArray<Stretch>> all_;
    const Stretch* stretches_ = nullptr;  // their first, for the inner loops
    Time last_open_;
};

/// The latest start of work that must be complete by `end`, which may be kNever. Time before `now` counts as
/// open, so there always is an answer.
Time latest_start(const OpenTime& hours, Time now, Time end, Time work);

}  // namespace swo::schedule
