#include "schedule/coupled/anneal/rolling_horizon.hpp"

#include <algorithm>
#include <limits>

#include "schedule/coupled/tuning.hpp"

namespace swo::schedule::coupled {
namespace {

/// The turn of a step that cannot wait long for the one before it.
constexpr double kAtOnce = std::numeric_limits<double>::lowest();

HorizonSchedule::Shape coupled_shape(double jobs_per_line) {
    return {.window = HorizonSchedule::WindowSize::between(
                {tuning::kShortLine, tuning::kShortLineDepth, tuning::kShortLineHottest},
                {tuning::kLongLine, tuning::kLongLineDepth, tuning::kLongLineHottest}, jobs_per_line),
            .coldest = tuning::kWindowColdest,
            .drain = tuning::kDrain,
            .price_reach = tuning::kPriceReach};
}

}  // namespace

RollingHorizon::RollingHorizon(CoupledPlanner& planner, LocalSearch& search,
                               ParallelLocalSearch& parallel_search, search::Random& random,
                               const search::Method& method)
    : planner_(planner),
      plan_(planner.plan),
      network_(planner.network),
      search_(search),
      parallel_search_(parallel_search),
      random_(random),
      heeds_blame_(method.rules.blame),
      prices_time_(method.prices_time()) {}

Index RollingHorizon::used_lines() const {
    Index lines = 0;
    for (Index line = 0; line < plan_.line_count(); ++line) lines += plan_.jobs_on(line).empty() ? 0 : 1;
    return std::max(1, lines);
}

bool RollingHorizon::suits() const {
    const FlatArray<Index>& jobs = network_.bounds().placeable;
    const auto urgent = std::ranges::count_if(jobs, [&](Index job) { return network_.urgency(job) > 0; });
    const double per_line = static_cast<double>(jobs.count()) / used_lines();
    return (2 * urgent > jobs.count() || network_.problem().weights[Term::makespan] > 0) &&
           jobs.count() >= tuning::kLeastJobsToRoll && per_line >= tuning::kLeastJobsPerLine;
}

bool RollingHorizon::begin(const PassRequest& request, double price_factor, const search::Budget& budget) {
    price_factor_ = price_factor;
    planner_.apply({});
    planner_.sensitivity.refresh();

    const StepDates& dates = dates_.emplace(plan_, heeds_blame_);
    const AdmissionOrder& order = order_.emplace(request, plan_.answer().sequences, lagged_ends(),
                                                 dates.turns, tuning::kRebuiltDepth * used_lines());
    const double share_kept = request.is_warm ? tuning::kWarmPriceKept : tuning::kPriceKept;
    FlatArray<Cost> slopes;
    for (const Index job : order.jobs) {
        slopes.push_back(plan_.is_placed(job) ? share_kept * planner_.sensitivity.slope(job) : 0);
        planner_.placer.set_step_date(job, dates.ends[job]);
    }
    schedule_.emplace(coupled_shape(1.0 * order.jobs.count() / used_lines()), used_lines(), slopes,
                      order.reannealed);
    price_factors_ = price_factors(plan_, order.jobs);
    if (regret_.value() == 0) regret_.note(search_.median_regret());
    plan_.clear();
    is_admitted_ = FlatArray<char>(network_.job_count());
    admitted_.clear();
    waiting_.clear();
    for (const Index job : order.jobs) {
        if (network_.predecessors(job).empty()) waiting_.push(order.turns[job], job);
    }
    drained_ = 0;
    old_lines_ = request.old_lines;
    return planner_.builder.place_frozen(order.jobs, budget);
}

/// By job: its end, plus the mean lag on its line, so that they rise along each line.
FlatArray<double> RollingHorizon::lagged_ends() const {
    FlatArray<double> ends(network_.job_count());
    for (Index line = 0; line < plan_.line_count(); ++line) {
        const FlatArray<Index>& jobs = plan_.jobs_on(line);
        double lag = 0;
        for (const Index job : jobs) lag += dates_.value().lags[job] / jobs.count();
        for (const Index job : jobs) ends[job] = static_cast<double>(plan_.node(job).end) + lag;
    }
    return ends;
}

// A job whose predecessor runs late would only stand in the way at the end of its line, so its turn is put
// off.
Index RollingHorizon::take_next() {
    while (true) {
        const auto [turn, job] = waiting_.pop();
        const Time ready = plan_.ready_time(job);
        const double earliest =
            static_cast<double>(ready + network_.bounds().jobs[job].duration) + dates_.value().lags[job];
        if (earliest <= turn || ready >= kNever || turn == kAtOnce || order_.value().lines[job] != kNone)
            return job;
        waiting_.push(earliest, job);
    }
}

void RollingHorizon::admit(Index job) {
    const AdmissionOrder& order = order_.value();
    admitted_.push_back(job);
    is_admitted_[job] = 1;
    const auto is_admitted = [&](const Link& link) { return is_admitted_[link.job] != 0; };
    for (const Link& link : network_.successors(job)) {
        if (std::ranges::all_of(network_.predecessors(link.job), is_admitted)) {
            const bool is_urgent = network_.is_tight(link) && order.lines[link.job] == kNone;
            waiting_.push(is_urgent ? kAtOnce : order.turns[link.job], link.job);
        }
    }
    for (const Link& link : network_.predecessors(job)) set_soft_date(link.job);
    set_soft_date(job);
    put_in(job);
}

void RollingHorizon::put_in(Index job) {
    const auto is_placed = [&](const Link& link) { return plan_.is_placed(link.job); };
    if (!plan_.is_placed(job) && std::ranges::all_of(network_.predecessors(job), is_placed) &&
        planner_.builder.try_append(job, order_.value().lines[job], {})) {
        planner_.sensitivity.analyze(job);
    } else {
        planner_.builder.place_with_predecessors(job, schedule_.value().depth() / 2);
    }
}

// A price on busy time alone would have a line stand idle for nothing, and idle time is lost to later jobs
// too. So each job also pays for its end, in proportion to its work. The order of jobs without gaps does not
// change that sum.
void RollingHorizon::set_soft_date(Index job) {
    const auto is_withheld = [&](const Link& link) { return is_admitted_[link.job] == 0; };
    SoftDate date =
        std::ranges::any_of(network_.successors(job), is_withheld) ? dates_.value().ends[job] : SoftDate{};
    const double share = static_cast<double>(network_.bounds().jobs[job].duration) /
                         network_.bounds().job_time / schedule_.value().depth();
    date.haste += tuning::kIdlePrice * price_ * share;
    // An optional job would shed all that by staying out.
    if (network_.step(job).is_optional) date.haste = 0;
    plan_.set_soft_date(job, date);
}

void RollingHorizon::set_prices(double drained) {
    schedule_.value().set_temperatures(admitted_.count(), drained);
    const Index width = schedule_.value().width();
    price_ = prices_time_ ? price_factor_ * schedule_.value().price(admitted_.count(), drained) : 0;
    // A unit of time on every line is a unit of makespan.
    price_ += network_.problem().weights[Term::makespan] * schedule_.value().depth() / width;
    for (Index line = 0; line < plan_.line_count(); ++line)
        plan_.set_price(line, {price_factors_[line].work * price_, price_factors_[line].setup * price_});
    if (!old_lines_.empty())
        plan_.set_line_change_price({old_lines_, tuning::kLineChangePrice * regret_.value()});
    for (Index place = std::max(0, admitted_.count() - 2 * width); place < admitted_.count(); ++place) {
        set_soft_date(admitted_[place]);
    }
    search_.refresh(window());
}

bool RollingHorizon::advance(double share, const search::Budget& budget) {
    const HorizonSchedule& schedule = schedule_.value();
    auto work = static_cast<double>(planner_.work()) + LocalSearch::kWorkPerIteration;
    for (const Index goal = schedule.admitted_by(share); admitted_.count() < goal;) {
        if (budget.spent()) return false;
        if (admitted_.count() % (schedule.width() / tuning::kPricingsPerWindow + 1) == 0) set_prices(0);
        admit(take_next());
        work -= tuning::kWorkPerAdmission;
    }
    if (const double drained = schedule.drained_by(share);
        drained > drained_ + 0.25 / tuning::kPricingsPerWindow) {
        set_prices(drained_ = drained);
    }
    follow_regret();
    work -= static_cast<double>(planner_.work());
    parallel_search_.improve(window(), std::max(LocalSearch::kWorkPerIteration / 8, work), share, budget);
    return share < 1 || finish(budget);
}

bool RollingHorizon::finish(const search::Budget& budget) {
    planner_.apply({});
    if (!planner_.builder.complete_required(admitted_, budget)) return false;
    planner_.finish();
    planner_.set_priorities(admitted_);
    return true;
}

// Of the jobs that have cooled.
void RollingHorizon::follow_regret() {
    const Index drawn = window().draw(random_);
    if (!plan_.is_placed(drawn)) return;
    const FlatArray<Index>& jobs = plan_.jobs_on(plan_.node(drawn).line);
    const Index half = schedule_.value().depth() / 2;
    regret_.note(search_.regret(jobs[std::max(0, jobs.count() - 1 - half - random_.below(half))]));
}

Window RollingHorizon::window() const {
    const HorizonSchedule& schedule = schedule_.value();
    const Index from = std::max(0, admitted_.count() - schedule.width());
    return {planner_,
            schedule.acceptance(regret_.value()),
            {admitted_.begin() + from, admitted_.end()},
            &is_admitted_};
}

}  // namespace swo::schedule::coupled
