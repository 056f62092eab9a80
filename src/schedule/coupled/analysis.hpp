#pragma once

#include "schedule/coupled/coupled_plan.hpp"
#include "schedule/engine/blame_scale.hpp"
#include "schedule/engine/engine.hpp"

namespace swo::schedule {

/// What flows backwards through a coupled plan, from the jobs that cost something to those that held them up.
/// It guides choices and decides nothing, so it may lag a few changes behind the plan.
class Analysis {
public:
    explicit Analysis(CoupledPlan& plan);

    /// Also brings the plan's keys back near its times.
    void refresh();

    /// The placed jobs by turn, as of the last refresh.
    [[nodiscard]] const FlatArray<Index>& order() const { return order_; }

    /// Jobs with a slope: those on a critical path to something late.
    [[nodiscard]] const FlatArray<Index>& critical() const { return critical_; }

    [[nodiscard]] Foresight foresight() const { return {slopes_, scale_.missed_rate}; }
    [[nodiscard]] const BlameScale& scale() const { return scale_; }

    /// About what it does to the plan's energy if a placed job's end moves.
    [[nodiscard]] Cost cost_of_moving(Index job, Time from, Time to) const {
        const auto beyond = [&](Time end) { return std::max<Time>(0, end - latest_ends_[job]); };
        return charge(slopes_[job], to - from) + charge(rates_[job], beyond(to) - beyond(from));
    }

    /// The same for the steps after a job, where they have no places to judge by.
    [[nodiscard]] Cost cost_to_later_steps(Index job, Time end) const;

    [[nodiscard]] TimeWorth time_worth() const;

    /// Excess cost, by job. A job's predecessors carry its blame too, or its own priority would do nothing,
    /// and the holder of a resource that it waited for carries half. Needs a fresh analysis.
    void blame(FlatArray<double>& blame) const;

private:
    void find_urgencies();
    void sort_jobs();
    void spread_keys();
    void analyze(Index job);

    CoupledPlan& plan_;
    BlameScale scale_;
    FlatArray<Cost> urgencies_;  // the dearest rate of lateness among a job and the steps after it
    FlatArray<Index> order_;
    FlatArray<Index> critical_;
    FlatArray<Cost> slopes_;  // the energy that each unit of a job's delay adds, through the jobs it holds up
    FlatArray<Time> latest_ends_;  // past this, one more job downstream is late
    FlatArray<Cost> rates_;        // and this is what that job then costs
    FlatArray<std::pair<double, Turn>> sorted_;
    FlatArray<double> keys_;
};

/// The key that stands for a time.
inline double key_at(const Problem& problem, Time time) {
    return static_cast<double>(time - problem.now);
}

}  // namespace swo::schedule
