#include "schedule/independent/steps/rolling_horizon.hpp"

#include <algorithm>

#include "schedule/independent/tuning.hpp"

namespace swo::schedule::independent {
namespace {

// A long warm pass has the time to do the old work again, and to do it better.
HorizonSchedule::Shape line_shape(double jobs_per_line, double iterations_per_job) {
    const auto heat = [&](double usual) {
        return std::clamp(usual + tuning::kHeatSlope * search::rough_log(iterations_per_job),
                          tuning::kLeastHeat, 1.0);
    };
    return {.window = HorizonSchedule::WindowSize::between(
                {tuning::kShortLine, tuning::kShortLineDepth, tuning::kShortLineHottest},
                {tuning::kLongLine, tuning::kLongLineDepth, tuning::kLongLineHottest}, jobs_per_line),
            .coldest = tuning::kWindowColdest,
            .drain = tuning::kDrain,
            .price_reach = tuning::kPriceReach,
            .lookahead = tuning::kLookahead,
            .first_heat = heat(tuning::kFirstHeat),
            .last_heat = heat(tuning::kLastHeat)};
}

}  // namespace

Index RollingHorizon::used_lines() const {
    Index lines = 0;
    for (Index line = 0; line < plan_.line_count(); ++line) lines += plan_.line(line).last() > 0 ? 1 : 0;
    return std::max(1, lines);
}

bool RollingHorizon::suits(double iterations) const {
    const Problem& problem = plan_.problem();
    const FlatArray<Index>& jobs = plan_.bounds().placeable;
    const auto timed = std::count_if(jobs.begin(), jobs.end(),
                                     [&](Index job) { return problem.jobs[job].slope_at(kNever) > 0; });
    const Index placed = jobs.count() - plan_.left_out().count();
    const double per_line = static_cast<double>(placed) / used_lines();
    return problem.weights[Term::makespan] == 0 && 2 * timed > jobs.count() &&
           placed >= tuning::kLeastJobsToRoll && per_line >= tuning::kLeastJobsPerLine &&
           iterations < tuning::kEnoughToCool * placed * per_line * per_line;
}

void RollingHorizon::begin(const PassRequest& request, double iterations, bool prices_time, Cost regret) {
    const AdmissionOrder& order = order_.emplace(learn_order(request));
    const double share_kept = request.is_warm ? tuning::kWarmPriceKept : tuning::kPriceKept;
    const double jobs = order.jobs.count();
    schedule_.emplace(line_shape(jobs / used_lines(), iterations / jobs), plan_.line_count(),
                      learn_prices(order.jobs, prices_time ? share_kept : 0), order.reannealed);
    old_lines_ = request.old_lines;
    regret_ = search::RunningMedian(regret);
    plan_.clear();
    inserter_.append_frozen();
    plan_.withhold_left_out();
    balance_.emplace(plan_, order.jobs);
    admitted_ = 0;
}

Sequences RollingHorizon::sequences() const {
    Sequences sequences(plan_.line_count());
    for (Index line = 0; line < plan_.line_count(); ++line) plan_.copy_jobs(line, sequences[line]);
    return sequences;
}

// A job comes up when it is wanted, unless the last plan found it better to make it sooner.
AdmissionOrder RollingHorizon::learn_order(const PassRequest& request) const {
    const FlatArray<Job>& jobs = plan_.problem().jobs;
    FlatArray<double> ends(jobs.count(), search::kUnlimited);
    for (Index index = 0; index < plan_.line_count(); ++index) {
        for (const Slot& slot : std::span(plan_.line(index).slots).subspan(1))
            ends[slot.job] = static_cast<double>(slot.end.time);
    }
    FlatArray<double> turns = ends;
    for (const Index job : plan_.bounds().placeable) {
        const Time wanted = std::max(jobs[job].wanted_end(), plan_.bounds().jobs[job].end);
        turns[job] = std::min(turns[job], static_cast<double>(wanted));
    }
    return {request, sequences(), std::move(ends), std::move(turns), tuning::kRebuiltDepth * used_lines()};
}

FlatArray<Cost> RollingHorizon::learn_prices(const FlatArray<Index>& order, double share_kept) const {
    FlatArray<Cost> prices(plan_.problem().jobs.count());
    for (Index index = 0; index < plan_.line_count(); ++index) {
        const LinePlan& line = plan_.line(index);
        for (Index position = 1; position <= line.last(); ++position)
            prices[line.slots[position].job] = share_kept * line.shadow_price_from(position);
    }
    FlatArray<Cost> in_order;
    for (const Index job : order) in_order.push_back(prices[job]);
    return in_order;
}

bool RollingHorizon::advance(double share, const search::Budget& budget) {
    HorizonSchedule& schedule = schedule_.value();
    const double drained = schedule.drained_by(share);
    if (!old_lines_.empty())
        plan_.set_line_change_price({old_lines_, tuning::kLineChangePrice * regret_.value()});
    for (const Index goal = schedule.admitted_by(share); admitted_ < goal;) {
        if (budget.spent()) return false;
        if (const Index interval = schedule.width() / tuning::kLeadsPerWindow + 1;
            admitted_ % interval == 0) {
            balance_.value().update(window().jobs(), 1.0 * interval / schedule.width());
            plan_.set_price_factors(balance_.value().factors());
        }
        plan_.guide({schedule.price(admitted_, 0)});
        admit(order_.value().jobs[admitted_++]);
    }
    schedule.set_temperatures(admitted_, drained);
    plan_.guide({schedule.price(admitted_, drained)});
    follow_regret();
    return true;
}

void RollingHorizon::admit(Index job) {
    if (plan_.line_of(job) != kNone) return;
    plan_.admit(job);
    const Index line = order_.value().lines[job];
    if (line == kNone || !inserter_.append_unbroken(line, job))
        inserter_.place(job, Reach::line_ends(schedule_.value().depth() / 2));
}

// It samples the jobs that have cooled, whose regrets are those of a finished plan.
void RollingHorizon::follow_regret() {
    const Spot spot = window().draw(random_);
    if (spot.line == kNone) return;
    const Index half = schedule_.value().depth() / 2;
    const Index position = std::max(1, plan_.line(spot.line).last() - half - random_.below(half));
    regret_.note(inserter_.regret_at(spot.line, position).value_or(0));
}

Window RollingHorizon::window() const {
    const HorizonSchedule& schedule = schedule_.value();
    const Index from = std::max(0, admitted_ - schedule.width());
    const Index* const order = order_.value().jobs.data();
    return {plan_, schedule.acceptance(regret_.value()), {order + from, order + admitted_}};
}

void RollingHorizon::end() {
    order_.reset();
    plan_.set_price_factors(FlatArray<Cost>(plan_.line_count(), 1));
    plan_.set_line_change_price({});
    plan_.admit_all();
    plan_.guide({});
}

}  // namespace swo::schedule::independent
