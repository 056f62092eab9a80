#pragma once

#include "schedule/lines/memetic/exchange_descent.hpp"

namespace swo::schedule::independent {

/// Memetic search for one short line: a genetic algorithm whose children each get a local search.
///
/// On one line every job delays all that follow, good orders lie far apart, and annealing settles for the
/// first that it meets. A population keeps several. A child comes from an order crossover of two members, or
/// from a perturbation of one. When no child has been admitted for a long time, the search restarts with a
/// larger population. A child costs about n² bounds for n jobs, and n³ if it is promising.
class MemeticSearch {
public:
    /// It orders the jobs that the line now has, and begins with their present order.
    MemeticSearch(Plan& plan, Index line, search::Random& random);

    /// Whether these are its jobs, in any order.
    [[nodiscard]] bool has_jobs(const FlatArray<Index>& jobs) const;

    /// Goes on after the plan or its guidance has changed. The line must hold its jobs.
    void resume();

    /// Returns the work done.
    double step();

    struct Member {
        FlatArray<Index> jobs;
        Score score;  // the line's penalised cost
    };

    [[nodiscard]] const Member& best() const { return best_; }

private:
    [[nodiscard]] const Score& score() const { return plan_.line(line_).penalised; }
    void note_best();

    [[nodiscard]] bool is_full() const { return members_.count() >= size_; }
    void start_child();
    void begin_descent();
    void perturb(const FlatArray<Index>& parent);
    void cross(const FlatArray<Index>& one, const FlatArray<Index>& other);
    bool is_promising();
    void admit();
    void note_followers(const FlatArray<Index>& jobs, FlatArray<Index>& followers) const;

    Plan& plan_;
    Index line_;
    search::Random& random_;
    ExchangeDescent descent_;
    FlatArray<Member> members_;
    double size_;
    Index stagnation_ = 0;  // children in a row that found no place
    Cost usual_gain_ = 0;   // of the full descent over the quick one
    Member best_;

    // Of the present child.
    FlatArray<Index> jobs_;
    std::array<FlatArray<Index>, 2> followers_;  // by job, in each parent
    FlatArray<char> is_kept_;
    bool is_descending_ = false;
    Cost quick_cost_ = 0;
};

}  // namespace swo::schedule::independent
