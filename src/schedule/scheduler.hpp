#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "schedule/schedule_domain.hpp"
#include "search/solver.hpp"

namespace swo::schedule {

/// The best plan of a moment of a Scheduler's search, timed and priced.
Solution solution_of(const search::Snapshot& snapshot);

/// A search on a scheduling problem, which may be started from an earlier plan and edited as it goes.
class Scheduler {
public:
    using ProblemPtr = std::shared_ptr<const Problem>;

    explicit Scheduler(ProblemPtr problem);

    [[nodiscard]] search::Solver& search() { return search_; }
    [[nodiscard]] const search::Solver& search() const { return search_; }
    [[nodiscard]] ProblemPtr problem() const;

    /// Starts again from `earlier`, with `baseline` filling in `planned` and `learned` the paces. Only while
    /// idle. `on_success` runs once nothing else can fail, and if it throws nothing has changed.
    void warm_start(const Recollection& earlier, const Placements& baseline,
                    const Named<PaceSpec>& learned = {}, const std::function<void()>& on_success = {});

    /// Replaces the problem by what `change` makes of it, and repairs the best plan to suit. Edits take
    /// turns. Returns the new problem.
    ProblemPtr edit(const std::function<ProblemSpec(const ProblemPtr&)>& change);

private:
    search::Solver search_;
    std::mutex edit_mutex_;
};

}  // namespace swo::schedule
