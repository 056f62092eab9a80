#pragma once

#include <limits>

#include "schedule/coupled/ledger.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// The time during which some work holds its resources.
struct Claim {
    Time wanted_from = 0;
    Span span;

    [[nodiscard]] bool is_empty() const { return span.from == span.to; }
    bool operator==(const Claim&) const = default;
};

/// All that one job holds. Without a line it holds nothing.
struct Booking {
    Index line = kNone;
    double key = 0;
    Claim setup;
    Claim work;

    bool operator==(const Booking&) const = default;
};

/// The ledgers of all resources, with the running jobs already in them.
class ResourceBook {
public:
    static constexpr Turn kFirstTurn{-std::numeric_limits<double>::infinity(), 0};  // of running jobs
    static constexpr Turn kLastTurn{std::numeric_limits<double>::infinity(), 0};

    explicit ResourceBook(const Problem& problem);

    void clear();
    void rebook(Index job, const Booking& old, const Booking& booking);

    /// Gives each holder that is not running the key that `key_of` says.
    template <class KeyOf>
    void rekey(KeyOf key_of) {
        for (Ledger& ledger : ledgers_) {
            ledger.for_each_turn([&](Turn& turn) {
                if (turn.key != kFirstTurn.key) turn.key = key_of(turn.job);
            });
        }
    }

    /// Some work, and where it fits.
    struct Work {
        const OpenTime& hours;
        const Needs& needs;
        Time length;
        bool whole;
    };

    struct Fit {
        Claim claim;
        Moment end;
        const Holding* waited_for = nullptr;
    };

    /// The earliest that work of some length can be done, yielding to earlier turns.
    [[nodiscard]] Fit earliest(const Work& work, Moment from, Turn turn) const;

    /// The latest that it can be done by `limit`, yielding to everyone. It is known to fit at `present`.
    [[nodiscard]] Span latest(const Work& work, Time limit, Index job, Span present) const;

    /// Calls `wake` with each later turn that may have to move because a job's booking changed.
    template <class Wake>
    void for_each_affected(Index job, const Booking& old, const Booking& booking, Wake wake) const {
        const auto tell = [&](const Booking& side, bool freed) {
            for_each_claim(job, side, [&](const Need& need, const Claim& claim, bool for_setup) {
                const Booking& other = freed ? booking : old;
                if (other.line == side.line && other.key == side.key &&
                    (for_setup ? other.setup : other.work).span == claim.span) {
                    return;
                }
                ledgers_[need.resource].for_each_near(claim.span, [&](const Holding& holding) {
                    const bool minds =
                        freed ? holding.wanted_from < holding.span.from : holding.span.from < claim.span.to;
                    if (minds && Turn{side.key, job} < holding.turn) wake(holding.turn.job);
                });
            });
        };
        tell(old, true);
        tell(booking, false);
    }

private:
    template <class Visit>
    void for_each_claim(Index job, const Booking& booking, Visit visit) const {
        if (booking.line == kNone) return;
        if (!booking.setup.is_empty()) {
            for (const Need& need : problem_.coupling.setup_needs[booking.line]) {
                visit(need, booking.setup, true);
            }
        }
        if (!booking.work.is_empty()) {
            for (const Need& need : problem_.coupling.job_needs[job]) visit(need, booking.work, false);
        }
    }

    const Problem& problem_;
    FlatArray<Ledger> ledgers_;
};

}  // namespace swo::schedule
