#pragma once

#include "schedule/independent/annealer.hpp"

namespace swo::schedule::independent {

/// Finds out whether a long warm plan holds work that is worth keeping, and else has the annealer start cold.
/// The plan may have been made by hand, or in far less time than this run has. Reannealing such a plan ends
/// worse than a cold start.
///
/// It makes a warm pass and a cold one of the same short length. The plan is worth keeping if the warm pass
/// wins by a margin, since cold passes gain more from the longer time that is left. A short run has no trial.
class WarmStartTrial {
public:
    WarmStartTrial(Engine& engine, Annealer& annealer, const PlanAnswer& start, Index jobs)
        : engine_(engine), annealer_(annealer), start_(start), jobs_(jobs) {}

    /// The engine must be in a whole plan at first. False if the budget ran out.
    bool iterate(const search::Budget& budget, const search::Outlook& outlook,
                 search::Priorities& priorities);

    [[nodiscard]] bool has_ended() const { return has_ended_; }

private:
    void choose_length(const search::Outlook& outlook);
    void end_pass();

    Engine& engine_;
    Annealer& annealer_;
    const PlanAnswer& start_;
    double jobs_;
    Index polished_ = 0;
    double length_ = 0;  // of each pass
    double done_ = 0;    // of the present one
    std::optional<search::Rank> warm_result_;
    bool has_ended_ = false;
};

}  // namespace swo::schedule::independent
