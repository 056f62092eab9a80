#pragma once

#include "schedule/engine/line_partition.hpp"
#include "schedule/engine/lower_bounds.hpp"
#include "search/budget.hpp"

namespace swo::schedule {

/// Has several threads do the local search on one plan: a domain decomposition, by lines.
///
/// The work of some iterations is saved up as a *batch*. The lines are then partitioned, and each thread
/// improves one group of them in a *replica* of the plan. At the end of the batch the plan takes each line
/// from the thread that owned it.
///
/// A thread draws its moves among its own lines, so it wastes none. A job cannot reach another group's lines,
/// but the partition changes dozens of times while the job is under work. With a fixed partition the search
/// would be far worse. A batch costs a copy of the parts of the lines that have changed.
class ParallelSearch {
public:
    /// How many threads can usefully work on one plan of this problem.
    static Index most_threads(const Problem& problem, const LowerBounds& bounds);

    ParallelSearch(const Problem& problem, const LowerBounds& bounds, search::Random& random)
        : problem_(problem), bounds_(bounds), partition_(problem), random_(random) {}
    virtual ~ParallelSearch() = default;

protected:
    /// Does so many iterations' work on these jobs, now or with a later call. `progress` is that of the pass
    /// or the cooling, from 0 to 1.
    void work_on(std::span<const Index> jobs, double iterations, double progress,
                 const search::Budget& budget);

    /// The random numbers of a replica.
    [[nodiscard]] search::Random random_for(Index thread) const {
        return search::Random(seed_, static_cast<std::uint64_t>(thread));
    }

private:
    /// kNone for a job that is left out.
    [[nodiscard]] virtual Index line_of(Index job) const = 0;

    /// Works on the plan itself.
    virtual void improve_alone(double iterations) = 0;

    /// These two are called on a replica's own thread, and the plan does not change meanwhile. One makes the
    /// replica equal to the plan. The other improves it, and returns how many iterations that stood for.
    virtual void update_replica(Index thread, const LineGroup& group) = 0;
    virtual double improve_replica(Index thread, const LineGroup& group) = 0;

    /// Before the first batch, and after each.
    virtual void set_thread_count(Index threads) = 0;
    virtual void merge(const FlatArray<LineGroup>& groups) = 0;

    void run_batch(std::span<const Index> jobs, Index threads, const search::Budget& budget);

    const Problem& problem_;
    const LowerBounds& bounds_;
    LinePartition partition_;
    search::Random& random_;
    std::uint64_t seed_ = 0;
    Index most_threads_ = 0;  // until it is first needed
    double owed_ = 0;         // iterations
    double progress_ = 0;     // at the last batch
};

}  // namespace swo::schedule
