#pragma once

// A planner's changes to a plan: the sequences that she wants, the rules that may forbid them, and the locks
// that keep them.

#include <optional>
#include <string>
#include <vector>

#include "schedule/model/editor.hpp"
#include "schedule/precedent.hpp"

namespace swo::schedule {

/// A row of a dispatch list. Its line is empty if the job is left out.
struct ListedJob {
    std::string job;
    std::string line;
    std::string place;  // for messages
};

class Rearrangement {
public:
    /// Borrows the problem, which `plan` must be for.
    Rearrangement(const Problem& problem, Precedent plan);

    /// Puts a job on a line, directly before another job or else last.
    void move(const std::string& job, const std::string& line, const std::optional<std::string>& before);

    /// Gives the listed jobs their lines, and the order of their rows. The others stay behind the jobs that
    /// they followed. The fewest moves that explain the difference count as hers.
    void follow(const std::vector<ListedJob>& rows);

    /// Counts a job as put where it is.
    void adopt(const std::string& job);

    /// The plan to repair. Fails with the rule that forbids it, if that can be told without timing it.
    [[nodiscard]] Precedent wanted() const;

    /// Locks each moved job to its line, and to its order against the jobs that it was moved past. Older
    /// locks give way. Returns the jobs whose locks it has changed.
    std::vector<std::string> lock(Editor& editor) const;

    /// Fails, with the reason, unless the repaired plan is the one that she wants. Its problem has the same
    /// jobs and lines.
    void confirm(const Solution& repaired) const;

    /// The jobs that are on a line that has changed.
    [[nodiscard]] std::vector<std::string> jobs_on_changed_lines() const;

private:
    struct Position {
        Index line = kNone;
        Index turn = 0;
    };

    [[nodiscard]] FlatArray<Position> positions_in(const Sequences& sequences) const;
    [[nodiscard]] std::string name_of(Index job) const;
    [[nodiscard]] Index waiting_job(const std::string& id) const;
    void check_line(Index job, Index line) const;
    void check_changeovers(Index line) const;
    [[nodiscard]] FlatArray<Time> starts_in_order() const;
    [[noreturn]] void refuse_circle(const FlatArray<Index>& waits_for) const;
    [[nodiscard]] LockSpec lock_for(Index job, const FlatArray<Position>& now) const;
    void put_back_unlisted(const FlatArray<char>& is_listed);

    const Problem& problem_;
    Precedent plan_;
    FlatArray<Index> old_lines_;     // by job, in `plan_`
    Sequences present_;              // without running jobs
    FlatArray<Position> positions_;  // in those
    Sequences wanted_;
    FlatArray<Index> moved_;
};

}  // namespace swo::schedule
