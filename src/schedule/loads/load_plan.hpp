#pragma once

#include <deque>
#include <span>

#include "schedule/loads/fill.hpp"
#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::loads {

/// The jobs that a line makes together, as one piece of work.
struct Batch {
    Fill fill{};
    Index product = 0;
    Index line = kNone;
    Index position = 0;
    Time release = 0;
    Moment end;
    Cost cost = 0;  // of its changeover, and of its jobs

    // While it ends within `steady`, its jobs cost `job_cost + slope * (end - steady.from)`.
    Span steady;
    Cost job_cost = 0;
    Cost slope = 0;

    Cost running_cost = 0;
    double volume = 0;  // size times duration, summed over its jobs
    FlatArray<Index> jobs;
};

/// A plan of lines that wait for no other, in which the load is the unit. To time a load costs the same
/// however many jobs it has, so a trial is many times quicker than on a CoupledPlan.
///
/// A trial takes jobs out and puts them in, and ends with keep_within() or undo(). Until then, loads keep
/// their positions. Violations count as costs, at the rates of a BlameScale.
class LoadPlan {
public:
    /// Frozen loads stay as they are, and are not part of it.
    explicit LoadPlan(const coupled::CoupledPlan& plan);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const FlatArray<Index>& jobs() const { return jobs_; }
    [[nodiscard]] const FlatArray<Batch*>& loads_on(Index line) const { return lines_[line].loads; }

    /// As it was before the trial. Null for a job that is left out.
    [[nodiscard]] const Batch* load_of(Index job) const { return homes_[job]; }

    /// A load as the trial has made it. It may have no jobs.
    [[nodiscard]] const Batch& edited(const Batch& load) const;

    [[nodiscard]] Fill fill_of(Index job, Index line) const { return {problem_, line, job}; }
    [[nodiscard]] Cost cost_of_ending(Index job, Time end) const {
        const Job& details = problem_.jobs[job];
        return details.cost_of_ending(end) + charge(scale_.missed_rate, details.past_deadline(end));
    }

    /// Each job that a trial takes out counts as left out, until it is put in.
    void take_out(Index job) { take_out(job, homes_[job]); }
    void take_out(Index job, const Batch* load);

    /// False if the job does not fit.
    bool join(Index job, const Batch& load);

    /// A new load without jobs, before the one at this position.
    const Batch& open(Index line, Index position);

    /// A load that the trial has not edited goes before the one at this position. False if the line cannot
    /// make it.
    bool move(const Batch& load, Index line, Index position);

    /// What the trial changes in the loads that it has edited, and in the next one after each.
    [[nodiscard]] Cost local_change();

    /// Its change in the running costs, if each load got back this share of its own for being full.
    [[nodiscard]] Cost reward_for_fullness() const;

    /// Ends the trial, and keeps it if the cost rises by no more than this.
    bool keep_within(Cost limit);
    void undo();

    /// Against the plan that it began with.
    [[nodiscard]] Cost least_cost() const { return least_cost_; }
    [[nodiscard]] const Draft& best();

    /// In loads and jobs looked at.
    [[nodiscard]] std::int64_t work() const { return work_; }
    void count_work(Index work) { work_ += work; }

private:
    struct LineState {
        LineRules timing;
        Moment first_free;
        Index first_product;
        FlatArray<Batch*> loads{};
    };

    struct Edit {
        Batch* load;
        Batch* replaced;  // or null
    };

    enum class Walk { local, whole, kept };

    Batch& edit(const Batch& load);
    Batch& new_edit(Index line, Index position, Batch* replaced);
    bool add(Batch& load, Index job);
    [[nodiscard]] Cost cost_of_leaving_out(Index job) const;
    [[nodiscard]] Cost cost_of_jobs(const Batch& load, Span work);
    void find_steady_span(Batch& load, Span work);
    template <Walk kind>
    Cost time(const LineState& line, Batch& load, Moment& free, Index& product);
    template <Walk kind>
    Cost walk_line(std::span<const Edit> edits, Cost limit);
    template <Walk kind>
    Cost walk(Cost limit);
    void keep();

    const Problem& problem_;
    const BlameScale& scale_;
    FlatArray<LineState> lines_;
    FlatArray<Index> jobs_;
    FlatArray<Batch*> homes_;  // by job
    std::deque<Batch> store_;
    FlatArray<Batch*> unused_;
    std::int64_t work_ = 0;
    Cost cost_ = 0;
    Cost least_cost_ = 0;
    Draft best_;
    Index frozen_count_ = 0;  // at the start of its order
    bool is_best_unsaved_ = true;

    // The trial.
    FlatArray<Edit> edits_;
    FlatArray<Index> left_out_;
    Cost was_left_out_ = 0;  // what its jobs cost that had no load
};

}  // namespace swo::schedule::loads
