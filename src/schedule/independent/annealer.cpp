#include "schedule/independent/annealer.hpp"

#include <algorithm>
#include <utility>

#include "schedule/independent/tuning.hpp"

namespace swo::schedule::independent {
namespace {

// An optional job with a deadline seldom has a second place, so its regret is its whole skip cost. That is
// far more than what tells two good plans apart.
double optional_share(const Problem& problem, const LowerBounds& bounds) {
    const auto count = std::ranges::count_if(bounds.placeable, [&](Index job) {
        return problem.jobs[job].optional && problem.jobs[job].deadline != kNever;
    });
    return static_cast<double>(count) / std::max(1, bounds.placeable.count());
}

// A rolling horizon prices time by the plan before it, so a very long plan needs several passes, each not
// much longer than the last.
search::Cooling cooling_for(double jobs, double least_per_job = 0) {
    const double first =
        std::min(10 + tuning::kFirstCoolingPerJob * jobs, 150 + tuning::kFirstPassPerJob * jobs);
    return {std::max(first, least_per_job * jobs), 50 + tuning::kLongestCooling * jobs * jobs,
            jobs > tuning::kVeryLongPlan ? tuning::kPassGrowth : tuning::kCoolingGrowth};
}

}  // namespace

Annealer::Annealer(const Problem& problem, const LowerBounds& bounds, Engine& engine,
                   search::Priorities& priorities, const PlanAnswer& start, bool prices_time)
    : problem_(problem),
      bounds_(bounds),
      engine_(engine),
      priorities_(priorities),
      cooling_(cooling_for(bounds.placeable.count())),
      prices_time_(prices_time),
      optional_share_(optional_share(problem, bounds)),
      longest_cooling_(start.warm ? search::kUnlimited : 0),
      request_(PassRequest::from(problem, start)) {}

bool Annealer::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    if (cooling_.advance(outlook)) begun_ = false;
    if (!begun_ || should_follow_rival()) {
        followed_rival_ = begun_;
        if (!take_up_best(budget)) return begun_ = false;
        if (!std::exchange(begun_, true)) begin_cooling();
    }
    if (is_rolling_) return go_on_rolling(budget);
    if (cooling_.length() != length_) follow_length();
    if (memetic_share_ > 0 && annealed() == 1) {
        if (!std::exchange(is_memetic_, true)) engine_.begin_memetic();
        engine_.improve_memetic();
        return true;
    }
    engine_.guide(guidance(price_ * std::max(0.0, 1 - progress() / tuning::kPriceFadesBy)));
    engine_.improve(acceptance(), progress(), priorities_, budget);
    return true;
}

bool Annealer::go_on_rolling(const search::Budget& budget) {
    const double share = std::min(1.0, annealed() / tuning::kRollingShare);
    if (!roll(share, budget)) return false;
    if (share < 1) return true;
    is_rolling_ = false;
    coldest_ = hottest_ = tuning::kPolishTemperature * typical_regret(0);
    price_ = 0;
    return true;
}

bool Annealer::begin_pass(const PlanAnswer& last, const PassRequest& request, double iterations,
                          const search::Budget& budget) {
    begun_ = is_polishing_ = false;
    if (!engine_.load(last, budget)) return false;
    engine_.begin_rolling(request, iterations, prices_time_, typical_regret(first_price()));
    return true;
}

bool Annealer::polish(const search::Budget& budget) {
    begun_ = false;
    if (!std::exchange(is_polishing_, true)) coldest_ = tuning::kPolishTemperature * typical_regret(0);
    engine_.improve({coldest_}, 1, priorities_, budget);
    return true;
}

Cost Annealer::first_price() const {
    return engine_.shadow_price() * (prices_time_ ? tuning::kPriceShare : 0);
}

bool Annealer::take_up_best(const search::Budget& budget) {
    const bool is_behind = rival_ && rival_->rank.beats(engine_.best_rank().value());
    return (!is_behind || engine_.load(as_plan(*rival_), budget)) && engine_.load_best(budget);
}

// Late in a cooling that has already beaten all earlier ones, the best plan is as good as the present one,
// and the worker that is ahead will stay ahead. The rest of the time is better spent there.
bool Annealer::should_follow_rival() const {
    if (is_rolling_ || is_memetic_ || followed_rival_ || !rival_ || progress() < tuning::kFollowsRivalFrom)
        return false;
    const search::Rank own = engine_.best_rank().value();
    return own.beats(rank_at_start_) && rival_->rank.beats(own);
}

// A high temperature undoes the work that is in a plan. It pays only if the cooling is long enough to do that
// work again.
double Annealer::head_start() const {
    if (longest_cooling_ == 0) return tuning::kFirstHeadStart;
    if (cooling_.length() > longest_cooling_) return 0;
    const double per_job = cooling_.length() / bounds_.placeable.count();
    return std::clamp(tuning::kHeadStart - tuning::kHeadStartSlope * search::rough_log(per_job), 0.0, 0.9);
}

void Annealer::begin_cooling() {
    rank_at_start_ = engine_.best_rank().value();
    is_memetic_ = is_polishing_ = false;
    memetic_share_ = 0;
    const Record& record = engine_.record().value();
    const Cost makespan_cost = charge(problem_.weights[Term::makespan], record.makespan);
    only_makespan_ = makespan_cost > 0 && record.score.cost == makespan_cost;

    price_ = first_price();
    const Cost regret = typical_regret(0);
    const Cost priced_regret = typical_regret(price_);
    const double factor =
        tuning::kFactorByTurn[static_cast<std::size_t>(count_) % tuning::kFactorByTurn.size()];

    hottest_ = factor * (only_makespan_ ? tuning::kMakespanHottest : tuning::kHottest) *
               std::max(regret, priced_regret);
    coldest_ = (only_makespan_ ? tuning::kMakespanColdest : tuning::kColdest) * regret;
    longest_cooling_ = std::max(longest_cooling_, length_);
    head_start_ = head_start();
    is_rolling_ = should_roll();
    follow_length();
    ++count_;
    if (!is_rolling_) return;
    head_start_ = 0;
    engine_.begin_rolling(request_, cooling_.length(), prices_time_, priced_regret);
    request_.note_pass(is_long_enough_to_reanneal());
}

// A cooling that began too short for a memetic search may since have been stretched to the run's end.
void Annealer::follow_length() {
    length_ = cooling_.length();
    if (memetic_share_ == 0) memetic_share_ = engine_.memetic_share(length_);
}

bool Annealer::is_long_enough_to_reanneal() const {
    return cooling_.length() >= tuning::kWarmIterationsPerJob * bounds_.placeable.count();
}

void Annealer::set_request(const PassRequest& request) {
    request_ = request;
    if (request.is_warm) {
        cooling_ = cooling_for(bounds_.placeable.count(), tuning::kFirstWarmPassPerJob);
    } else {
        longest_cooling_ = length_ = 0;
    }
}

// A warm pass does not trade violations against each other, as a cooling does.
bool Annealer::should_roll() const {
    if (!engine_.should_roll(cooling_.length())) return false;
    if (request_.is_warm && engine_.record().value().score.missed <= bounds_.plan.missed)
        return request_.beats_polish(is_long_enough_to_reanneal(), bounds_.placeable.count());
    return count_ == 0 ? !request_.is_warm : head_start_ == 0;
}

Cost Annealer::typical_regret(Cost price) {
    Guidance sampled = guidance(price);
    if (only_makespan_) sampled.overrun_rate = 0;
    engine_.guide(sampled);
    return engine_.sample_regret() * (1 - tuning::kOptionalCooler * optional_share_);
}

Acceptance Annealer::acceptance() const {
    // Only every other cooling may add to the violations.
    const bool can_shed = engine_.record().value().score.missed > bounds_.plan.missed && count_ % 2 == 0;

    return {search::geometric_between(hottest_, coldest_, progress()),
            can_shed ? missed_temperature(bounds_.job_time, progress()) : 0};
}

Guidance Annealer::guidance(Cost price) const {
    const Cost makespan_rate = problem_.weights[Term::makespan];
    // The makespan alone is a plateau. The search goes by the lines' summed work instead, at a fraction of
    // its rate, and charges each line in full for ending after the best makespan less one.
    if (only_makespan_) {
        return {makespan_rate * tuning::kWorkRate, makespan_rate, engine_.record().value().makespan - 1};
    }
    // Past the second-last end, the overrun is exactly the makespan; the target follows as the plan changes.
    Time last = 0;
    Time second_last = 0;
    for (Index line = 0; makespan_rate > 0 && line < problem_.lines.count(); ++line) {
        const Time end = engine_.line_end(line);
        second_last = std::max(second_last, std::min(last, end));
        last = std::max(last, end);
    }
    return {price, makespan_rate, second_last};
}

}  // namespace swo::schedule::independent
