#pragma once

#include "schedule/drive/line_partition.hpp"
#include "schedule/engine/engine.hpp"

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
class SharedPlan {
public:
    /// How many threads can usefully work on one plan of this problem.
    static Index most_threads(const Problem& problem, const LowerBounds& bounds);

    SharedPlan(const Problem& problem, const LowerBounds& bounds, Engine& engine, search::Random& random)
        : problem_(problem), bounds_(bounds), engine_(engine), partition_(problem), random_(random) {}

    /// Engine::improve() on as many threads as the budget has, now or with a later call. `progress` is that
    /// of the pass or the cooling, from 0 to 1. Returns how many times more work it took than was asked.
    double improve(const Window& window, double iterations, double progress, const search::Budget& budget);

private:
    double improve_alone(const Window& window, double iterations) {
        return engine_.improve(window, iterations) / std::max(1.0, iterations);
    }
    void run_batch(const Window& window, Index threads, const search::Budget& budget);

    const Problem& problem_;
    const LowerBounds& bounds_;
    Engine& engine_;
    LinePartition partition_;
    search::Random& random_;
    FlatArray<std::unique_ptr<Engine>> replicas_;
    Index most_threads_ = 0;  // until it is first needed
    double owed_ = 0;         // iterations
    double progress_ = 0;     // at the last batch
};

}  // namespace swo::schedule
