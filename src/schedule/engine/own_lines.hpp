#pragma once

#include "schedule/model/eligibility.hpp"
#include "search/random.hpp"

namespace swo::schedule {

/// The lines that a search may change. Those are all, unless it is one thread of a SharedPlan.
struct OwnLines {
    FlatArray<char> is_own;  // by line; empty for all
    Index turn = 0;          // drawn for each partition, so that a job that is left out changes hands

    [[nodiscard]] bool are_all() const { return is_own.empty(); }
    [[nodiscard]] bool contain(Index line) const { return are_all() || is_own[line] != 0; }

    /// One of these lines, of which at least one must be own. `present` is where the job is, or kNone. It is
    /// drawn about as seldom as it would be among all, so that moves between lines keep their share.
    Index draw(const FlatArray<Index>& lines, Index present, search::Random& random) const {
        Index line = random.among(lines);
        for (Index draws = 1; !contain(line) || (line == present && draws > 1 && draws <= 2 * lines.count());
             ++draws)
            line = random.among(lines);
        return line;
    }

    /// The line whose owner may move a job. `line` is where the job is, or kNone. So only one thread can put
    /// in a job that is left out.
    [[nodiscard]] Index owning_line(const Eligibility& eligibility, Index job, Index line) const {
        if (line != kNone) return line;
        const FlatArray<Index>& lines = eligibility.lines_of(job);
        return lines[(job + turn) % lines.count()];
    }

    [[nodiscard]] bool may_move(const Eligibility& eligibility, Index job, Index line) const {
        return are_all() || contain(owning_line(eligibility, job, line));
    }
};

/// Some lines, and the jobs under work that belong to them.
struct LineGroup {
    OwnLines lines;
    FlatArray<Index> jobs;
};

}  // namespace swo::schedule
