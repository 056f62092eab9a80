#pragma once

// Estimates each line's pace from how long its jobs took. Bookings are made by people, so some are forgotten
// until the next morning or mistyped, and a line changes when it is overhauled. For each line, on the
// logarithm of actual over standard work:
//
// 1. If the newest jobs clearly differ from the older ones, the older ones are dropped.
// 2. Jobs far from the median, measured by the median deviation from it, are ignored.
// 3. The mean of the rest, with less weight on older ones, is drawn towards the standard. It moves the less,
// the fewer
//    and the more scattered they are.
//
// A line's variability is drawn towards that of the whole plant in the same way.

#include <cstddef>
#include <vector>

namespace swo::schedule {

/// Older observations would weigh next to nothing.
inline constexpr std::size_t kMostObservationsUsed = 250;

/// A line's actual over standard work, job by job, with the newest last.
using WorkRatios = std::vector<double>;

struct PaceEstimate {
    double efficiency = 1;
    double variability = 0;
    std::size_t jobs = 0;  // that it rests on
};

/// One for each line.
std::vector<PaceEstimate> estimate_paces(const std::vector<WorkRatios>& lines);

}  // namespace swo::schedule
