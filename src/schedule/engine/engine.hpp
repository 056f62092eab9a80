#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "schedule/engine/acceptance.hpp"
#include "schedule/engine/floors.hpp"
#include "schedule/engine/plan_answer.hpp"
#include "search/cycle.hpp"

namespace swo::schedule {

/// The score of the best plan that an engine has been in.
struct Record {
    Score score;
    Time makespan = 0;
};

/// What a unit of time is worth to the jobs that wait for it, on average over a plan.
struct TimeWorth {
    Cost line = 0;
    Cost setup = 0;  // on top of that, through the resources that a changeover holds

    [[nodiscard]] TimeWorth times(double factor) const { return {line * factor, setup * factor}; }
};

/// One plan under work, the steps that suit its kind of problem, and the best state it has been in. The
/// searches are written against this, and so serve independent and coupled lines alike. Every step that ends
/// in a whole plan offers it as the best.
class Engine : public search::Constructor {
public:
    /// How construct() goes about it.
    enum class Style {
        published,  // every position, by cost alone, and then the published improvements
        guided,     // for a good start, at a cost that stays small on large problems
    };

    /// A plan in this order, in about the time it took to read the problem. False if the budget ran out.
    virtual bool build_quickly(const FlatArray<Index>& order, const search::Budget& budget) = 0;

    /// Keeps as much of the seed's plan as still holds, and puts the other jobs in, in this order.
    virtual void repair(const Seed& seed, const FlatArray<Index>& order) = 0;

    // False if the budget ran out, which leaves the plan incomplete.
    virtual bool load(const PlanAnswer& answer, const search::Budget& budget) = 0;
    virtual bool load_best(const search::Budget& budget) = 0;

    /// True if it has shown that no plan beats the best. Leaves the plan in any state.
    virtual bool prove_optimal(const search::Budget& /*budget*/) { return false; }

    /// It holds for improve() and for whatever is built from here on.
    virtual void guide(const Guidance& guidance) = 0;

    /// A fixed amount of work on the plan, about a tenth of a millisecond.
    virtual void improve(const Acceptance& acceptance, search::Priorities& priorities) = 0;

    /// Empties the plan, to build it anew from start to end, if that is a better way to spend so many
    /// iterations.
    virtual bool begin_sweep(double /*iterations*/, bool /*heeds_blame*/) { return false; }

    /// In place of improve(): takes the sweep this far, and at 1 ends it. False if the budget ran out.
    virtual bool sweep(double /*share*/, search::Priorities& /*priorities*/,
                       const search::Budget& /*budget*/) {
        return true;
    }

    /// Adds, for some jobs drawn at random, how much worse their second-best place is than their present one.
    virtual void sample_regrets(FlatArray<Cost>& regrets) = 0;

    [[nodiscard]] virtual TimeWorth time_worth() const = 0;

    [[nodiscard]] virtual Score score() const = 0;
    [[nodiscard]] virtual Time line_end(Index line) const = 0;

    /// Writes a line's present jobs, and returns their cost, if lines have one of their own.
    virtual Cost copy_line(Index /*line*/, FlatArray<Index>& /*jobs*/) const { return 0; }

    /// Moves and places priced so far.
    [[nodiscard]] virtual std::int64_t priced() const = 0;

    [[nodiscard]] const std::optional<Record>& record() const { return record_; }
    [[nodiscard]] std::optional<search::Rank> best_rank() const {
        return record_ ? std::optional(record_->score.rank()) : std::nullopt;
    }
    [[nodiscard]] std::shared_ptr<PlanAnswer> answer(const FlatArray<Index>& priorities, bool warm) const;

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

/// Makes an engine, which borrows the arguments.
using EngineFactory = std::unique_ptr<Engine> (*)(const Problem& problem, const Floors& floors,
                                                  Engine::Style style, search::Random& random);

/// The guidance under which whole plans are built.
Guidance building_guidance(const Problem& problem, const TimeWorth& worth = {});

}  // namespace swo::schedule
