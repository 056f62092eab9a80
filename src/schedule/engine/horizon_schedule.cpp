#include "schedule/engine/horizon_schedule.hpp"

#include <algorithm>
#include <cmath>

#include "search/portable_math.hpp"

namespace swo::schedule {

HorizonSchedule::WindowSize HorizonSchedule::WindowSize::between(const WindowSize& shortest,
                                                                 const WindowSize& longest,
                                                                 double line_length) {
    const double share = search::geometric_share(shortest.line_length, longest.line_length, line_length);
    const double depth = search::geometric_between(shortest.depth, longest.depth, share);
    return {line_length, static_cast<Index>(std::lround(depth)),
            search::geometric_between(shortest.hottest, longest.hottest, share)};
}

// A quarter of a window is admitted at once, so that the first moves have something to work on.
HorizonSchedule::HorizonSchedule(const Shape& shape, Index lines, const FlatArray<Cost>& prices,
                                 Index reannealed)
    : shape_(shape),
      width_(shape.window.depth * lines),
      first_(std::min(prices.count(), width_ / 4 + 1 + (reannealed > 0 ? shape.lookahead * lines : 0))),
      reannealed_(reannealed),
      price_sums_(1, 0) {
    for (const Cost price : prices) price_sums_.push_back(price_sums_.back() + price);
    set_temperatures(first_, 0);
}

double HorizonSchedule::reached_by(double share) const {
    return first_ + share * (job_count() - first_ + shape_.drain * width_);
}

Index HorizonSchedule::admitted_by(double share) const {
    return std::min(job_count(), static_cast<Index>(reached_by(share)));
}

double HorizonSchedule::drained_by(double share) const {
    return std::max(0.0, reached_by(share) - job_count()) / (shape_.drain * width_);
}

// The prices of single jobs and lines swing from one plan to the next, so it takes the mean of many.
Cost HorizonSchedule::price(Index admitted, double drained) const {
    const Index reach =
        std::clamp(job_count() - admitted, 1, std::max(1, static_cast<Index>(shape_.price_reach * width_)));
    const Index from = std::max(0, admitted - reach);
    const Index to = std::min(job_count(), admitted + reach);
    return std::max(0.0, 1 - 2 * drained) * std::max(0.0, price_sums_[to] - price_sums_[from]) / (to - from);
}

// They fall geometrically with the distance from the end of the line.
void HorizonSchedule::set_temperatures(Index admitted, double drained) {
    const bool is_warm = reannealed_ > 0 && admitted <= reannealed_;
    const double heat =
        is_warm ? search::geometric_between(shape_.first_heat, shape_.last_heat, 1.0 * admitted / reannealed_)
                : 1;
    const double hottest = heat * shape_.window.hottest;
    const Index lookahead = is_warm && admitted < job_count() ? shape_.lookahead : 0;
    if (!temperatures_.empty() && hottest == hottest_ && drained == drained_ && lookahead == lookahead_)
        return;
    hottest_ = hottest;
    drained_ = drained;
    lookahead_ = lookahead;
    temperatures_.assign(static_cast<std::size_t>(lookahead_), 0);
    for (Index back = 0; back < depth(); ++back) {
        temperatures_.push_back(search::geometric_between(hottest, std::min(hottest, shape_.coldest),
                                                          std::min(1.0, drained + back / (depth() - 1.0))));
    }
}

}  // namespace swo::schedule
