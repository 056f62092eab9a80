#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "search/answer.hpp"

namespace swo::search {

struct ProgressPoint {
    double seconds;
    std::int64_t iterations;
    Rank rank;
    double cost;  // as users are told it
};

/// Whether a point is worth adding to a curve. A curve takes one for at most each twentieth by which the run
/// grows, so a long one stays small.
inline bool extends(const std::vector<ProgressPoint>& curve, const ProgressPoint& point) {
    if (curve.empty()) return true;
    const ProgressPoint& last = curve.back();
    return point.seconds >= last.seconds * 1.05 &&
           (point.rank.beats(last.rank) || last.rank.beats(point.rank));
}

/// One iteration of the first worker: the order that it worked from, and the blame for what came of it.
struct Sample {
    std::int64_t iteration = 0;  // from 1
    double cost = 0;
    FlatArray<Index> order;
    FlatArray<double> blame;  // by element
};

using Samples = std::vector<std::shared_ptr<const Sample>>;

/// How the search of one domain went. Once shared it never changes.
struct History {
    double began = 0;  // in the solver's seconds, which the curve's are counted from
    std::vector<ProgressPoint> curve;
    Samples samples;  // each iteration that was asked for, and then ever fewer
};

}  // namespace swo::search
