#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "schedule/engine/line_change_price.hpp"
#include "schedule/engine/lower_bounds.hpp"
#include "schedule/engine/own_lines.hpp"
#include "schedule/lines/pricing/evaluator.hpp"
#include "schedule/model/timing.hpp"

namespace swo::schedule::independent {

/// A plan that is being worked on. Every placeable job is on one line or left out.
class Plan {
public:
    /// Starts with every job left out. Borrows both arguments.
    Plan(const Problem& problem, const LowerBounds& bounds);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const LowerBounds& bounds() const { return bounds_; }
    [[nodiscard]] Index line_count() const { return lines_.count(); }
    [[nodiscard]] const LinePlan& line(Index index) const { return lines_[index]; }

    /// kNone for a job that is left out.
    [[nodiscard]] Index line_of(Index job) const { return line_of_[job]; }

    /// The placeable jobs that are on no line.
    [[nodiscard]] const FlatArray<Index>& left_out() const { return left_out_; }

    [[nodiscard]] Time makespan() const;

    /// The true score, summed afresh.
    [[nodiscard]] Score score() const;

    /// The true score from running totals, which rounding can move a little.
    [[nodiscard]] Score running_score() const { return with_makespan(totals_.score); }

    /// Only its changes mean something, and only between two changes of the prices.
    [[nodiscard]] const Score& penalised() const { return totals_.penalised; }
    [[nodiscard]] const Guidance& guidance() const { return guidance_; }
    [[nodiscard]] std::int64_t priced() const { return evaluator_->priced(); }

    /// It also sums the running totals afresh, which clears their rounding errors. Not allowed during a
    /// trial.
    void guide(const Guidance& guidance);

    /// Changes the guidance's target alone, in time that does not grow with the jobs left out.
    void retarget(Time target);

    std::optional<Score> price(const Move& move, const Score& limit) {
        if (line_change_price_.rate > 0) return price_with_line_changes(move, limit);
        return evaluator_->price(lines_, guidance_, move, limit);
    }

    std::optional<Insertion> cheapest(const InsertionQuery& query, search::Random& random) {
        return evaluator_->cheapest(lines_, guidance_, line_change_price_, query, random);
    }

    /// Makes the move if it is within the limit, and then returns the change. Slots seen before are then out
    /// of date.
    std::optional<Score> try_move(const Move& move, const Score& limit) {
        const std::optional<Score> change = price(move, limit);
        if (change) apply(move, *change);
        return change;
    }

    /// `predicted` is what price() said, which debug builds hold it to.
    void apply(const Move& move, const Score& predicted);
    void insert(Index job, const Insertion& insertion);

    /// Puts a job at the end of a line that can make it, whatever that breaks.
    void append(Index job, Index line);
    void append(const FlatArray<Index>& jobs, Index line);

    /// Leaves out the jobs at `count` positions from `first`.
    void remove(Index line, Index first, Index count);

    void load(Index line, const FlatArray<Index>& jobs);
    void load(const Sequences& sequences);
    void clear();
    void copy_jobs(Index line, FlatArray<Index>& jobs) const;
    [[nodiscard]] Sequences sequences() const;

    /// Hides the jobs that are left out, each until it is admitted. They count for nothing meanwhile.
    void withhold_left_out();
    void admit(Index job);
    void admit_all();

    /// By line. It takes effect with the next guide().
    void set_price_factors(const FlatArray<Cost>& factors);

    /// It borrows the price's lines. Not allowed during a trial.
    void set_line_change_price(const LineChangePrice& price) { line_change_price_ = price; }

    /// Becomes equal to another plan of the problem, with its prices, and keeps to these lines. Of the jobs
    /// that are left out, it admits those that it may move. It copies a line only from where either plan has
    /// changed it since the last such call, after which the source must have called mark_unchanged().
    void catch_up_with(const Plan& source, const OwnLines& lines);

    /// Cuts a line back to what it shares with the same line of another plan, and writes the rest of that to
    /// `tail`. They are known to agree up to position `same`.
    void cut_back_to(const Plan& source, Index index, Index same, FlatArray<Index>& tail);

    /// The steps keep to these lines. The plan itself does not check that.
    [[nodiscard]] const OwnLines& own_lines() const { return own_lines_; }

    /// See LinePlan::unchanged.
    void mark_unchanged();

    /// Changes from here on can be taken back, until keep_trial() or undo_trial().
    void begin_trial();
    void keep_trial() { in_trial_ = false; }

    /// Keeps the trial if it has changed the penalised cost by no more than the limit, and then returns that
    /// change. Otherwise it undoes it.
    std::optional<Score> keep_trial_within(const Score& limit);
    void undo_trial();

private:
    struct Totals {
        Score score;  // without the makespan
        Score penalised;
    };

    struct Entry {
        Index job;
        Time duration;
    };

    /// What a line held after `keep`, last job first.
    struct SavedLine {
        Index index = kNone;
        Index keep = 0;
        std::uint64_t version = 0;
        FlatArray<Entry> entries;
    };

    std::optional<Score> price_with_line_changes(const Move& move, const Score& limit);
    [[nodiscard]] Score with_makespan(Score score) const;
    [[nodiscard]] Score left_out_score() const;
    void gather(const Edit& edit, FlatArray<Entry>& entries) const;
    void put(Index job, Index line, Index after);
    void before_change(Index index, Index keep);
    void save_for_trial(Index index, Index keep);
    void after_change(Index index, Index keep);
    void assign(Index job, Index line);

    const Problem& problem_;
    const LowerBounds& bounds_;
    std::unique_ptr<Evaluator> evaluator_;
    Guidance guidance_;
    LineChangePrice line_change_price_;
    OwnLines own_lines_;
    FlatArray<LinePlan> lines_;
    FlatArray<Index> line_of_;
    FlatArray<Index> left_out_;
    FlatArray<Index> place_in_left_out_;
    Score never_placed_;
    Totals totals_;
    std::uint64_t versions_ = 0;
    std::array<FlatArray<Entry>, 2> entries_;
    Sequences tails_;

    bool in_trial_ = false;
    Totals totals_before_trial_;
    std::uint64_t version_before_trial_ = 0;
    FlatArray<SavedLine> saved_lines_;  // never shrinks, so that its buffers are used again
    Index saved_count_ = 0;
    FlatArray<Index> place_in_saved_;
    FlatArray<std::pair<Index, Index>> saved_lines_of_;
};

}  // namespace swo::schedule::independent
