#pragma once

#include <memory>
#include <optional>

#include "schedule/engine/lower_bounds.hpp"
#include "schedule/engine/plan_answer.hpp"
#include "search/cycle.hpp"

namespace swo::schedule {

/// The score of the best plan that a planner has been in.
struct Record {
    Score score;
    Time makespan = 0;
};

/// One plan under work, the ways to build it that suit its kind of problem, and the best state it has been
/// in. The first plan and the published method are written against this, and so serve independent and coupled
/// lines alike. Every step that ends in a whole plan offers it as the best.
class Planner : public search::Constructor {
public:
    /// How construct() goes about it.
    enum class Style {
        published,  // every position, by cost alone, and then the published improvements
        guided,     // for a good start, at a cost that stays small on large problems
    };

    /// A plan in this order, in about the time it took to read the problem. False if the budget ran out.
    virtual bool build_quickly(const FlatArray<Index>& order, const search::Budget& budget) = 0;

    /// Keeps as much of the seed's plan as still holds, and puts the other jobs in, in this order. The budget
    /// cuts short only the search for a better repair.
    virtual void repair(const Seed& seed, const FlatArray<Index>& order, const search::Budget& budget) = 0;

    /// False if the budget ran out, which leaves the plan incomplete.
    virtual bool load(const PlanAnswer& answer, const search::Budget& budget) = 0;

    /// Goes back to the best plan, with the same result.
    virtual bool load_best(const search::Budget& budget) = 0;

    /// Call it after the rates of the problem's jobs have changed, and then load a plan. The record means
    /// nothing from then on.
    virtual void reread_rates() {}

    /// Keeps the plan if it is the best so far.
    virtual void offer() = 0;

    /// It holds for whatever is built from here on.
    virtual void guide(const Guidance& guidance) = 0;

    /// What it would cost the jobs behind if a line lost a unit of time, on average over the plan.
    [[nodiscard]] virtual Cost shadow_price() const = 0;

    [[nodiscard]] virtual Score score() const = 0;

    /// The same from running totals, which is quicker. Rounding can move it a little.
    [[nodiscard]] virtual Score running_score() const = 0;

    /// Writes the present plan as load() takes it, and the ends of the jobs in it, by job.
    virtual void copy_present(PlanAnswer& answer, FlatArray<Time>& ends) const = 0;

    /// kNone for a job that is left out.
    [[nodiscard]] virtual Index line_of(Index job) const = 0;

    /// Writes a line's present jobs, and returns their cost, if lines have one of their own.
    virtual Cost copy_line(Index /*line*/, FlatArray<Index>& /*jobs*/) const { return 0; }

    [[nodiscard]] const std::optional<Record>& record() const { return record_; }
    [[nodiscard]] std::optional<search::Rank> best_rank() const {
        return record_ ? std::optional(record_->score.rank()) : std::nullopt;
    }
    [[nodiscard]] std::shared_ptr<PlanAnswer> answer(const FlatArray<Index>& priorities, bool warm) const;

    /// The same for a plan that moves have made, and not these priorities.
    [[nodiscard]] std::shared_ptr<PlanAnswer> searched_answer(const FlatArray<Index>& priorities) const {
        std::shared_ptr<PlanAnswer> plan = answer(priorities, true);
        plan->has_local_priorities = true;
        return plan;
    }

protected:
    /// Takes a plan's score as the record if it is whole and beats the present one.
    template <class AnyPlan>
    bool is_new_record(const AnyPlan& plan) {
        if (record_ && !(plan.running_score() < record_->score)) return false;
        const Score exact = plan.score();
        if (exact.is_broken() || (record_ && !exact.rank().beats(record_->score.rank()))) return false;
        record_ = {exact, plan.makespan()};
        return true;
    }

    virtual void write_best(PlanAnswer& answer) const = 0;

private:
    std::optional<Record> record_;
};

/// The guidance under which whole plans are built.
Guidance building_guidance(const Problem& problem, Cost shadow_price = 0);

}  // namespace swo::schedule
