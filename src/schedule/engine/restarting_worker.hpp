#pragma once

#include "schedule/engine/polisher.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

/// Runs another worker on a small problem. Once that has long gained nothing, every other iteration goes to
/// *random restarts*: short descents from plans that are drawn at random.
///
/// Annealing always goes back to its best plan, and never accepts one more unscheduled job or broken freeze.
/// So it can miss a plan that needs several changes at once, each of them far worse alone.
class RestartingWorker final : public search::Worker {
public:
    RestartingWorker(const Problem& problem, const LowerBounds& bounds, search::Random random,
                     std::unique_ptr<search::Worker> inner, PolisherFactory make_polisher);

    /// Whether the problem is small enough.
    static bool suits(const LowerBounds& bounds);

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override { return inner_->round_length(); }
    [[nodiscard]] std::optional<search::Rank> best_rank() const override {
        return restart_leads() ? best_->rank : inner_->best_rank();
    }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override {
        return restart_leads() ? best_ : inner_->best();
    }
    [[nodiscard]] bool proved_optimal() const override { return inner_->proved_optimal(); }
    std::optional<search::Sample> sample() override {
        return has_restarted_last_ ? std::nullopt : inner_->sample();
    }
    void hear(const std::shared_ptr<const search::Answer>& best) override { inner_->hear(best); }

private:
    [[nodiscard]] bool restart_leads() const;
    [[nodiscard]] bool is_stuck() const;
    [[nodiscard]] Draft draw_draft();
    void descend();

    const Problem& problem_;
    const LowerBounds& bounds_;
    search::Random random_;
    std::unique_ptr<search::Worker> inner_;
    PolisherFactory make_polisher_;
    std::unique_ptr<Polisher> polisher_;          // made for the first restart
    std::shared_ptr<const search::Answer> best_;  // the last restart that beat all else; it may be null
    std::optional<search::Rank> last_gain_;
    std::int64_t since_gain_ = 0;
    double left_in_descent_ = 0;
    bool has_restarted_last_ = false;
};

}  // namespace swo::schedule
