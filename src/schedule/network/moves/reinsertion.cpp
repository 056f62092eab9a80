#include "schedule/network/moves/reinsertion.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

Reinsertion::Reinsertion(CoupledPlanner& planner, search::Random& random)
    : plan_(planner.plan),
      network_(planner.network),
      sensitivity_(planner.sensitivity),
      estimator_(planner.estimator),
      placer_(planner.placer),
      random_(random),
      aims_(network_.job_count()) {}

void Reinsertion::begin(const Window& window, Time around, Index back) {
    window_ = &window;
    noise_ = tuning::kInsertionNoise * window.temperature_at(back);
    has_faults_ = window.is_whole_plan() && plan_.has_faults();
    trusts_estimate_ = true;
    estimate_ = 0;
    around_ = around;
    taken_.clear();
}

void Reinsertion::take(Index line, Index from, Index to) {
    for (Index position = from; position < to; ++position) {
        const Index job = plan_.job_at(line, position);
        aims_[job] = plan_.node(job).start;
        taken_.push_back(job);
    }
    const Cost change = plan_.rules(line).line().makes_loads() ? Estimator::kImpossible
                                                               : estimator_.estimate({line, from, to});
    trusts_estimate_ = trusts_estimate_ && change != Estimator::kImpossible;
    estimate_ += trusts_estimate_ ? change : 0;
    plan_.splice(line, from, to, {});
}

void Reinsertion::take(Index job) {
    if (taken_.contains(job) || !window_->admits(job) || !plan_.may_move(job) || !plan_.is_chosen(job))
        return;
    if (plan_.is_placed(job)) return take(plan_.node(job).line, plan_.position(job), plan_.position(job) + 1);
    taken_.push_back(job);
    aims_[job] = around_;
    trusts_estimate_ = false;
}

void Reinsertion::take_order(Index job, Index most) {
    const Index first = taken_.count();
    take(job);
    for (Index i = first; i < taken_.count(); ++i) {
        for (const auto& links : {network_.predecessors(taken_[i]), network_.successors(taken_[i])}) {
            for (const Link& link : links) {
                if (taken_.count() - first < most) take(link.job);
            }
        }
    }
}

void Reinsertion::take_missing_steps() {
    for (Index i = 0; i < taken_.count() && taken_.count() < tuning::kMostRemoved; ++i) {
        for (const auto& links : {network_.predecessors(taken_[i]), network_.successors(taken_[i])}) {
            for (const Link& link : links) {
                if (!plan_.is_placed(link.job)) take(link.job);
            }
        }
    }
}

void Reinsertion::change_route(Index job) {
    const Routes& routes = plan_.problem().routes;
    const std::span<const Index> steps = network_.steps_of(network_.order_of(job));
    const Index step = steps[static_cast<std::size_t>(random_.below(static_cast<Index>(steps.size())))];
    const Index route = routes.of(plan_.is_chosen(job) ? step : job);
    if (route == kNone || routes.orders[routes.all[route].order].forced != kNone) return;
    const Index next = plan_.is_chosen(routes.all[route].jobs.front())
                           ? random_.among(routes.orders[routes.all[route].order].routes)
                           : route;
    // A job that is not admitted yet counts as left out, so to drop it would seem a gain at any cost.
    const auto is_known = [&](Index other) {
        return !plan_.bounds().jobs[other].placeable || window_->admits(other);
    };
    for (const Index other : routes.orders[routes.all[route].order].routes) {
        if (!std::ranges::all_of(routes.all[other].jobs, is_known)) return;
    }
    plan_.choose_route(next);
    std::erase_if(taken_, [&](Index other) { return !plan_.is_chosen(other); });
    for (const Index other : routes.all[next].jobs) {
        if (plan_.bounds().jobs[other].placeable) take(other);
    }
    trusts_estimate_ = false;
}

std::optional<Score> Reinsertion::finish(const Score& limit) {
    std::optional<Score> change;
    if (!trusts_estimate_ || estimate_ <= highest_estimate(plan_, limit, random_)) {
        change = keep_within(plan_, limit, random_);
    } else {
        plan_.undo();
    }
    analyze_taken();
    return change;
}

void Reinsertion::analyze_taken() {
    for (const Index job : taken_) {
        if (plan_.is_placed(job)) sensitivity_.analyze(job);
    }
}

bool Reinsertion::put_all_back(Turns turns) {
    plan_.sketch();
    waiting_ = taken_;
    if (turns == Turns::shuffled) random_.shuffle(waiting_);
    const auto can_go = [&](Index job) {
        return std::ranges::none_of(network_.predecessors(job),
                                    [&](const Link& link) { return waiting_.contains(link.job); });
    };
    const auto is_covered = [&](Index job) {
        return can_go(job) && (!network_.step(job).has_flows || plan_.ready_time(job) < kNever);
    };
    bool whole = true;
    while (whole && !waiting_.empty()) {
        auto next = std::ranges::find_if(waiting_, is_covered);
        if (next == waiting_.end()) next = std::ranges::find_if(waiting_, can_go);
        const Index job = *next;
        waiting_.erase(next);
        whole = put_back(job) || leave_out_later_steps(job);
    }
    if (whole) return true;
    plan_.undo();
    analyze_taken();
    return false;
}

bool Reinsertion::put_back(Index job) {
    const auto is_missing = [&](const Link& link) { return plan_.is_missing(link.job); };
    if (std::ranges::any_of(network_.predecessors(job), is_missing)) return false;
    // Now and then a place is taken by chance, to get past what the estimates cannot see.
    const Cost noise = random_.one_in(has_faults_ ? tuning::kAnyPlaceWithFaultsOneIn : tuning::kAnyPlaceOneIn)
                           ? network_.scale().unplaced
                           : noise_;
    std::optional<Opening> opening = placer_.find({job, aims_[job], tuning::kReinsertionReach, noise});
    if (!opening) opening = placer_.find({job, aims_[job], tuning::kWideReach, noise});
    if (!opening) return false;
    if (network_.step(job).is_optional) {
        const Job& details = plan_.problem().jobs[job];
        const bool seems_to_pay = opening->estimate < details.skip_cost ||
                                  !network_.successors(job).empty() || network_.step(job).has_one_place ||
                                  plan_.problem().coupling.materials.is_maker(job);
        const bool goes_in = seems_to_pay ? !random_.one_in(tuning::kDropPayingOneIn)
                                          : random_.one_in(tuning::kKeepUnpayingOneIn);
        if (!goes_in) return false;
    }
    estimate_ += opening->estimate - opening->for_later_steps;
    plan_.insert(job, opening->slot);
    if (const auto modes = plan_.problem().modes.on(job, opening->slot.line);
        modes.size() > 1 && random_.one_in(tuning::kAnyModeOneIn)) {
        plan_.set_mode(job, draw_mode(modes, random_));
    }
    plan_.sketch();
    sensitivity_.analyze(job);
    return true;
}

/// False if that gives up a required job, in a plan that has no fault which it might mend.
bool Reinsertion::leave_out_later_steps(Index job) {
    trusts_estimate_ = false;
    leaving_.assign(1, job);
    while (!leaving_.empty()) {
        const Index next = leaving_.back();
        leaving_.pop_back();
        if (!has_faults_ && !plan_.problem().jobs[next].optional) return false;
        for (const Link& link : network_.successors(next)) {
            // A step that is not admitted yet cannot speak for itself.
            if (!window_->admits(link.job)) return false;
            if (!plan_.is_placed(link.job)) continue;
            if (!plan_.may_move(link.job)) return false;
            plan_.remove(link.job);
            leaving_.push_back(link.job);
        }
    }
    return true;
}

}  // namespace swo::schedule::coupled
