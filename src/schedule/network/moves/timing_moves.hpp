#pragma once

#include "schedule/network/moves/trial.hpp"

namespace swo::schedule::coupled {

/// Changes when jobs run, and leaves the sequences as they are: it holds a job back, which pushes those
/// behind it, or has it end sooner, which pulls up those before it. It also decides anew whether a longest
/// lag is kept.
///
/// A trial's own timing never delays one job for the sake of another, so these moves find where that pays.
/// Every timetable of the sequences can be reached by them. They apply where earliness or waiting costs
/// something, or there are longest lags, and each costs one trial.
class TimingMoves {
public:
    TimingMoves(CoupledPlanner& planner, search::Random& random) : plan_(planner.plan), random_(random) {}

    /// Makes a move at a placed job, if it is within the window's limit.
    std::optional<Score> move(Index job, const Window& window);

private:
    Time draw_shift();
    [[nodiscard]] Index head_of_block(Index job) const;
    bool change_pull(Index job);
    void change_hold(Index job);

    CoupledPlan& plan_;
    search::Random& random_;
};

}  // namespace swo::schedule::coupled
