#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "base/flat_array.hpp"
#include "search/domain.hpp"
#include "search/pace.hpp"

namespace swo::search {

enum class StopReason { none, time, iterations, target, optimal, cancel };

const char* stop_reason_name(StopReason reason);

/// Workers that search in rounds and meet after each. They learn of each other only at a meeting, and in
/// a fixed order, so under a work budget the result does not depend on how the threads were scheduled.
///
/// There are as few workers as can keep all threads busy, and they share the threads evenly.
class Team {
public:
    /// Told the best answer found (null while there is none), and the iterations and samples of the last
    /// round. Returns false to break off the run, which then has no reason.
    using Report = std::function<bool(const std::shared_ptr<const Answer>& best, std::int64_t iterations,
                                      const Samples& samples)>;

    /// `start` is what the workers begin from. If `start_counts`, it stands as their best until beaten.
    Team(std::shared_ptr<const Domain> domain, const Options& options, std::shared_ptr<const Answer> start,
         bool start_counts);

    /// Whether this domain and these options ask for the workers that the team has.
    [[nodiscard]] bool suits(const Domain& domain, const Options& options) const;

    /// Goes on from where the last run ended.
    StopReason run(const Options& options, const Budget& budget, const Report& report);

private:
    struct Member {
        std::unique_ptr<Worker> worker;
        Index first_thread = 0;  // of the team's
        Index threads = 1;
        std::int64_t done = 0;  // in this run
        Pace pace;
    };

    [[nodiscard]] StopReason goal_reached(const Rank& rank, double cost) const;
    [[nodiscard]] StopReason reason_to_stop(const Budget& budget) const;
    [[nodiscard]] std::int64_t iterations_done() const;
    [[nodiscard]] bool is_finished(const Worker& worker) const;
    void play_round(Index index, const Budget& budget);
    void work_quota(Member& member, std::int64_t quota, const Budget& budget);
    void work_slice(Member& member, const Budget& budget);
    void count_iteration(Member& member);
    void meet();

    std::shared_ptr<const Domain> domain_;
    Options options_;
    Rank bound_;
    std::shared_ptr<const Answer> start_;
    std::shared_ptr<const Answer> best_;
    bool has_ties_to_break_;
    bool proved_optimal_ = false;
    FlatArray<Member> members_;

    // During a round only the first member's thread touches these.
    std::int64_t leader_iterations_ = 0;
    std::int64_t next_sample_ = 0;
    Samples samples_;
};

}  // namespace swo::search
