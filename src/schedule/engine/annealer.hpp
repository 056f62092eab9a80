#pragma once

#include "schedule/engine/calibration.hpp"
#include "schedule/engine/rebuilder.hpp"
#include "schedule/engine/tuner.hpp"
#include "search/cooling.hpp"

namespace swo::schedule {

/// Improves a plan by partial rebuilds and small moves, accepted by annealing.
class Annealer {
public:
    Annealer(Plan& plan, BestPlan& best, const Blame& blame, search::Priorities& priorities,
             search::Random& random);

    /// A fixed amount of work, some tens of microseconds.
    void iterate(const search::Outlook& outlook);

    /// Takes up another worker's plan at the next good moment, if it is then still the better one.
    void hear(std::shared_ptr<const search::Answer> rival) { rival_ = std::move(rival); }

private:
    /// The energy that one kind of step has lately moved, for the work that it was given.
    struct Yield {
        double moved = 0;
        double work = 0;
    };

    void begin_cooling();
    void set_temperature();
    void steer();
    void step();

    Plan& plan_;
    BestPlan& best_;
    Tuner tuner_;
    Rebuilder rebuilder_;
    search::Cooling cooling_;
    Calibration calibration_;
    Acceptance acceptance_;
    std::shared_ptr<const search::Answer> rival_;
    Index coolings_ = 0;
    Cost hottest_ = 0;
    Cost coldest_ = 0;
    Cost busy_price_ = 0;
    bool only_makespan_ = false;
    Yield tuning_;
    Yield rebuilding_;
};

}  // namespace swo::schedule
