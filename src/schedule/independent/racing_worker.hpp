#pragma once

#include "schedule/independent/incremental_worker.hpp"

namespace swo::schedule::independent {

/// Has the threads of a team make each pass of a rolling horizon together, as a Race.
///
/// The first worker announces a pass, and all begin it from the team's best plan. At each meeting they show
/// each other how far they have come. Then each polishes its own result. A thread that is alone, or whose
/// plan does not suit a rolling horizon, just runs the usual search. Threads learn of each other only at
/// meetings, so a work budget repeats exactly.
class RacingWorker final : public search::Worker {
public:
    RacingWorker(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
                 search::Random random, std::shared_ptr<const search::Answer> start)
        : inner_(problem, bounds, method, random, std::move(start)), jobs_(bounds.placeable.count()) {}

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override;
    [[nodiscard]] std::optional<search::Rank> best_rank() const override { return inner_.best_rank(); }
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override { return inner_.best(); }
    [[nodiscard]] bool proved_optimal() const override { return inner_.proved_optimal(); }
    std::optional<search::Sample> sample() override { return inner_.sample(); }
    void hear(const std::shared_ptr<const search::Answer>& best) override { inner_.hear(best); }
    [[nodiscard]] std::shared_ptr<const search::Message> message() const override;
    void receive(const search::Messages& messages, Index own) override;

private:
    enum class Stage { alone, loading, rolling, polishing };

    /// What the first worker announces.
    struct Pass {
        Index number = 0;
        bool is_race = false;  // else there is none, now or later
        search::Cooling cooling{1, 1};
        PassRequest request;
    };

    struct Report final : search::Message {
        Pass announced;
        Index pass = 0;                              // the number of the one that its sender is in
        std::shared_ptr<const search::Answer> best;  // while it does not roll
        std::optional<PassState> state;              // while it does
    };

    [[nodiscard]] const Report* report_of(Index thread) const;
    [[nodiscard]] search::Cooling first_cooling() const;
    bool search_alone(const search::Budget& budget, const search::Outlook& outlook);
    void announce(search::Cooling cooling, const search::Outlook& outlook);
    void begin(const Pass& pass);

    IncrementalWorker inner_;
    double jobs_;
    Index own_ = 0;
    search::Messages messages_;  // of the last meeting
    bool has_met_ = false;       // since the last iteration alone
    bool will_race_ = false;
    double done_alone_ = 0;
    Pass announced_;
    Pass pass_;
    Stage stage_ = Stage::alone;

    // Of the present pass.
    std::shared_ptr<const search::Answer> last_;
    Rivals rivals_;
};

}  // namespace swo::schedule::independent
