#pragma once

#include "schedule/model/load_totals.hpp"
#include "schedule/network/plan/resource_book.hpp"

namespace swo::schedule::coupled {

/// What some jobs amount to if a line makes them together. On most lines that can only be one job.
class Load {
public:
    /// Borrows the book, which keeps the joint needs.
    Load(const ResourceBook& book, Index line, Index job, Index mode)
        : book_(book),
          problem_(book.problem()),
          line_(line),
          first_(job),
          totals_(LoadTotals::of(problem_, line, job, mode)),
          needs_(&problem_.needs_of(job, mode)) {}

    /// For a batch line. False if the job does not fit, which changes nothing.
    bool take(Index job, Index mode) {
        if (problem_.load_keys.of(job, line_) != problem_.load_keys.of(first_, line_)) return false;
        LoadTotals totals = totals_;
        totals.add(problem_, line_, job, mode);
        if (!totals.fits(problem_.lines[line_])) return false;
        totals_ = totals;
        needs_ = &book_.joint_needs(*needs_, problem_.needs_of(job, mode));
        return true;
    }

    [[nodiscard]] Index crew() const { return totals_.crew; }
    [[nodiscard]] ResourceBook::Work work() const {
        return {problem_.hours_with(totals_.crew, line_), *needs_, totals_.duration, totals_.is_whole};
    }

private:
    const ResourceBook& book_;
    const Problem& problem_;
    Index line_;
    Index first_;
    LoadTotals totals_;
    const Needs* needs_;
};

}  // namespace swo::schedule::coupled
