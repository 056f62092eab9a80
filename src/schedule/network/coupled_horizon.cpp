#include "schedule/network/coupled_horizon.hpp"

#include <algorithm>
#include <limits>

#include "schedule/network/plan/drafts.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {
namespace {

/// The turn of a step that cannot wait long for the one before it, or that stands in no other's way.
constexpr double kAtOnce = std::numeric_limits<double>::lowest();

/// From 0 to 1: how far jobs are held up by what they need beside their own lines, such as operators and
/// tanks. A line's time is then worth less than the slopes say. And a stage that was planned long after the
/// one before it would find those things taken.
double contention_of(const CoupledPlan& plan) {
    const FlatArray<Index>& jobs = plan.bounds().placeable;
    const auto waiting = std::ranges::count_if(jobs, [&](Index job) {
        const Node& node = plan.node(job);
        const Network::Step& step = plan.network().step(job);
        return node.is_placed() &&
               (node.leave > node.end ||
                (step.has_needs && node.wait > 0 && node.start > std::max(node.ready, node.setup_end)));
    });
    return std::min(1.0, static_cast<double>(waiting) / jobs.count() / tuning::kContendedShare);
}

}  // namespace

bool CoupledHorizon::is_long() const {
    const FlatArray<Index>& jobs = network_.bounds().placeable;
    const auto urgent = std::ranges::count_if(jobs, [&](Index job) { return network_.urgency(job) > 0; });
    return network_.problem().allows(Technique::coupled_horizon) &&
           (2 * urgent > jobs.count() || network_.problem().weights[Term::makespan] > 0) &&
           jobs.count() >= tuning::kLeastJobsToRoll &&
           jobs.count() >= tuning::kLeastJobsPerLine * used_lines(plan_.answer().sequences);
}

bool CoupledHorizon::suits(const Round& round) const {
    const bool is_turn_to_cool = network_.bounds().placeable.count() <= tuning::kMostJobsToCool &&
                                 round.varies && round.number % 2 == 0;
    return is_long() && !planner_.is_led_by_slack() && !is_turn_to_cool;
}

CoupledHorizon::Lesson CoupledHorizon::learn(const PassRequest& request, const Round& round) {
    planner_.apply({});
    planner_.sensitivity.refresh();
    const double contention = contention_of(plan_);
    const StepDates& dates = dates_.emplace(
        plan_, std::lerp(tuning::kStageLag, tuning::kContendedStageLag, contention), method_.rules.blame);
    if (network_.has_plant_rules()) {
        last_ = draft_of(network_, plan_.answer());
        last_.restraints.clear();
    }
    price_factors_ = price_factors(plan_, network_.bounds().placeable);
    double price_share = request.is_warm ? tuning::kWarmPriceKept : tuning::kPriceKept;
    price_share *= std::lerp(1.0, tuning::kContendedPrice, contention);
    if (round.varies)
        price_share *=
            tuning::kPriceByRound[static_cast<std::size_t>(round.number) % tuning::kPriceByRound.size()];
    Lesson lesson{
        .settings = {.short_line = {tuning::kShortLine, tuning::kShortLineDepth, tuning::kShortLineHottest},
                     .long_line = {tuning::kLongLine, tuning::kLongLineDepth, tuning::kLongLineHottest},
                     .coldest = tuning::kWindowColdest,
                     .price_share = method_.time_price ? price_share : 0,
                     .price_reach = tuning::kPriceReach,
                     .pricings = tuning::kPricingsPerWindow,
                     .rebuilt_depth = tuning::kRebuiltDepth,
                     .line_change_price =
                         request.is_upset ? tuning::kUpsetLineChangePrice : tuning::kLineChangePrice},
        .sequences = plan_.answer().sequences,
        .ends = lagged_ends(),
        .turns = dates.turns,
        .prices = FlatArray<Cost>(network_.job_count())};
    for (const Index job : network_.bounds().placeable) {
        if (plan_.is_placed(job)) lesson.prices[job] = planner_.sensitivity.slope(job);
        planner_.placer.set_step_date(job, dates.ends[job]);
    }
    lesson.regret = regret() > 0 ? regret() : search_.median_regret();
    return lesson;
}

/// By job: its end, plus the mean lag on its line, so that they rise along each line.
FlatArray<double> CoupledHorizon::lagged_ends() const {
    FlatArray<double> ends(network_.job_count());
    for (Index line = 0; line < plan_.line_count(); ++line) {
        const FlatArray<Index>& jobs = plan_.jobs_on(line);
        double lag = 0;
        for (const Index job : jobs) lag += dates_.value().lags[job] / jobs.count();
        for (const Index job : jobs) ends[job] = static_cast<double>(plan_.node(job).end) + lag;
    }
    return ends;
}

bool CoupledHorizon::empty_plan(const search::Budget& budget) {
    last_.lines = order().lines;
    last_.may_reorder = true;
    plan_.clear();
    waiting_.clear();
    for (const Index job : order().jobs) {
        if (network_.predecessors(job).empty()) waiting_.push(order().turns[job], job);
    }
    return planner_.builder.place_frozen(order().jobs, budget);
}

// A job whose predecessor runs late would only stand in the way at the end of its line, so its turn is put
// off.
Index CoupledHorizon::next_job() {
    while (true) {
        const auto [turn, job] = waiting_.pop();
        const Time ready = plan_.ready_time(job);
        const double earliest =
            static_cast<double>(ready + network_.bounds().jobs[job].duration) + dates_.value().lags[job];
        if (earliest <= turn || ready >= kNever || turn == kAtOnce || order().lines[job] != kNone) return job;
        waiting_.push(earliest, job);
    }
}

void CoupledHorizon::put_in(Index job) {
    const auto has_come_up = [&](const Link& link) { return is_admitted(link.job); };
    for (const Link& link : network_.successors(job)) {
        if (!std::ranges::all_of(network_.predecessors(link.job), has_come_up)) continue;
        const bool is_urgent = (network_.is_tight(job, link) || network_.problem().is_outsourced(link.job)) &&
                               order().lines[link.job] == kNone;
        waiting_.push(is_urgent ? kAtOnce : order().turns[link.job], link.job);
    }
    for (const Link& link : network_.predecessors(job)) set_soft_date(link.job);
    set_soft_date(job);
    const auto is_missing = [&](const Link& link) { return plan_.is_missing(link.job); };
    if (plan_.is_missing(job) && std::ranges::none_of(network_.predecessors(job), is_missing) &&
        planner_.builder.try_append(job, last_)) {
        planner_.sensitivity.analyze(job);
    } else {
        planner_.builder.place_with_predecessors(job, depth() / 2);
    }
}

// A price on busy time alone would have a line stand idle for nothing, and idle time is lost to later jobs
// too. So each job also pays for its end, in proportion to its work. The order of jobs without gaps does not
// change that sum.
void CoupledHorizon::set_soft_date(Index job) {
    const auto is_withheld = [&](const Link& link) { return !is_admitted(link.job); };
    SoftDate date =
        std::ranges::any_of(network_.successors(job), is_withheld) ? dates_.value().ends[job] : SoftDate{};
    const double share =
        static_cast<double>(network_.bounds().jobs[job].duration) / network_.bounds().job_time / depth();
    date.haste += tuning::kIdlePrice * price_ * share;
    // An optional job would shed all that by staying out.
    if (network_.step(job).is_optional) date.haste = 0;
    plan_.set_soft_date(job, date);
}

void CoupledHorizon::set_prices(Cost time_price, const LineChangePrice& line_change_price) {
    // A unit of time on every line is a unit of makespan.
    price_ = time_price + network_.problem().weights[Term::makespan] * depth() / width();
    for (Index line = 0; line < plan_.line_count(); ++line)
        plan_.set_price(line, {price_factors_[line].work * price_, price_factors_[line].setup * price_});
    plan_.set_line_change_price(line_change_price);
    for (Index place = std::max(0, admitted().count() - 2 * width()); place < admitted().count(); ++place)
        set_soft_date(admitted()[place]);
    search_.refresh(window());
}

bool CoupledHorizon::complete(const search::Budget& budget) {
    if (!planner_.builder.complete_required(admitted(), budget)) return false;
    planner_.finish();
    planner_.set_priorities(admitted());
    return true;
}

Cost CoupledHorizon::regret_on_line_of(Index job, Index back) {
    if (!plan_.is_placed(job)) return 0;
    const FlatArray<Index>& jobs = plan_.jobs_on(plan_.node(job).line);
    return search_.regret(jobs[std::max(0, jobs.count() - 1 - back)]);
}

double CoupledHorizon::work() const {
    return (static_cast<double>(planner_.work()) + tuning::kWorkPerAdmission * admitted().count()) /
           tuning::kWorkPerIteration;
}

}  // namespace swo::schedule::coupled
