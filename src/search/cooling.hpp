#pragma once

#include "search/budget.hpp"

namespace swo::search {

/// When to be hot and when cold, for a run whose end may be near, far or unknown.
///
/// The search cools again and again. The first cooling is short, so that a good answer comes early, and
/// each later one is longer, up to the length at which more time no longer pays. The last one that fits is
/// stretched to end with the run. A run much shorter than the work already done is not worth a cooling of
/// its own, so it carries on the one in progress: many short runs do about as well as one long one.
class Cooling {
public:
    /// Lengths are in iterations. In a run whose end is known, a cooling is `growth` times as long as the
    /// last.
    Cooling(double shortest, double longest, double growth = 16)
        : longest_(longest), growth_(growth), length_(shortest), expected_length_(shortest) {}

    /// Moves on by one iteration. True if that begins a new cooling.
    bool advance(const Outlook& outlook);

    /// From 0, hottest, to 1, coldest.
    [[nodiscard]] double progress() const { return progress_; }

    /// The expected length of the present cooling, or of the first. It changes if the clock shows only after
    /// the cooling has begun that it is the last, or that it is not.
    [[nodiscard]] double length() const { return expected_length_; }

private:
    [[nodiscard]] double next_length(bool end_is_known) const;

    double longest_;
    double growth_;
    double length_;
    double expected_length_;
    double progress_ = 0;
    double iterations_ = 0;
    bool is_last_ = false;
};

}  // namespace swo::search
