#pragma once

#include <functional>
#include <memory>

#include "schedule/engine/parallel_search.hpp"
#include "schedule/independent/steps/local_search.hpp"

namespace swo::schedule::independent {

/// The local search for independent lines, on as many threads as its budget has. Each line has a cost of its
/// own, so the gains of the threads add up exactly.
class ParallelLocalSearch final : private ParallelSearch {
public:
    /// `changed` is called after a whole plan has changed.
    ParallelLocalSearch(Plan& plan, const Blame& blame, search::Random& random,
                        std::function<void()> changed);
    ~ParallelLocalSearch() override;

    /// One iteration's work. See ParallelSearch::work_on().
    void improve(const Window& window, search::Priorities& priorities, double progress,
                 const search::Budget& budget);

private:
    struct Replica;

    [[nodiscard]] Index line_of(Index job) const override { return plan_.line_of(job); }
    void improve_alone(double iterations) override;
    void update_replica(Index thread, const LineGroup& group) override;
    double improve_replica(Index thread, const LineGroup& group) override;
    void set_thread_count(Index threads) override;
    void merge(const FlatArray<LineGroup>& groups) override;

    Plan& plan_;
    LocalSearch search_;
    std::function<void()> changed_;
    FlatArray<std::unique_ptr<Replica>> replicas_;
    FlatArray<search::Priorities> other_priorities_;  // the first thread has the caller's own
    Sequences tails_;

    // Of the present call.
    const Window* window_ = nullptr;
    search::Priorities* priorities_ = nullptr;
};

}  // namespace swo::schedule::independent
