#pragma once

#include <memory>

#include "schedule/coupled/anneal/local_search.hpp"
#include "schedule/engine/parallel_search.hpp"

namespace swo::schedule::coupled {

/// The local search for coupled lines, on as many threads as its budget has.
///
/// A thread sees the sequences of the other threads' lines as they were when the batch began, and times them
/// exactly. Two threads can each use up the same slack between two steps, so their gains add up only nearly.
/// That is seldom, since a rolling horizon works on different orders at each stage. If their sequences
/// together form a cycle, only the first thread's count.
class ParallelLocalSearch final : private ParallelSearch {
public:
    /// `search` is that of the planner.
    ParallelLocalSearch(CoupledPlanner& planner, LocalSearch& search, search::Random& random,
                        bool heeds_blame);
    ~ParallelLocalSearch() override;

    /// As LocalSearch::improve(). See also ParallelSearch::work_on().
    void improve(const Window& window, double work, double progress, const search::Budget& budget);

    /// How many iterations' work the last call of improve() stood for.
    [[nodiscard]] double weight() const { return weight_; }

private:
    struct Replica;

    [[nodiscard]] Index line_of(Index job) const override { return planner_.plan.node(job).line; }
    void improve_alone(double iterations) override;
    void update_replica(Index thread, const LineGroup& group) override;
    double improve_replica(Index thread, const LineGroup& group) override;
    void set_thread_count(Index threads) override;
    void merge(const FlatArray<LineGroup>& groups) override;
    bool take_lines(std::span<const LineGroup> groups);

    CoupledPlanner& planner_;
    LocalSearch& search_;
    bool heeds_blame_;
    FlatArray<std::unique_ptr<Replica>> replicas_;
    FlatArray<std::pair<Index, std::span<const Index>>> tails_;  // each with its line
    const Window* window_ = nullptr;                             // of the present call
    double weight_ = 1;
};

}  // namespace swo::schedule::coupled
