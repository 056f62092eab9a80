#pragma once

#include <memory>

#include "schedule/engine/warm_start_trial.hpp"
#include "schedule/independent/engine.hpp"
#include "search/cooling.hpp"

namespace swo::schedule::independent {

/// Simulated annealing for independent lines. It sets the temperature and the guidance under which an engine
/// improves its plan.
///
/// Both are measured from the plan at the start of each cooling. While it is hot, line time is charged at its
/// shadow price, and that fades out to leave the true cost. A long plan is built anew by a rolling horizon
/// instead, and then polished. Where single lines suit a memetic search, that gets the end of each cooling.
class Annealer final : public PassMaker {
public:
    /// `start` is the plan that the engine begins from.
    Annealer(const Problem& problem, const LowerBounds& bounds, Engine& engine,
             search::Priorities& priorities, const PlanAnswer& start, bool prices_time = true);

    /// False if the budget ran out first.
    bool iterate(const search::Budget& budget, const search::Outlook& outlook);

    // These are in place of iterate(), which afterwards goes back to the best plan.
    bool polish(const search::Budget& budget) override;
    bool begin_pass(const PlanAnswer& last, const PassRequest& request, double iterations,
                    const search::Budget& budget) override;
    bool roll(double share, const search::Budget& budget) override {
        return engine_.roll(share, priorities_, budget);
    }
    [[nodiscard]] search::Rank present_rank() const override { return engine_.score().rank(); }

    /// What its passes ask for.
    [[nodiscard]] const PassRequest& request() const { return request_; }

    /// Before the first cooling: what a WarmStartTrial has found.
    void set_request(const PassRequest& request);

    /// Whether the engine is in a plan with all its jobs.
    [[nodiscard]] bool has_whole_plan() const { return is_polishing_ || (begun_ && !is_rolling_); }

    /// Another worker's plan, to be taken up at the next good moment if it is then still the better one.
    void hear(std::shared_ptr<const search::Answer> rival) { rival_ = std::move(rival); }

private:
    bool go_on_rolling(const search::Budget& budget);
    bool take_up_best(const search::Budget& budget);
    [[nodiscard]] bool should_follow_rival() const;
    void begin_cooling();
    void follow_length();
    [[nodiscard]] bool is_long_enough_to_reanneal() const;
    [[nodiscard]] bool should_roll() const;

    [[nodiscard]] double head_start() const;
    [[nodiscard]] double annealed() const {
        return std::min(1.0, cooling_.progress() / (1 - memetic_share_));
    }
    [[nodiscard]] double progress() const { return head_start_ + (1 - head_start_) * annealed(); }
    [[nodiscard]] Cost first_price() const;
    Cost typical_regret(Cost price);
    [[nodiscard]] Acceptance acceptance() const;
    [[nodiscard]] Guidance guidance(Cost price) const;

    const Problem& problem_;
    const LowerBounds& bounds_;
    Engine& engine_;
    search::Priorities& priorities_;
    search::Cooling cooling_;
    std::shared_ptr<const search::Answer> rival_;

    bool prices_time_;
    double optional_share_;
    double longest_cooling_ = 0;  // before the present one
    PassRequest request_;

    // Of the present cooling.
    bool begun_ = false;
    bool followed_rival_ = false;
    bool is_rolling_ = false;
    bool is_polishing_ = false;
    bool is_memetic_ = false;
    double length_ = 0;  // as last expected
    double memetic_share_ = 0;
    search::Rank rank_at_start_;
    Index count_ = 0;
    Cost hottest_ = 1;
    Cost coldest_ = 1;
    Cost price_ = 0;
    double head_start_ = 0;  // how much of the hot end is left out
    bool only_makespan_ = false;
};

}  // namespace swo::schedule::independent
