#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "schedule/advice/insertion.hpp"
#include "schedule/advice/time_limit.hpp"
#include "schedule/network/moves/propagation.hpp"

namespace swo::schedule {

/// Finds places for the steps of a new order in a plan whose other jobs keep their lines and their turns.
///
/// It is a beam search over the steps, run again and again with a wider beam. Every place is ranked by an
/// estimate, and the first few get a trial, which alone decides. Once a beam has had room for all that could
/// still win, the search is over. That is soon on a small plant; on a large one a fixed amount of work ends
/// it, or the time if there is more of that.
///
/// A step that keeps a tank or a line until a later one cannot be judged alone. Such an order is also put in
/// whole, by a Propagation, at times drawn at random.
///
/// In the second half of that time, the jobs that the order delays may also move, one by one or in a ripple.
/// What they save against the present plan is not counted, so none moves for a gain that has nothing to do
/// with the order.
class OrderSearch {
public:
    /// Borrows both. The order is the jobs that the present plan does not know.
    OrderSearch(PresentPlan& present, TimeLimit& limit);

    void run();

    /// The earliest end that harms no other job, or null.
    [[nodiscard]] const PlanAnswer* harmless() const { return harmless_ ? harmless_->answer.get() : nullptr; }

    /// The best plan that ends the order no later than that, or null.
    [[nodiscard]] const PlanAnswer* best() const;

private:
    enum class Goal { harmless, cheapest, soonest };

    /// How a plan does. Steps that have no place yet count with the least that they can come to.
    struct Standing {
        Score score;
        Time end = -kNever;   // of the order
        Time own_missed = 0;  // of its deadlines, pins and longest lags
    };

    struct Outcome {
        Standing standing;
        std::shared_ptr<const PlanAnswer> answer;
    };

    /// A plan with the first few steps in it.
    struct State {
        std::unique_ptr<coupled::CoupledPlan> plan;
        Standing standing;
    };

    struct Choice {
        std::size_t state;
        Insertion insertion;
        bool may_cycle;
        Standing standing;  // estimated, until it has had a trial
    };

    static bool is_better(Goal goal, const Standing& a, const Standing& b);

    void order_steps();
    bool on_each_route(const std::function<bool()>& search);
    Time draw_start(std::size_t tries);
    [[nodiscard]] bool has_order(const coupled::CoupledPlan& plan) const;
    void insert_whole_order(std::size_t width);
    void ripple_order(std::size_t width);
    void widen(const std::function<bool(std::size_t)>& round);
    bool insert_order(std::size_t width);
    [[nodiscard]] Time harmless_end() const { return harmless_ ? harmless_->standing.end : kNever; }
    bool should_stop();
    bool search(Goal goal, std::size_t width, Time not_before);
    std::vector<Choice> list_choices(Goal goal, std::vector<State>& states, Index job, Time not_before);
    bool choose(Goal goal, std::size_t width, std::vector<State>& states, std::vector<Choice>& choices);
    Standing standing_of(const coupled::CoupledPlan& plan, const Score& change);
    [[nodiscard]] bool can_win(Goal goal, const Standing& standing) const;
    [[nodiscard]] const Outcome* cheapest() const;
    void note(const coupled::CoupledPlan& plan, const Standing& standing);
    void move_delayed_jobs(State& state);
    bool try_move(State& state, Index job, Index line, Index position);

    PresentPlan& present_;
    TimeLimit& limit_;
    FlatArray<Index> steps_;  // each after those that it needs
    FlatArray<Span> least_times_;
    search::Random random_{0};
    coupled::Propagation propagation_{present_.planner(), random_, true};
    std::optional<coupled::CoupledPlanner> rippled_;
    std::int64_t work_ = 0;
    double seconds_kept_ = 0;   // for the search that follows
    bool is_optional_ = false;  // the present round may be given up for lack of time
    std::optional<Outcome> harmless_;
    std::vector<Outcome> outcomes_;  // none both ends later and scores worse than another
};

}  // namespace swo::schedule
