#pragma once

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

/// What it costs to delay each job of a coupled plan, through all the jobs that it holds up.
///
/// For fixed sequences that cost is convex in the delay d. One backward pass over the jobs finds its tangent,
/// whose slope is the dual price of the job's time, and one bend for the jobs that would be held up next:
///
///     cost(d) = slope * d + rate * max(0, d - slack)
///
/// It guides choices and decides nothing, so it may lag a few changes behind the plan.
class Sensitivity {
public:
    explicit Sensitivity(CoupledPlan& plan)
        : plan_(plan),
          curves_(plan.network().job_count()),
          users_(plan.problem().uses(Rule::materials) ? curves_.count() : 0, kNone) {}

    /// Analyzes the jobs that start last, or all.
    void refresh(Index count = kMostIndex);

    /// Analyzes so many jobs at the end of each line.
    void refresh_line_ends(Index depth);

    /// Analyzes one job, from what is known of those after it.
    void analyze(Index job);

    /// Analyzes a job and the next few on its line, after an edit there.
    void analyze_from(Index line, Index position);

    /// The placed jobs that the last refresh analyzed, latest first.
    [[nodiscard]] const FlatArray<Index>& analyzed() const { return analyzed_; }

    /// Those of them that have a slope: they lie on a critical path to something that costs.
    [[nodiscard]] const FlatArray<Index>& critical() const { return critical_; }

    [[nodiscard]] Cost slope(Index job) const { return curves_[job].slope; }

    /// The delay may be negative.
    [[nodiscard]] Cost cost_of_delay(Index job, Time delay) const {
        const Curve& curve = curves_[job];
        return charge(curve.slope, delay) + charge(curve.rate, std::max<Time>(0, delay - curve.slack));
    }

    /// What it does to the first job that needs what this one makes, if it ends at this time.
    [[nodiscard]] Cost cost_to_user(Index job, Time end) const {
        const Index user = users_[job];
        if (user == kNone || !plan_.is_placed(user)) return 0;
        const Node& node = plan_.node(user);
        return cost_of_delay(user, std::max(end - node.start, -node.wait));
    }

    /// About what a job's end costs through its own dates and its links alone, up to a constant.
    [[nodiscard]] const SoftDate& own_cost(Index job) const { return curves_[job].own; }

private:
    [[nodiscard]] Tardiness missed_max_lag(Index job) const;
    [[nodiscard]] bool is_held_by_others(Index job) const;

    struct alignas(64) Curve {
        Cost slope = 0;
        Time slack = 0;
        Cost rate = 0;
        SoftDate own;
    };

    CoupledPlan& plan_;
    FlatArray<Curve> curves_;
    FlatArray<Index> users_;
    FlatArray<Index> analyzed_;
    FlatArray<Index> critical_;
};

}  // namespace swo::schedule::coupled
