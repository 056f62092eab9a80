#include "schedule/lines/line_horizon.hpp"

#include <algorithm>

#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

// An optional job with a deadline seldom has a second place, so its regret is its whole skip cost. That is
// far more than what tells two good plans apart.
Cost typical_regret(LinePlanner& planner, const Guidance& guidance) {
    const FlatArray<Index>& jobs = planner.plan.bounds().placeable;
    const auto all_or_nothing = std::ranges::count_if(jobs, [&](Index index) {
        const Job& job = planner.plan.problem().jobs[index];
        return job.optional && job.deadline != kNever;
    });
    planner.guide(guidance);
    return planner.median_regret() *
           (1 - tuning::kOptionalCooler * static_cast<double>(all_or_nothing) / jobs.count());
}

bool LineHorizon::suits(const Round& round) const {
    const Problem& problem = plan_.problem();
    const FlatArray<Index>& jobs = plan_.bounds().placeable;
    const auto timed =
        std::ranges::count_if(jobs, [&](Index job) { return problem.jobs[job].slope_at(kNever) > 0; });
    const Index placed = jobs.count() - plan_.left_out().count();
    const double per_line = 1.0 * placed / used_lines(plan_.sequences());
    return problem.allows(Technique::line_horizon) && 2 * timed > jobs.count() &&
           placed >= tuning::kLeastJobsToRoll && per_line >= tuning::kLeastJobsPerLine &&
           round.length < tuning::kEnoughToCool * placed * per_line * per_line;
}

LineHorizon::Lesson LineHorizon::learn(const PassRequest& request, const Round& round) {
    const FlatArray<Job>& jobs = plan_.problem().jobs;
    // A long warm pass has the time to do the old work again, and to do it better.
    const auto heat = [&](double usual) {
        const double per_job = round.length / plan_.bounds().placeable.count();
        return std::clamp(usual + tuning::kHeatSlope * search::rough_log(per_job), tuning::kLeastHeat, 1.0);
    };
    const double price_share = request.is_warm ? tuning::kWarmPriceKept : tuning::kPriceKept;
    Lesson lesson{
        .settings = {.short_line = {tuning::kShortLine, tuning::kShortLineDepth, tuning::kShortLineHottest},
                     .long_line = {tuning::kLongLine, tuning::kLongLineDepth, tuning::kLongLineHottest},
                     .coldest = tuning::kWindowColdest,
                     .price_share = prices_time_ ? price_share : 0,
                     .price_reach = tuning::kPriceReach,
                     .pricings = tuning::kPricingsPerWindow,
                     .rebuilt_depth = tuning::kRebuiltDepth,
                     .line_change_price = tuning::kLineChangePrice,
                     .lookahead = tuning::kLookahead,
                     .first_heat = heat(tuning::kFirstHeat),
                     .last_heat = heat(tuning::kLastHeat)},
        .sequences = plan_.sequences(),
        .ends = FlatArray<double>(jobs.count(), search::kUnlimited),
        .prices = FlatArray<Cost>(jobs.count()),
        .regret =
            typical_regret(planner_, {prices_time_ ? tuning::kPriceShare * planner_.shadow_price() : 0})};
    for (Index index = 0; index < plan_.line_count(); ++index) {
        const LinePlan& line = plan_.line(index);
        for (Index position = 1; position <= line.last(); ++position) {
            const Slot& slot = line.slots[position];
            lesson.ends[slot.job] = static_cast<double>(slot.end.time);
            lesson.prices[slot.job] = line.shadow_price_from(position);
        }
    }
    // A job comes up when it is wanted, unless the last plan found it better to make it sooner.
    lesson.turns = lesson.ends;
    for (const Index job : plan_.bounds().placeable) {
        const Time wanted = std::max(jobs[job].wanted_end(), plan_.bounds().jobs[job].end);
        lesson.turns[job] = std::min(lesson.turns[job], static_cast<double>(wanted));
    }
    return lesson;
}

bool LineHorizon::empty_plan(const search::Budget& /*budget*/) {
    plan_.clear();
    planner_.inserter.append_frozen();
    plan_.withhold_left_out();
    balance_.emplace(plan_, order().jobs);
    balanced_ = 0;
    return true;
}

void LineHorizon::put_in(Index job) {
    if (plan_.line_of(job) != kNone) return;
    plan_.admit(job);
    const Index line = order().lines[job];
    if (line == kNone || !planner_.inserter.append_unbroken(line, job))
        planner_.inserter.place(job, Reach::line_ends(depth() / 2));
}

void LineHorizon::set_prices(Cost time_price, const LineChangePrice& line_change_price) {
    LineBalance& balance = balance_.value();
    balance.update(window().jobs(), 1.0 * (admitted().count() - balanced_) / width());
    balanced_ = admitted().count();
    plan_.set_price_factors(balance.factors());
    plan_.set_line_change_price(line_change_price);
    plan_.guide({time_price});
}

void LineHorizon::drop_prices() {
    plan_.set_price_factors(FlatArray<Cost>(plan_.line_count(), 1));
    plan_.set_line_change_price({});
    plan_.admit_all();
    plan_.guide({});
}

bool LineHorizon::complete(const search::Budget& /*budget*/) {
    planner_.offer();
    return true;
}

Cost LineHorizon::regret_on_line_of(Index job, Index back) {
    const Index line = plan_.line_of(job);
    if (line == kNone) return 0;
    return planner_.inserter.regret_at(line, std::max(1, plan_.line(line).last() - back)).value_or(0);
}

}  // namespace swo::schedule::independent
