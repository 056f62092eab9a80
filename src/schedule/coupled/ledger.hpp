#pragma once

#include <algorithm>
#include <compare>

#include "base/flat_array.hpp"
#include "schedule/model/open_time.hpp"

namespace swo::schedule {

/// A job's place in the one order in which a coupled plan is timed. Keys are kept near the jobs' starts, so
/// a job can be put between two others without renumbering any.
struct Turn {
    double key = 0;
    Index job = kNone;

    auto operator<=>(const Turn&) const = default;
};

/// A claim on a resource by a job or by its changeover.
struct Holding {
    Time wanted_from;  // when it would have begun, had the resource been free
    Span span;
    Amount amount;
    Turn turn;
    bool for_setup;
    Time reach = 0;  // the latest end among this and the holdings before it
};

/// Who holds one resource when. A job yields only to holders whose turn comes before its own, so a change
/// is felt only by later turns that overlap it, and can be passed on without retiming the rest of the plan.
class Ledger {
public:
    explicit Ledger(Amount capacity = 0) : capacity_(capacity) {}

    void add(const Holding& holding);
    void remove(const Holding& holding);

    /// The same as both, in time that grows only with the distance moved.
    void replace(const Holding& old, const Holding& holding);
    void clear() { holdings_.clear(); }

    template <class Visit>
    void for_each_turn(Visit visit) {
        for (Holding& holding : holdings_) visit(holding.turn);
    }

    /// Visits each holding that overlaps the span, or waits during it.
    template <class Visit>
    void for_each_near(Span span, Visit visit) const {
        for (Index i = first_wanted_from(span.to) - 1; i >= 0 && holdings_[i].reach > span.from; --i) {
            if (holdings_[i].span.to > span.from) visit(holdings_[i]);
        }
    }

    /// The holders at a moment of overdraft: the one that lets go first, and the one that began last.
    struct Clash {
        const Holding* first_to_end = nullptr;
        const Holding* last_to_begin = nullptr;
    };

    /// Whether `amount` more is to be had throughout the span, against other jobs whose turn is before
    /// `before`. The pointers are null if it is.
    [[nodiscard]] Clash clash(Span span, Amount amount, Index job, Turn before) const;

private:
    [[nodiscard]] Index first_wanted_from(Time time) const {
        const auto found =
            std::partition_point(holdings_.begin(), holdings_.end(),
                                 [time](const Holding& holding) { return holding.wanted_from < time; });
        return static_cast<Index>(found - holdings_.begin());
    }

    [[nodiscard]] Index index_of(const Holding& holding) const;
    void mend_reach(Index first, Index last);

    Amount capacity_;
    FlatArray<Holding> holdings_;  // by `wanted_from`
    mutable FlatArray<const Holding*> rivals_;
};

}  // namespace swo::schedule
