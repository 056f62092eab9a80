#pragma once

#include "schedule/engine/lower_bounds.hpp"

namespace swo::schedule {

/// For a plan that grows at the ends of its lines: says when a pinned job, or a step before one, must go in.
/// A pin that came after all other jobs would push back the rest of its line, and with it the pins there.
class PinQueue {
public:
    /// Borrows both.
    PinQueue(const Problem& problem, const LowerBounds& bounds);

    /// Such a job for which it would be too late after this one, or kNone. It names each once for a line.
    /// `free_of` gives the time at which a line's present jobs end.
    template <class FreeOf>
    Index next_before(Index job, FreeOf free_of) {
        if (lines_.empty()) return kNone;
        for (const Index line : problem_.eligibility.lines_of(job)) {
            FlatArray<Entry>& waiting = lines_[line];
            if (waiting.empty() || waiting.back().start >= end_after(job, line, free_of(line))) continue;
            const Index next = waiting.back().job;
            waiting.pop_back();
            return next;
        }
        return kNone;
    }

private:
    struct Entry {
        Time start;  // at the latest
        Index job;
    };

    [[nodiscard]] Time end_after(Index job, Index line, Time free) const;

    const Problem& problem_;
    const LowerBounds& bounds_;
    FlatArray<FlatArray<Entry>> lines_;  // the latest first. It is empty without pins
};

}  // namespace swo::schedule
