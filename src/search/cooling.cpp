#include "search/cooling.hpp"

#include <algorithm>
#include <cmath>

namespace swo::search {

// Growing slowly past the longest useful length corrects a guess that was too low.
double Cooling::next_length(bool end_is_known) const {
    return std::max(std::min(length_ * (end_is_known ? growth_ : 2), longest_), length_ * 1.02);
}

bool Cooling::advance(const Outlook& outlook) {
    const bool end_is_known = outlook.left != kUnlimited && outlook.done + outlook.left >= iterations_ / 4;
    const bool first = iterations_ == 0;
    const bool begins = first || progress_ >= 1;
    ++iterations_;
    if (begins) {
        if (!first) length_ = next_length(end_is_known);
        progress_ = 0;
        is_last_ = false;
    }
    const double rest = (1 - progress_) * length_;
    // Another cooling is worth having only if it can be longer than this one. Late in this one, though, to
    // stretch it would spend all the time that is left in the cold.
    const double longer = std::min(std::sqrt(growth_) * length_, next_length(true));
    const double worth_having = progress_ < 0.25 ? longer : length_ / 2;
    // A cooling ends with its slowest iterations, so the room for another is judged by the run's mean pace.
    const double room = (outlook.left - rest) * outlook.slowdown;
    // A few slow iterations, such as the first of a pass, make the run look far shorter than it is. So a
    // cooling stops being the last once there is clearly room for another.
    const bool was_last = is_last_;
    is_last_ = end_is_known && room < (was_last ? 2 * longer : worth_having);
    const double steps_left = std::max(1.0, is_last_ ? outlook.left : rest);
    if (begins || is_last_ != was_last)
        expected_length_ = is_last_ ? steps_left * outlook.slowdown + progress_ * length_ : length_;
    progress_ = steps_left > 1 ? progress_ + (1 - progress_) / steps_left : 1;
    return begins;
}

}  // namespace swo::search
