#include "schedule/learning/pace_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace swo::schedule {
namespace {

using Logs = std::span<const double>;

// What is assumed of a line before it has made anything, as standard deviations of the logarithm.
constexpr double kUsualScatter = 0.2;  // of one job around the line's mean
constexpr double kUsualDrift = 0.1;    // of the line's mean around the standard
constexpr double kJobsOfAssumption = 4;

constexpr double kLeastScatter = 0.03;  // bookings are no more exact than this
constexpr double kFarOut = 3.5;         // standard deviations: chance puts 1 in 2,000 there
constexpr double kHalfLife = 60;        // in jobs
constexpr double kJobsOfPlant = 10;     // what the plant's variability counts for, beside a line's own jobs

// A change of pace must stand out by this many standard errors. No
// job counts for more than kMostSay standard deviations in that, so four slips in a row are not yet a change.
constexpr double kClearChange = 4.5;
constexpr double kMostSay = 2.5;
constexpr std::size_t kLeastJobsOfChange = 8;

constexpr double kDeviationPerMedian = 1.4826;  // of a normal distribution, over its median deviation

double median_of(std::vector<double> values) {
    std::ranges::sort(values);
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

/// The root mean square of a measured scatter and the usual one.
double blended(double scatter, double jobs) {
    return std::sqrt((jobs * scatter * scatter + kJobsOfAssumption * kUsualScatter * kUsualScatter) /
                     (jobs + kJobsOfAssumption));
}

/// From the steps between one job and the next, which neither a change of pace nor a few slips can widen.
double robust_scatter(Logs logs) {
    std::vector<double> steps;
    for (std::size_t i = 1; i < logs.size(); ++i) steps.push_back(std::abs(logs[i] - logs[i - 1]));
    const auto count = static_cast<double>(steps.size());
    const double measured =
        steps.empty() ? 0 : kDeviationPerMedian * median_of(std::move(steps)) / std::sqrt(2.0);
    return std::max(kLeastScatter, blended(measured, count));
}

/// How many of the newest jobs come after the clearest change of pace. All of them if there is none.
std::size_t jobs_since_change(Logs logs) {
    if (logs.size() < 2 * kLeastJobsOfChange) return logs.size();
    const double scatter = robust_scatter(logs);
    const double middle = median_of(std::vector(logs.begin(), logs.end()));
    std::vector<double> sums(1, 0.0);  // of the newest jobs' deviations
    for (auto log = logs.rbegin(); log != logs.rend(); ++log)
        sums.push_back(sums.back() + std::clamp((*log - middle) / scatter, -kMostSay, kMostSay));
    std::size_t jobs = logs.size();
    double clearest = kClearChange;
    for (std::size_t count = kLeastJobsOfChange; count + kLeastJobsOfChange <= logs.size(); ++count) {
        const auto newer = static_cast<double>(count);
        const auto older = static_cast<double>(logs.size() - count);
        const double step = sums[count] / newer - (sums.back() - sums[count]) / older;
        if (const double clarity = std::abs(step) / std::sqrt(1 / newer + 1 / older); clarity > clearest) {
            clearest = clarity;
            jobs = count;
        }
    }
    return jobs;
}

Logs since_last_change(Logs logs) {
    for (std::size_t before = 0; before != logs.size(); logs = logs.last(jobs_since_change(logs)))
        before = logs.size();
    return logs;
}

/// The weighted moments of the ratios that are believed.
struct Moments {
    std::size_t jobs = 0;
    double weight = 0;
    double mean = 1;
    double squares = 0;  // of the deviations from the mean, as shares of it

    /// The mean has used up one job.
    [[nodiscard]] double freedom() const { return std::max(0.0, weight - 1); }
};

Moments moments_of(Logs logs) {
    // The standard counts as two jobs here, so that a line's first booking is not believed whatever it says.
    std::vector<double> with_standard(2, 0.0);
    with_standard.insert(with_standard.end(), logs.begin(), logs.end());
    const double middle = median_of(std::move(with_standard));
    const double reach = kFarOut * robust_scatter(logs);

    Moments moments;
    double sum = 0;
    double squares = 0;
    for (std::size_t age = 0; age < logs.size(); ++age) {
        const double log = logs[logs.size() - 1 - age];
        if (std::abs(log - middle) > reach) continue;
        const double weight = std::exp2(-static_cast<double>(age) / kHalfLife);
        ++moments.jobs;
        moments.weight += weight;
        sum += weight * std::exp(log);
        squares += weight * std::exp(2 * log);
    }
    if (moments.jobs == 0) return moments;
    moments.mean = sum / moments.weight;
    moments.squares = std::max(0.0, squares / (moments.mean * moments.mean) - moments.weight);
    return moments;
}

Moments moments_of_line(const WorkRatios& ratios) {
    std::vector<double> logs;
    for (const double ratio : ratios) {
        // A job that was booked as begun and finished at once says nothing of its length.
        if (ratio > 0) logs.push_back(std::log(ratio));
    }
    return moments_of(since_last_change(logs));
}

/// Finer steps would change durations every night for nothing, and let the last digit of exp() steer the
/// search.
double rounded(double value, double steps) {
    return std::round(value * steps) / steps;
}

}  // namespace

std::vector<PaceEstimate> estimate_paces(const std::vector<WorkRatios>& lines) {
    std::vector<Moments> all;
    double plant_squares = 0;
    double plant_freedom = 1;  // of a plant that is assumed not to vary
    for (const WorkRatios& ratios : lines) {
        const Moments& moments = all.emplace_back(moments_of_line(ratios));
        plant_squares += moments.squares;
        plant_freedom += moments.freedom();
    }
    std::vector<PaceEstimate> estimates;
    for (const Moments& moments : all) {
        const double own_variance = moments.squares / std::max(1.0, moments.freedom());
        const double noise = blended(std::sqrt(own_variance), moments.freedom()) / kUsualDrift;
        const double trust = moments.weight / (moments.weight + noise * noise);
        const double variance = (moments.squares + kJobsOfPlant * plant_squares / plant_freedom) /
                                (moments.freedom() + kJobsOfPlant);
        estimates.push_back(
            {.efficiency = std::clamp(rounded(std::pow(moments.mean, -trust), 1000), 0.001, 1000.0),
             .variability = std::min(1.0, rounded(std::sqrt(variance), 100)),
             .jobs = moments.jobs});
    }
    return estimates;
}

}  // namespace swo::schedule
