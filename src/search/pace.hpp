#pragma once

#include <algorithm>

#include "search/budget.hpp"

namespace swo::search {

/// How long a worker's iterations take lately, and so how many fit into the time that is left.
class Pace {
public:
    /// An iteration whose work was postponed counts together with the next one whose work was not.
    void note(double seconds, bool is_postponed) {
        seconds_ += seconds;
        ++iterations_;
        if (is_postponed) return;
        const double took = seconds_ / iterations_;
        // Building whole plans is a thousand times slower than what follows, and must not linger in the mean.
        if (mean_ > kOutlier * took) mean_ = remembered_ = 0;
        // A young mean rests on few iterations, so each new one counts for more.
        remembered_ = std::min(remembered_ + iterations_, std::max(kMemory, iterations_));
        mean_ = mean_ == 0 ? took
                           : mean_ + iterations_ / remembered_ * (std::min(took, kOutlier * mean_) - mean_);
        all_seconds_ += seconds_;
        all_iterations_ += iterations_;
        seconds_ = iterations_ = 0;
    }

    /// Unlimited until an iteration has been timed.
    [[nodiscard]] double iterations_in(double seconds) const {
        return mean_ > 0 ? seconds / mean_ : kUnlimited;
    }

    /// How many times longer iterations take lately than they have on the whole, and at least 1.
    [[nodiscard]] double slowdown() const {
        return all_seconds_ > 0 ? std::max(1.0, mean_ * all_iterations_ / all_seconds_) : 1;
    }

private:
    static constexpr double kMemory = 64;   // iterations
    static constexpr double kOutlier = 16;  // a factor on the mean

    double mean_ = 0;
    double remembered_ = 0;  // iterations that it rests on

    double all_seconds_ = 0;
    double all_iterations_ = 0;

    // Not yet in the mean.
    double seconds_ = 0;
    double iterations_ = 0;
};

}  // namespace swo::search
