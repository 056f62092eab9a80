#pragma once

#include "schedule/network/plan/placer.hpp"
#include "search/budget.hpp"

namespace swo::schedule::coupled {

/// Builds coupled plans by insertion. When a job's turn comes before its predecessors', they go in first,
/// and so do jobs that make a material which it lacks.
class CoupledBuilder {
public:
    enum class Care {
        quick,     // near the ends of the lines, so that little is retimed
        thorough,  // every position
    };

    CoupledBuilder(CoupledPlan& plan, Sensitivity& sensitivity, Placer& placer)
        : plan_(plan), sensitivity_(sensitivity), placer_(placer), states_(plan.network().job_count()) {}

    /// Puts in the jobs that are left out, frozen ones first. False if the budget ran out.
    bool complete(const FlatArray<Index>& order, Care care, const search::Budget& budget);

    /// The same, quickly, for the required jobs alone. Which optional ones are in has been decided.
    bool complete_required(const FlatArray<Index>& order, const search::Budget& budget);

    /// Begins a plan that is built job by job, in about this order. False if the budget ran out.
    bool place_frozen(const FlatArray<Index>& order, const search::Budget& budget);

    /// Tries a job once, at so many positions from the ends of its lines.
    void place_with_predecessors(Index job, Index positions);

    /// Puts a job at the end of its line in a draft, if it has one.
    bool try_append(Index job, const Draft& draft);

    /// Replaces the plan by the jobs of a draft, timed in its order. Each goes as early as it can, but not
    /// before its restraint. A job that cannot stay is left out, unless a later one needs it. False if the
    /// budget ran out.
    bool replay(const Draft& draft, const search::Budget& budget);

    /// As replay(), but a step whose predecessors have become late lets the jobs behind it go first, and
    /// a job that cannot stay, or has no line in the draft, goes where it is cheapest at that time.
    /// `starts`, by job, are those of the plan that the draft is from. False if no step had to.
    bool replay_without_blocking(const Draft& draft, const FlatArray<Restraint>& starts);

    /// Among the jobs last analyzed, moves up those that were held back and no longer need be.
    void close_gaps();

private:
    enum class State : char { untried, pending, tried };
    enum class Lags { kept, missed };  // the longest ones, by pulling or not

    bool complete(const FlatArray<Index>& order, const FlatArray<Index>& makers, Care care,
                  const search::Budget& budget);
    void begin_pass(const FlatArray<Index>& order);
    [[nodiscard]] bool is_open(Index job) const;
    Index next_maker(Index job);
    template <class Place>
    void in_order_of_need(Index job, Place place);
    void put_back(Index job, const Draft& draft, bool seeks_place);
    [[nodiscard]] bool would_block(Index job, Index line, Time old_start) const;
    bool try_best_places(Index job);
    bool place(Index job, Index positions, bool spares_links);
    bool place_with_needs(Index job, Care care);
    bool try_insert(Index job, const Slot& slot, const Draft* draft, const Score& limit, Lags lags);
    bool keep_within(const Score& limit, bool may_cycle);
    bool try_behind_others(Index job, const Draft& draft);
    bool try_checked(Index job, const Opening& opening);
    bool try_line_ends(Index job);
    bool try_opening(Index job, const Opening& opening, const Score& limit);

    CoupledPlan& plan_;
    Sensitivity& sensitivity_;
    Placer& placer_;
    // Of the present pass.
    FlatArray<State> states_;
    FlatArray<Index> pending_;
    FlatArray<Index> placed_;             // for the sake of one job
    FlatArray<FlatArray<Index>> makers_;  // by material, in the pass's order
    FlatArray<Index> next_makers_;
    std::int64_t timed_in_pass_ = 0;  // by insertions
    std::int64_t far_work_ = 0;       // for places far from the lines' ends
};

}  // namespace swo::schedule::coupled
