#pragma once

#include <array>

#include "schedule/network/plan/coupled_planner.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

/// A schedule of a Shop's tasks.
struct ShopSchedule {
    FlatArray<Index> order;  // the tasks, each after those before it on its line and in its order
    FlatArray<Index> lines;
    FlatArray<Index> modes;  // empty if the plan is to choose them
    FlatArray<Time> starts;
    FlatArray<Time> ends;
    Time makespan = 0;
    Cost cost = 0;

    void set_count(Index tasks) {
        for (FlatArray<Index>* array : {&order, &lines}) array->set_count(tasks);
        for (FlatArray<Time>* array : {&starts, &ends}) array->set_count(tasks);
    }
};

/// The part of a plan that is free to move, as a classic shop: tasks with dense numbers, each after its
/// predecessors.
///
/// The searches that build thousands of whole schedules work on this. They may leave rules out for speed,
/// since what they find becomes a plan only through adopt(), which applies every rule. Jobs that the freeze
/// holds keep their places, and those left out stay out.
class Shop {
public:
    /// One way to do a task. Of a job's modes it stands for the shortest on the line.
    struct Mode {
        Index line;
        Time duration;
    };

    struct Task {
        Index job;
        Index product;
        Time release;   // given the jobs that stay
        Time duration;  // on its fastest line
        Time head;      // the least time that the steps before it take
        Time tail;      // and those after it
    };

    /// A line after the jobs that stay.
    struct Start {
        Moment free;
        Index product;
        FlatArray<Link> holders{};  // the tasks that keep it for longer
    };

    /// Takes the planner's present plan, which must be analyzed in full.
    explicit Shop(CoupledPlanner& planner);

    [[nodiscard]] const Network& network() const { return planner_.network; }
    [[nodiscard]] const Problem& problem() const { return planner_.network.problem(); }
    [[nodiscard]] Index task_count() const { return tasks_.count(); }
    [[nodiscard]] Index line_count() const { return starts_.count(); }
    [[nodiscard]] const Task& task(Index index) const { return tasks_[index]; }
    [[nodiscard]] const Start& start(Index line) const { return starts_[line]; }
    [[nodiscard]] const LineRules& rules(Index line) const { return planner_.plan.rules(line); }
    [[nodiscard]] bool has_changeovers() const { return has_changeovers_; }
    /// Whether some line closes while the plan lasts, or soon after.
    [[nodiscard]] bool has_closed_time() const { return has_closed_time_; }
    [[nodiscard]] bool has_fixed_costs() const { return has_fixed_costs_; }

    /// How long the plan lasts, but for a few stragglers. At least 1.
    [[nodiscard]] double span() const { return span_; }
    [[nodiscard]] bool has_resources() const { return problem().uses(Rule::resources); }
    [[nodiscard]] Index order_of(Index task) const { return network().order_of(tasks_[task].job); }
    [[nodiscard]] std::span<const Index> tasks_of(Index order) const { return orders_[order]; }
    [[nodiscard]] const Needs& needs(Index task) const {
        return problem().coupling.job_needs[tasks_[task].job];
    }

    /// The time from a task's deadline to the end of the original plan, or 0. As a tail it keeps the
    /// deadline.
    [[nodiscard]] Time deadline_tail(Index task) const;

    /// In these links, `job` is a task.
    [[nodiscard]] std::span<const Link> predecessors(Index task) const { return predecessors_.of(task); }
    [[nodiscard]] std::span<const Link> successors(Index task) const { return successors_.of(task); }
    [[nodiscard]] std::span<const Link> holders(Index task) const { return holders_.of(task); }
    [[nodiscard]] std::span<const Mode> modes(Index task) const { return modes_.of(task); }

    /// The time of a changeover. A forbidden one takes so long that any search avoids it.
    [[nodiscard]] Time setup(Index line, Index from_product, Index to_product) const {
        if (!has_changeovers_) return 0;
        const Changeover changeover = rules(line).changeover(from_product, to_product);
        return changeover.forbidden ? ban_time_ : changeover.time;
    }

    /// What a task costs on a line after a product, whenever it runs.
    [[nodiscard]] Cost fixed_cost(Index line, Index from_product, Index task) const {
        const LineRules& line_rules = rules(line);
        const Index job = tasks_[task].job;
        return line_rules.fixed_cost(line_rules.changeover(from_product, tasks_[task].product), job,
                                     line_rules.duration(job));
    }

    /// What the times of the tasks cost, the makespan aside. `span_of` gives a task's start and end.
    template <class SpanOf>
    [[nodiscard]] Cost timed_cost(SpanOf span_of) const {
        Cost cost = 0;
        for (const Index task : timed_) cost += network().penalised_cost(tasks_[task].job, span_of(task));
        return cost;
    }

    /// The tasks whose times can cost something.
    [[nodiscard]] const FlatArray<Index>& timed_tasks() const { return timed_; }

    /// For each of those, the logarithm of its urgency over their mean.
    [[nodiscard]] FlatArray<double> log_urgencies() const;

    /// The plan as it was taken.
    [[nodiscard]] const ShopSchedule& original() const { return original_; }

    /// Fills in a schedule's makespan and penalised cost from its order, lines and times.
    void price(ShopSchedule& schedule) const;

    /// Makes the planner's plan from a schedule's order, lines and modes, and offers it. False if the budget
    /// ran out.
    [[nodiscard]] bool adopt(const ShopSchedule& schedule, const search::Budget& budget) const;

private:
    template <class T>
    struct Lists {
        FlatArray<Index> starts{1, 0};
        FlatArray<T> items;

        void end_list() { starts.push_back(items.count()); }
        [[nodiscard]] std::span<const T> of(Index list) const {
            return {items.data() + starts[list], items.data() + starts[list + 1]};
        }
    };

    FlatArray<char> find_fixed_jobs();
    [[nodiscard]] FlatArray<Link> holders_after(Index line, Index job) const;
    void add_start(Index line, const FlatArray<Index>& task_of);
    void add_task(Index job, const FlatArray<Index>& task_of);
    void add_modes(Index job, Time last_end);
    void find_features();

    CoupledPlanner& planner_;
    FlatArray<Task> tasks_;
    Lists<Link> predecessors_;
    Lists<Link> successors_;
    Lists<Link> holders_;
    Lists<Mode> modes_;
    FlatArray<FlatArray<Index>> orders_;
    FlatArray<Start> starts_;
    FlatArray<Index> fixed_;        // by start
    FlatArray<Index> lines_;        // by job
    FlatArray<Index> fixed_modes_;  // by job, if any has modes
    FlatArray<Index> timed_;
    ShopSchedule original_;
    Time fixed_makespan_ = 0;
    Time ban_time_ = 0;
    double span_ = 1;
    bool has_closed_time_ = false;
    bool has_changeovers_ = false;
    bool has_fixed_costs_ = false;
};

}  // namespace swo::schedule::coupled
