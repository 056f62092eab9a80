#pragma once

#include <cstdint>
#include <map>

#include "schedule/drive/run.hpp"

namespace swo::schedule {

/// The paper's hybrid. It pools the lines of the good plans that a planner passes through, and now and then
/// has an integer program choose one for each line, so that every job is made once.
class Recombiner {
public:
    /// Whether the method asks for it, and the problem's cost is a sum over independent lines.
    static bool suits(const Problem& problem, const search::Method& method);

    Recombiner(const Problem& problem, const LowerBounds& bounds) : problem_(problem), bounds_(bounds) {}

    /// Call it after each iteration. If recombining beats the planner's best plan, the planner is given that.
    void follow(Planner& planner, const search::Budget& budget, const search::Outlook& outlook);

private:
    /// The best order known for some jobs on one line.
    struct Entry {
        FlatArray<Index> jobs;
        Cost cost = 0;
        Cost best_plan = 0;  // the cost of the best plan that had them there
    };

    void pool(const Planner& planner);
    void keep_best(std::size_t count);
    void recombine(Planner& planner, const search::Budget& budget);

    const Problem& problem_;
    const LowerBounds& bounds_;
    std::map<std::pair<Index, std::uint64_t>, Entry> entries_;  // by line, and a hash of the set of jobs
    FlatArray<Index> jobs_;
    std::int64_t iterations_ = 0;
    std::int64_t last_recombined_ = 0;
};

bool suits_recombining(const Run& run);

/// A Recombiner that follows the run's engine. It takes no iteration of its own.
search::Task recombine_lines(Run& run);

}  // namespace swo::schedule
