#include "schedule/engine/rolling_horizon.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

Index used_lines(const Sequences& sequences) {
    return std::max(1, static_cast<Index>(std::ranges::count(sequences, false, &FlatArray<Index>::empty)));
}

void RollingHorizon::begin(const PassRequest& request, const Round& round) {
    Lesson lesson = learn(request, round);
    settings_ = lesson.settings;
    const Index lines = used_lines(lesson.sequences);
    const AdmissionOrder& order = order_.emplace(request, lesson.sequences, std::move(lesson.ends),
                                                 std::move(lesson.turns), settings_.rebuilt_depth * lines);
    price_sums_.assign(1, 0);
    for (const Index job : order.jobs)
        price_sums_.push_back(price_sums_.back() + settings_.price_share * lesson.prices[job]);

    const WindowSize& least = settings_.short_line;
    const WindowSize& most = settings_.long_line;
    const double line_length = 1.0 * order.jobs.count() / lines;
    const double share = search::geometric_share(least.line_length, most.line_length, line_length);
    size_ = {line_length,
             static_cast<Index>(std::lround(search::geometric_between(least.depth, most.depth, share))),
             search::geometric_between(least.hottest, most.hottest, share)};
    width_ = size_.depth * lines;
    // A quarter of a window is admitted at once, so that the first moves have something to work on.
    first_ = std::min(order.jobs.count(),
                      width_ / 4 + 1 + (order.reannealed > 0 ? settings_.lookahead * lines : 0));

    regret_ = search::RunningMedian(lesson.regret);
    old_lines_ = request.old_lines;
    is_emptied_ = false;
    admitted_.clear();
    is_admitted_.assign(problem_.jobs.size(), 0);
    drained_ = 0;
}

std::optional<double> RollingHorizon::advance(double share, const search::Budget& budget) {
    if (!is_emptied_ && !empty_plan(budget)) return std::nullopt;
    is_emptied_ = true;
    const double work_before = work();
    const Index jobs = order().jobs.count();
    const double drain = shared_tuning::kDrain * width_;
    const double reached = first_ + share * (jobs - first_ + drain);
    while (admitted_.count() < std::min(jobs, static_cast<Index>(reached))) {
        if (budget.spent()) return std::nullopt;
        if (admitted_.count() % (width_ / settings_.pricings + 1) == 0) reprice();
        const Index job = next_job();
        admitted_.push_back(job);
        is_admitted_[job] = 1;
        put_in(job);
    }
    if (const double drained = (reached - jobs) / drain; drained > drained_ + 0.25 / settings_.pricings) {
        drained_ = drained;
        reprice();
    }
    // It samples the jobs that have cooled, whose regrets are those of a finished plan.
    const Index half = depth() / 2;
    const Index job = window().draw_job(random_);
    regret_.note(regret_on_line_of(job, half + random_.below(half)));
    return std::max(0.125, 1 - (work() - work_before));
}

void RollingHorizon::reprice() {
    set_temperatures();
    set_prices(std::max(0.0, 1 - 2 * drained_) * mean_price(),
               {old_lines_, old_lines_.empty() ? 0 : settings_.line_change_price * regret_.value()});
}

// The prices of single jobs and lines swing from one plan to the next, so it takes the mean of many.
Cost RollingHorizon::mean_price() const {
    const Index jobs = order().jobs.count();
    const Index here = admitted_.count();
    const Index reach =
        std::clamp(jobs - here, 1, std::max(1, static_cast<Index>(settings_.price_reach * width_)));
    const Index from = std::max(0, here - reach);
    const Index to = std::min(jobs, here + reach);
    return std::max(0.0, price_sums_[to] - price_sums_[from]) / (to - from);
}

// They fall geometrically with the distance from the end of the line.
void RollingHorizon::set_temperatures() {
    const Index here = admitted_.count();
    const Index reannealed = order().reannealed;
    const bool is_warm = reannealed > 0 && here <= reannealed;
    double hottest = size_.hottest;
    if (is_warm)
        hottest *=
            search::geometric_between(settings_.first_heat, settings_.last_heat, 1.0 * here / reannealed);
    lookahead_ = is_warm && here < order().jobs.count() ? settings_.lookahead : 0;
    heat_.assign(static_cast<std::size_t>(lookahead_), 0);
    for (Index back = 0; back < depth(); ++back) {
        heat_.push_back(search::geometric_between(hottest, std::min(hottest, settings_.coldest),
                                                  std::min(1.0, drained_ + back / (depth() - 1.0))));
    }
}

Window RollingHorizon::window() const {
    const Index from = std::max(0, admitted_.count() - width_);
    return {
        {admitted_.begin() + from, admitted_.end()}, {regret_.value()}, {heat_, lookahead_, &is_admitted_}};
}

bool RollingHorizon::finish(const search::Budget& budget) {
    drop_prices();
    if (!complete(budget)) return false;
    order_.reset();
    return true;
}

void RollingHorizon::break_off() {
    if (is_under_way()) drop_prices();
    order_.reset();
}

}  // namespace swo::schedule
