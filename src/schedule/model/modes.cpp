#include "schedule/model/modes.hpp"

#include <algorithm>
#include <tuple>

namespace swo::schedule {

void Modes::add_job(Index job, const FlatArray<Mode>& modes, FlatArray<ModeChoice> choices) {
    std::ranges::sort(choices, {}, [&](const ModeChoice& choice) {
        return std::tuple(choice.line, choice.duration, modes[choice.mode].cost, choice.mode);
    });
    jobs_.set_count(job + 1);
    Entry& entry = jobs_[job];
    entry = {modes_.count(), modes.count(), lines_.count(), 0};
    modes_.insert(modes_.end(), modes.begin(), modes.end());
    for (const ModeChoice& choice : choices) {
        if (entry.line_count == 0 || lines_.back().line != choice.line) {
            lines_.push_back({choice.line, choices_.count()});
            ++entry.line_count;
        }
        choices_.push_back(choice);
    }
    lines_.push_back({kNone, choices_.count()});
}

}  // namespace swo::schedule
