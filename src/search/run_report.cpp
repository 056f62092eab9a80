#include "search/run_report.hpp"

#include <algorithm>
#include <numeric>

#include "search/solver.hpp"

namespace swo::search {
namespace {

constexpr std::size_t kMostSamplesShown = 60;
constexpr Index kMostWheels = 6;

/// By each element's share of the blame, so that the poor solutions of the start do not outweigh the rest.
FlatArray<Index> most_blamed(const std::vector<const Sample*>& samples) {
    FlatArray<double> shares(samples.front()->blame.count());
    for (const Sample* sample : samples) {
        const double total = std::accumulate(sample->blame.begin(), sample->blame.end(), 0.0);
        for (Index i = 0; total > 0 && i < shares.count(); ++i) shares[i] += sample->blame[i] / total;
    }
    FlatArray<Index> worst;
    while (worst.count() < kMostWheels) {
        const auto most = std::max_element(shares.begin(), shares.end());
        if (most == shares.end() || *most <= 0) break;
        worst.push_back(static_cast<Index>(most - shares.begin()));
        *most = 0;
    }
    return worst;
}

}  // namespace

RunStats stats_of(const Snapshot& snapshot) {
    const Options& options = snapshot.options;
    return {snapshot.seconds,
            snapshot.iterations,
            options.seed,
            options.threads,
            algorithm_name(options.method.algorithm),
            stop_reason_name(snapshot.stopped_by)};
}

Course course_of(const Snapshot& snapshot) {
    Course course;
    const History& history = *snapshot.history;
    for (const ProgressPoint& point : history.curve) course.progress.push_back({point.seconds, point.cost});
    course.progress.push_back(
        {std::max(history.curve.back().seconds, snapshot.seconds - history.began), snapshot.cost});
    if (history.samples.empty()) return course;

    std::vector<const Sample*> shown;
    const std::size_t stride = 1 + history.samples.size() / kMostSamplesShown;
    for (std::size_t i = 0; i < history.samples.size(); i += stride) {
        shown.push_back(history.samples[i].get());
        course.iterations.push_back(shown.back()->iteration);
    }
    for (const Index element : most_blamed(shown)) {
        Course::Wheel& wheel =
            course.most_blamed.emplace_back(Course::Wheel{snapshot.domain->id_of(element), {}});
        for (const Sample* sample : shown) {
            const FlatArray<Index>& order = sample->order;
            wheel.places.push_back(1 + (std::find(order.begin(), order.end(), element) - order.begin()));
        }
    }
    return course;
}

}  // namespace swo::search
