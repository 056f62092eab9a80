#include "schedule/coupled/anneal/annealing.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

Annealing::Annealing(CoupledPlanner& planner, search::Random& random, const search::Method& method,
                     const PlanAnswer& start)
    : planner_(planner),
      search_(planner, random, method.rules.blame),
      parallel_search_(planner, search_, random, method.rules.blame),
      horizon_(planner, search_, parallel_search_, random, method),
      prices_time_(method.prices_time()),
      request_(PassRequest::from(planner.network.problem(), start)) {}

bool Annealing::begin(double length, const search::Budget& budget) {
    ++rounds_;
    // Once there is time for many rounds, they differ, so that the best of them suits the problem.
    const bool has_time = std::exchange(last_length_, length) > length / 2 && rounds_ > 2;
    const Index jobs = planner_.network.bounds().placeable.count();
    const bool is_short = jobs <= tuning::kMostJobsToCool;
    const bool slack_leads = is_led_by_slack(planner_.plan);
    is_rolling_ = horizon_.suits() && !slack_leads && !(is_short && rounds_ > 2 && rounds_ % 2 == 1);

    // A high temperature undoes the work that is in a plan. It pays only if the round is long enough to do
    // that work again.
    const bool is_long =
        length / jobs >= (is_rolling_ ? tuning::kWarmPassPerJob : tuning::kWarmCoolingPerJob);
    if (request_.is_warm && !(is_rolling_ ? request_.beats_polish(is_long, jobs) : is_long)) {
        begin_polish();
        return true;
    }
    if (is_rolling_) {
        const double price_factor =
            has_time ? tuning::kPriceByRound[static_cast<std::size_t>(rounds_) % tuning::kPriceByRound.size()]
                     : 1;
        if (!horizon_.begin(request_, price_factor, budget)) return false;
        request_.note_pass(is_long);
        return true;
    }
    const double factor =
        tuning::kFactorByRound[static_cast<std::size_t>(rounds_) % tuning::kFactorByRound.size()];
    begin_cooling(0, factor * tuning::kHottest, tuning::kColdest, prices_time_ && !slack_leads);
    return true;
}

bool Annealing::polish(const search::Budget& budget) {
    if (!guidance_) begin_polish();
    return advance(1, budget);
}

bool Annealing::begin_pass(const PlanAnswer& last, const PassRequest& request, double /*iterations*/,
                           const search::Budget& budget) {
    is_rolling_ = true;
    planner_.apply({});
    return planner_.load(last, budget) && horizon_.begin(request, 1, budget);
}

bool Annealing::roll(double share, const search::Budget& budget) {
    return horizon_.advance(share, budget);
}

void Annealing::begin_polish() {
    begin_cooling(0, tuning::kPolishHottest, tuning::kPolishColdest, false);
}

void Annealing::begin_cooling(double from, double hottest, double coldest, bool prices_time) {
    is_rolling_ = false;
    cooling_from_ = from;
    result_ = planner_.score().rank();
    planner_.apply({});
    planner_.sensitivity.refresh();
    price_ = planner_.shadow_price() * (prices_time ? tuning::kPriceShare : 0);
    guidance_.reset();
    guide(0);
    const Cost regret = search_.median_regret();
    hottest_ = hottest * regret;
    coldest_ = coldest * regret;
}

// The makespan is a plateau, so the search goes by how far the last steps end after the best makespan less
// one, and by the lines' summed work at a fraction of that rate.
void Annealing::guide(double progress) {
    const Cost makespan_rate = planner_.network.problem().weights[Term::makespan];
    // The price on time fades out, to leave the true cost. It does so in steps, since each takes a pass.
    constexpr double kSteps = 32;
    const Cost price =
        price_ * std::max(0.0, 1 - std::floor(kSteps * progress) / kSteps / tuning::kPriceFadesBy);
    const Guidance guidance{
        price + (progress < tuning::kPriceFadesBy ? tuning::kWorkRate * makespan_rate : 0), makespan_rate,
        makespan_rate > 0 ? planner_.record().value().makespan - 1 : 0};
    if (guidance == guidance_) return;
    guidance_ = guidance;
    planner_.apply(guidance);
    search_.refresh(Window(planner_, {}));
}

Acceptance Annealing::acceptance(double progress) const {
    // Only every other round may add to the violations.
    const LowerBounds& bounds = planner_.network.bounds();
    const bool can_shed =
        planner_.record().value().score.missed > bounds.plan.missed && rounds_ % 2 == 0 && cooling_from_ == 0;

    return {search::geometric_between(hottest_, coldest_, progress),
            can_shed ? missed_temperature(bounds.job_time, progress) : 0};
}

bool Annealing::advance(double progress, const search::Budget& budget) {
    if (is_rolling_) {
        // A horizon is blind to earliness and waiting, which leaves more for the polish to do.
        const double rolling_share = planner_.network.problem().coupling.pays_to_idle
                                         ? tuning::kRollingShareWithIdleTime
                                         : tuning::kRollingShare;
        const double share = std::min(1.0, progress / rolling_share);
        if (!roll(share, budget)) return false;
        if (share == 1) begin_cooling(rolling_share, tuning::kPolishHottest, tuning::kPolishColdest, false);
        return true;
    }
    const double cooled = (progress - cooling_from_) / (1 - cooling_from_);
    guide(cooled);
    parallel_search_.improve(Window(planner_, acceptance(cooled)), LocalSearch::kWorkPerIteration, cooled,
                             budget);
    const search::Rank rank = planner_.plan.running_score().rank();
    if (rank.beats(result_)) result_ = rank;
    return true;
}

}  // namespace swo::schedule::coupled
