#include "schedule/drive/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "schedule/engine/tuning.hpp"

namespace swo::schedule {

Annealing::Annealing(Run& run)
    : run_(run),
      engine_(run.engine()),
      recipe_(engine_.recipe()),
      shared_plan_(run.problem(), run.bounds(), engine_, run.random()),
      request_(PassRequest::from(run.problem(), *run.start())) {}

search::Task Annealing::try_warm_start() {
    const double jobs = run_.bounds().placeable.count();
    if (!engine_.horizon().suits({.length = jobs})) co_return;
    const std::shared_ptr<const PlanAnswer> start = run_.start();
    co_await try_warm_plan(*this, *start, request_, jobs, recipe_.has_cool_warm_passes, run_.outlook());
    has_passed_trial_ = request_.is_warm;
}

search::Cooling Annealing::round_lengths(bool may_roll) const {
    return {has_passed_trial_ ? recipe_.first_warm_round : recipe_.first_round,
            may_roll ? recipe_.longest_pass : recipe_.longest_round, recipe_.round_growth};
}

// A high temperature undoes the work that is in a plan. It pays only if the round is long enough to do that
// work again.
double Annealing::head_start(double length) const {
    if (!is_warm() && rounds_ == 0) return recipe_.first_head_start;
    if (!is_warm() && length > longest_round_) return 0;
    const double per_job = length / run_.bounds().placeable.count();
    return std::clamp(recipe_.head_start - recipe_.head_start_slope * search::rough_log(per_job), 0.0, 0.9);
}

bool Annealing::should_roll(const Round& round) const {
    const bool may_undo_work = head_start(round.length) == 0;
    if (!is_warm()) return may_undo_work || rounds_ == 0;
    // A warm pass does not trade violations against each other, as a cooling does.
    if (!may_undo_work && engine_.planner().record().value().score.missed > run_.bounds().plan.missed)
        return false;
    return request_.beats_polish(round.length >= recipe_.least_warm_pass, run_.bounds().placeable.count());
}

search::Task Annealing::anneal(search::Rounds::Stage stage) {
    if (!stage.has_time()) co_return;
    const Round round{rounds_, stage.length(), rounds_ >= 2 && last_length_ > stage.length() / 2};
    const bool suits_horizon = engine_.horizon().suits(round);
    const bool rolls = suits_horizon && should_roll(round);
    const double from = head_start(round.length);
    ++rounds_;
    if (rolls) {
        engine_.horizon().begin(request_, round);
        const search::Rank best_before = engine_.planner().best_rank().value();
        search::Rounds::Stage pass = stage.part(0, recipe_.pass_share);
        while (pass.goes_on()) {
            while (!roll(pass.progress())) co_yield search::Turn::interrupted;
            pass.weigh(weight_);
            co_yield search::Turn::used;
        }
        result_ = present_rank();
        co_await polish(stage.part(recipe_.pass_share, 1));
        request_.note_pass(round.length >= recipe_.least_warm_pass && !best_before.beats(result_));
    } else {
        const bool only_polishes = is_warm() && round.length < recipe_.least_warm_cooling;
        begin_cooling(only_polishes ? engine_.heat_of_polish() : engine_.heat_of_cooling(round));
        may_add_violations_ = rounds_ % 2 == 0;
        co_await cool_through(stage, from);
    }
    last_length_ = stage.length();
    longest_round_ = std::max(longest_round_, last_length_);
}

search::Task Annealing::polish(search::Rounds::Stage stage) {
    if (!stage.has_time()) co_return;
    begin_polish();
    co_await cool_through(stage, 0);
}

// Late in a cooling that has already beaten all earlier ones, the best plan is as good as the present one,
// and a rival that is ahead will stay ahead. The rest of the time is better spent there.
search::Task Annealing::cool_through(search::Rounds::Stage stage, double from) {
    const search::Rank best_before = engine_.planner().best_rank().value();
    bool has_followed = false;
    while (stage.goes_on()) {
        const double progress = std::lerp(from, 1.0, stage.progress());
        if (progress >= recipe_.follows_rival_from && !has_followed && run_.engine_is_behind() &&
            engine_.planner().best_rank().value().beats(best_before)) {
            co_await run_.take_up_best();
            has_followed = true;
        }
        cool(progress);
        stage.weigh(weight_);
        co_yield search::Turn::used;
    }
}

void Annealing::begin_cooling(const Heat& heat) {
    heat_ = heat;
    if (request_.is_upset) engine_.hold_lines(request_.old_lines);
    may_add_violations_ = false;
    result_ = present_rank();
}

void Annealing::cool(double progress) {
    constexpr double kPriceSteps = 32;  // each new price takes a pass over a coupled plan
    const double faded = std::floor(kPriceSteps * progress) / kPriceSteps / shared_tuning::kPriceFadesBy;
    engine_.guide(engine_.guidance(heat_.price * std::max(0.0, 1 - faded), faded < 1));

    const Planner& planner = engine_.planner();
    const LowerBounds& bounds = run_.bounds();
    const bool can_shed = may_add_violations_ && planner.record().value().score.missed > bounds.plan.missed;
    const Acceptance acceptance{search::geometric_between(heat_.hottest, heat_.coldest, progress),
                                can_shed ? missed_temperature(bounds.job_time, progress) : 0};
    weight_ = shared_plan_.improve({bounds.placeable, acceptance}, 1, progress, run_.budget());
    if (const search::Rank rank = planner.running_score().rank(); rank.beats(result_)) result_ = rank;
}

bool Annealing::begin_pass(const PlanAnswer& last, const PassRequest& request, double iterations) {
    if (!engine_.planner().load(last, run_.budget())) return false;
    engine_.horizon().begin(request, {.length = iterations});
    return true;
}

bool Annealing::roll(double share) {
    RollingHorizon& horizon = engine_.horizon();
    const std::optional<double> iterations = horizon.advance(share, run_.budget());
    if (!iterations) return false;
    weight_ = shared_plan_.improve(horizon.window(), *iterations, share, run_.budget());
    return share < 1 || horizon.finish(run_.budget());
}

}  // namespace swo::schedule
