#include "schedule/network/moves/ruin_recreate.hpp"

#include <algorithm>

#include "schedule/engine/draws.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

RuinRecreate::RuinRecreate(CoupledPlanner& planner, search::Random& random)
    : plan_(planner.plan),
      network_(planner.network),
      sensitivity_(planner.sensitivity),
      estimator_(planner.estimator),
      placer_(planner.placer),
      random_(random),
      old_starts_(network_.job_count()) {}

std::optional<Score> RuinRecreate::move(Ruin ruin, Index job, const Window& window) {
    const Score limit = window.draw_limit(plan_.jobs_behind(job), random_);
    window_ = &window;
    noise_ = tuning::kInsertionNoise * window.temperature_at(plan_.jobs_behind(job));
    has_faults_ = window.is_whole_plan() && plan_.has_faults();
    trusts_estimate_ = true;
    estimate_ = 0;
    shift_ = 0;
    around_ = plan_.node(job).start;
    if (!plan_.is_placed(job)) {
        const Index other = draw_job(plan_, window, random_);
        around_ = plan_.is_placed(other) ? plan_.node(other).start : plan_.bounds().jobs[job].end;
    }
    removed_.clear();
    if (ruin == Ruin::order) {
        remove_order(job);
    } else {
        remove_strings(job);
    }
    if (plan_.problem().uses(Rule::materials)) take_rival_for_stock();
    add_left_out_steps();
    plan_.sketch();
    std::optional<Score> change;
    if (reinsert_all() && (!trusts_estimate_ || estimate_ <= highest_estimate(plan_, limit, random_))) {
        change = keep_within(plan_, limit, window, random_);
    } else {
        plan_.undo();
    }
    for (const Index taken : removed_) {
        if (plan_.is_placed(taken)) sensitivity_.analyze(taken);
    }
    return change;
}

std::optional<Cost> RuinRecreate::regret(Index job) {
    const OpeningQuery query{job, plan_.node(job).start, 3, 0, plan_.node(job).line, plan_.position(job)};
    plan_.remove(job);
    plan_.sketch();
    const std::optional<Opening> other = placer_.find(query);
    const Cost present = placer_.estimate(job, query.not_line, query.not_position);
    plan_.undo();
    if (!other || !(other->estimate - present < network_.scale().unplaced / 2)) return std::nullopt;
    return other->estimate - present;
}

void RuinRecreate::remove(Index line, Index from, Index to) {
    for (Index position = from; position < to; ++position) {
        const Index job = plan_.job_at(line, position);
        old_starts_[job] = plan_.node(job).start;
        removed_.push_back(job);
    }
    const Cost change = estimator_.estimate({line, from, to});
    trusts_estimate_ = trusts_estimate_ && change != Estimator::kImpossible;
    estimate_ += trusts_estimate_ ? change : 0;
    plan_.splice(line, from, to, {});
}

void RuinRecreate::take(Index job) {
    if (removed_.contains(job) || !window_->admits(job) || !plan_.may_move(job)) return;
    if (plan_.is_placed(job))
        return remove(plan_.node(job).line, plan_.position(job), plan_.position(job) + 1);
    removed_.push_back(job);
    old_starts_[job] = around_;
    trusts_estimate_ = false;
}

void RuinRecreate::remove_string(Index line, Index longest) {
    const Positions free{has_faults_ ? 0 : plan_.frozen_head(line), plan_.jobs_on(line).count()};
    const Positions string = draw_string(free, plan_.position_at(line, around_), longest, random_);
    if (string.from < string.to) remove(line, string.from, string.to);
}

void RuinRecreate::remove_strings(Index job) {
    const auto draw_line = [&](Index other) {
        return plan_.own_lines().draw(plan_.problem().eligibility.lines_of(other), kNone, random_);
    };
    const Index line = plan_.is_placed(job) ? plan_.node(job).line : draw_line(job);
    if (!plan_.is_placed(job)) take(job);
    const Index longest = random_.between(1, tuning::kLongestString);
    remove_string(line, longest);
    for (Index strings = random_.below(tuning::kMostStrings); strings > 0; --strings) {
        remove_string(draw_line(removed_.empty() ? job : random_.among(removed_)), longest);
    }
}

void RuinRecreate::remove_order(Index job) {
    const Index most = random_.between(2, tuning::kMostStepsRemoved);
    take(job);
    for (Index i = 0; i < removed_.count(); ++i) {
        for (const auto& links : {network_.predecessors(removed_[i]), network_.successors(removed_[i])}) {
            for (const Link& link : links) {
                if (removed_.count() < most) take(link.job);
            }
        }
    }
    if (random_.one_in(2)) {
        const double width = plan_.bounds().job_time * tuning::kOrderShift * random_.exponential();
        shift_ = static_cast<Time>(width * (random_.fraction() - 0.5));
    }
}

// Who gets a material, and whether it is made at all, changes only if its users and makers move together.
void RuinRecreate::take_rival_for_stock() {
    const Materials& materials = plan_.problem().coupling.materials;
    if (removed_.empty() || !(has_faults_ || random_.one_in(tuning::kRivalOneIn))) return;
    do {
        const Index job = random_.among(removed_);
        const FlatArray<Flow>& flows = materials.flows[job];
        if (flows.empty()) return;
        const Index index = flows[random_.below(flows.count())].material;
        const Material& material = materials.all[index];
        const FlatArray<Index>& jobs =
            material.makers.empty() || random_.one_in(2) ? material.users : material.makers;
        const Index away = draw_distance(tuning::kFurthestRival, random_);
        const Index rival =
            window_->is_whole_plan() && random_.one_in(2)
                ? random_.among(jobs)
                : plan_.stock().job_near(index, old_starts_[job], random_.one_in(2) ? away : 1 - away);
        if (rival != kNone && plan_.bounds().jobs[rival].placeable) take(rival);
        trusts_estimate_ = false;
    } while (random_.one_in(2));
}

// A job that is left out can come in only with the steps before it, and pays only with those after it.
void RuinRecreate::add_left_out_steps() {
    const Index left_out = draw_job(plan_, *window_, random_);
    if (!plan_.is_placed(left_out)) take(left_out);
    for (Index i = 0; i < removed_.count() && removed_.count() < tuning::kMostRemoved; ++i) {
        for (const auto& links : {network_.predecessors(removed_[i]), network_.successors(removed_[i])}) {
            for (const Link& link : links) {
                if (!plan_.is_placed(link.job)) take(link.job);
            }
        }
    }
}

bool RuinRecreate::reinsert_all() {
    waiting_ = removed_;
    random_.shuffle(waiting_);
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
        whole = reinsert(job) || leave_out_later_steps(job);
    }
    return whole;
}

bool RuinRecreate::makes_material(Index job) const {
    return std::ranges::any_of(plan_.problem().coupling.materials.flows[job],
                               [](const Flow& flow) { return flow.made > 0; });
}

bool RuinRecreate::reinsert(Index job) {
    const auto is_there = [&](const Link& link) { return plan_.is_placed(link.job); };
    if (!std::ranges::all_of(network_.predecessors(job), is_there)) return false;
    // Now and then a place is taken by chance, to get past what the estimates cannot see.
    const Cost noise = random_.one_in(has_faults_ ? tuning::kAnyPlaceWithFaultsOneIn : tuning::kAnyPlaceOneIn)
                           ? network_.scale().unplaced
                           : noise_;
    const std::optional<Opening> opening =
        placer_.find({job, old_starts_[job] + shift_, tuning::kReinsertionReach, noise});
    if (!opening) return false;
    if (network_.step(job).is_optional) {
        const Job& details = plan_.problem().jobs[job];
        const bool seems_to_pay = opening->estimate < details.skip_cost ||
                                  !network_.successors(job).empty() || details.is_frozen() ||
                                  makes_material(job);
        const bool goes_in = seems_to_pay ? !random_.one_in(tuning::kDropPayingOneIn)
                                          : random_.one_in(tuning::kKeepUnpayingOneIn);
        if (!goes_in) return false;
    }
    estimate_ += opening->estimate - opening->for_later_steps;
    plan_.insert(job, opening->line, opening->position);
    plan_.sketch();
    sensitivity_.analyze(job);
    return true;
}

/// False if that gives up a required job, in a plan that has no fault which it might mend.
bool RuinRecreate::leave_out_later_steps(Index job) {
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
