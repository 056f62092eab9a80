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
    const double worth_having =
        progress_ < 0.25 ? std::min(std::sqrt(growth_) * length_, next_length(true)) : length_ / 2;
    const bool was_last = is_last_;
    is_last_ = end_is_known && (is_last_ || outlook.left - rest < worth_having);
    const double steps_left = std::max(1.0, is_last_ ? outlook.left : rest);
    if (begins || (is_last_ && !was_last)) expected_length_ = steps_left + progress_ * length_;
    progress_ = steps_left > 1 ? progress_ + (1 - progress_) / steps_left : 1;
    return begins;
}

}  // namespace swo::search
