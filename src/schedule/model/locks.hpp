#pragma once

#include "base/flat_array.hpp"

namespace swo::schedule {

struct Problem;

/// An order between two jobs, as one of them holds it: `job` is the other. It counts while both are on the
/// line of `owner`, which is one of the two. Jobs in one load are in any order that is asked.
struct LockedOrder {
    Index job;
    Index owner;
};

/// What planners have decided. A job's lock is broken if it is not on its line, or if an order that it owns
/// is reversed. Each job with a broken lock ranks as a released job does. All is empty without locks.
struct Locks {
    FlatArray<Index> lines;                      // by job
    FlatArray<FlatArray<LockedOrder>> precedes;  // by job: those that it must go before
    FlatArray<FlatArray<LockedOrder>> follows;   // the same orders, from their other ends
    /// Jobs whose line is gone or cannot make them, or whose route is ruled out. Every plan breaks their
    /// locks, so they count as having none above.
    FlatArray<Index> lost;

    /// kNone for a job without a lock.
    [[nodiscard]] Index line_of(Index job) const { return lines.empty() ? kNone : lines[job]; }
};

/// The part of compile() that reads `lock`.
void read_locks(Problem& problem);

}  // namespace swo::schedule
