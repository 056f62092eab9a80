#include "schedule/engine/move_set.hpp"

namespace swo::schedule {

double MoveSet::improve(const Window& window, double iterations) {
    if (kinds_.empty()) return iterations;
    const double work = iterations * work_per_iteration_;
    double allowed = 0;
    for (double done = 0; done < work / 4; allowed += iterations) done += take_turns(window, work);
    return allowed;
}

// Returns the work done.
double MoveSet::take_turns(const Window& window, double work) {
    constexpr double kMemory = 0.995;  // of gains, from one turn to the next
    double all_shares = 0;
    double all_rates = 0;
    for (const Kind& kind : kinds_) {
        if (!kind.is_active()) continue;
        all_shares += kind.share;
        all_rates += kind.rate();
    }
    double done = 0;
    for (Kind& kind : kinds_) {
        if (!kind.is_active()) continue;
        const double fixed = kind.share / all_shares;
        const double earned = all_rates > 0 ? kind.rate() / all_rates : fixed;
        kind.recent = {kind.recent.gain * kMemory, kind.recent.work * kMemory};
        for (kind.credit += work * (fixed + earned_part_ * (earned - fixed)); kind.credit > 0;) {
            const Yield yield = kind.make(window);
            kind.credit -= yield.work;
            kind.recent = {kind.recent.gain + yield.gain, kind.recent.work + yield.work};
            done += yield.work;
        }
    }
    return done;
}

}  // namespace swo::schedule
