#pragma once

#include <bit>

#include "base/flat_array.hpp"
#include "schedule/model/units.hpp"

namespace swo::schedule::coupled {

/// The next event of each line, and which comes first. It is a tournament tree: a change replays the matches
/// above one line, without a branch that the processor could mispredict.
class LineEvents {
public:
    static constexpr Time kNoEvent = 4 * kNever;

    explicit LineEvents(Index lines)
        : leaves_(static_cast<Index>(std::bit_ceil(static_cast<unsigned>(lines)))), winners_(2 * leaves_) {}

    [[nodiscard]] Time first_time() const { return winners_[1].time; }
    [[nodiscard]] Index first_line() const { return winners_[1].line; }

    void set(Index line, Time time) {
        Index node = leaves_ + line;
        for (winners_[node] = {time, line}; node > 1; node /= 2) {
            const Event rival = winners_[node ^ 1];
            line += (rival.line - line) & -static_cast<Index>(rival.time < time);
            time = std::min(time, rival.time);
            winners_[node / 2] = {time, line};
        }
    }

private:
    struct Event {
        Time time = kNoEvent;
        Index line = kNone;
    };

    Index leaves_;
    FlatArray<Event> winners_;
};

}  // namespace swo::schedule::coupled
