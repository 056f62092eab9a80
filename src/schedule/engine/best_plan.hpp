#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "schedule/engine/plan.hpp"
#include "search/answer.hpp"

namespace swo::schedule {

struct PlanAnswer final : search::Answer {
    Sequences sequences;
};

inline const PlanAnswer& as_plan(const search::Answer& answer) {
    return static_cast<const PlanAnswer&>(answer);
}

/// The best state that one Plan has been in. A new best costs only the lines that changed since the last.
class BestPlan {
public:
    /// True if the plan is whole and beats the best so far.
    bool offer(const Plan& plan) { return (!score_ || plan.running_score() < *score_) && consider(plan); }

    [[nodiscard]] const std::optional<Score>& score() const { return score_; }
    [[nodiscard]] std::optional<search::Rank> rank() const;
    [[nodiscard]] Time makespan() const { return makespan_; }
    [[nodiscard]] const Sequences& sequences() const { return sequences_; }

    [[nodiscard]] std::shared_ptr<PlanAnswer> answer(const FlatArray<Index>& priorities, bool warm) const;

private:
    bool consider(const Plan& plan);

    std::optional<Score> score_;
    Time makespan_ = 0;
    Sequences sequences_;
    FlatArray<std::uint64_t> versions_;
};

}  // namespace swo::schedule
