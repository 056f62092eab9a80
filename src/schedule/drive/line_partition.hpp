#pragma once

#include <functional>
#include <span>

#include "schedule/engine/own_lines.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// Splits the lines into groups of about equal work, between which few jobs could move: greedy graph growing.
///
/// Each group starts from a random line. The group with the fewest jobs then takes the line that its jobs
/// could go on most often, compared with those of the other groups. So lines that make the same products
/// mostly stay together, as do those of one stage, and yet each partition differs from the last. It takes a
/// pass over the jobs, and one over the lines for each line.
class LinePartition {
public:
    explicit LinePartition(const Problem& problem)
        : problem_(problem), jobs_by_line_(problem.lines.count()) {}

    /// `line_of` gives kNone for a job that is left out.
    void draw(Index groups, std::span<const Index> jobs, const std::function<Index(Index)>& line_of,
              search::Random& random);

    [[nodiscard]] const FlatArray<LineGroup>& groups() const { return groups_; }

private:
    void add_line(Index group, Index line, search::Random& random);

    const Problem& problem_;
    FlatArray<FlatArray<Index>> jobs_by_line_;
    FlatArray<Index> free_lines_;
    FlatArray<LineGroup> groups_;
    FlatArray<FlatArray<Index>> votes_;  // by group, then line: how many of the group's jobs could go there
    FlatArray<Index> all_votes_;
};

}  // namespace swo::schedule
