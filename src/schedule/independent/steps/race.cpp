#include "schedule/independent/steps/race.hpp"

#include <algorithm>

#include "schedule/independent/tuning.hpp"

namespace swo::schedule::independent {

Race::Race(Index width) : interval_(width / tuning::kStandingsPerWindow + 1) {}

// A hot window swings by more than what tells two plans apart, so several standings are summed.
const PassState* Race::leader(const Rivals& rivals) {
    if (rivals.states.count() < 2 || rivals.own == nullptr) return nullptr;
    Index common = kMostIndex;
    for (const PassState* rival : rivals.states) common = std::min(common, rival->standings.count());
    if (chosen_at_ == 0) chosen_at_ = common;
    if (common < chosen_at_ + 2 * tuning::kStandingsCompared) return nullptr;

    const PassState* const best = std::ranges::min(rivals.states, std::less<>(), [&](const PassState* rival) {
        Score sum;
        for (Index step = common - tuning::kStandingsCompared; step < common; ++step)
            sum += rival->standings[step];
        return sum;
    });
    chosen_at_ = best->standings.count();
    if (best == rivals.own) return nullptr;
    standings_ = best->standings;
    return best;
}

}  // namespace swo::schedule::independent
