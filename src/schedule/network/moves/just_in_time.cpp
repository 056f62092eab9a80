#include "schedule/network/moves/just_in_time.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

std::optional<Score> JustInTimeMoves::move(Index job, const Window& window) {
    if (!plan_.rules(plan_.node(job).line).line().makes_one_at_a_time()) return std::nullopt;
    const Score limit = window.draw_limit(plan_.jobs_behind(job), random_);
    const Cost highest = highest_estimate(plan_, limit, random_);
    const bool sweeps = plan_.problem().eligibility.lines_of(job).count() == 1
                            ? !random_.one_in(tuning::kAimsOneIn)
                            : random_.one_in(tuning::kSweepsOneIn);
    if (!(sweeps ? sweep(job, highest) : aim(job, highest))) return std::nullopt;
    draw_turns(plan_, random_);
    return keep_within(plan_, limit, random_);
}

Time JustInTimeMoves::best_end(Index job) const {
    const Node& node = plan_.node(job);
    Time end = plan_.problem().jobs[job].wanted_end();
    for (const Link& link : network_.successors(job)) {
        const Node& next = plan_.node(link.job);
        if (next.is_placed())
            end = std::min(end, node.end + next.start - link.ready_after(node.work(), next.end - next.start));
    }
    return end == kNever ? node.end : std::max(end, plan_.bounds().jobs[job].end);
}

// Steps before it are taken to follow, and steps after it to stay.
Cost JustInTimeMoves::cost_of_end(Index job, Time end) const {
    const Node& node = plan_.node(job);
    const Span work{node.start + end - node.end, end};
    Cost cost = network_.penalised_cost(job, work) + plan_.problem().jobs[job].cost_of_earliness(end);
    if (network_.successors(job).empty()) return cost;
    for (const Link& link : network_.successors(job)) {
        const Node& next = plan_.node(link.job);
        if (next.is_placed())
            cost += charge(plan_.problem().weights[Term::waiting],
                           std::max<Time>(0, link.waiting(work, next.start)));
    }
    return cost + estimator_.cost_to_successors(job, work);
}

/// The cost that does not depend on time, of a job between two others and of the changeover out of it. `job`
/// may be kNone.
Cost JustInTimeMoves::cost_between(Index line, Index before, Index job, Index after) const {
    const LineRules& rules = plan_.rules(line);
    Index product = plan_.product_after(line, before);
    Cost cost = 0;
    for (const Index next : {job, after}) {
        if (next == kNone) continue;
        const Index to = network_.step(next).product;
        const Changeover changeover = rules.changeover(std::exchange(product, to), to);
        if (changeover.forbidden) return Estimator::kImpossible;
        cost += rules.changeover_cost(changeover) + charge(plan_.price(line).setup, changeover.time);
    }
    if (job == kNone) return cost;
    const Time duration = rules.duration(job);
    if (duration == kCannotMake) return Estimator::kImpossible;
    return cost + rules.fixed_cost({}, job, duration) + charge(plan_.price(line).work, duration);
}

Cost JustInTimeMoves::cost_of_leaving(Index job) const {
    const Node& node = plan_.node(job);
    return cost_between(node.line, node.before, kNone, node.after) -
           cost_between(node.line, node.before, job, node.after);
}

// What it costs to move the other jobs aside is left to the trial.
JustInTimeMoves::Place JustInTimeMoves::price(Index job, Index line, Index position, bool trades) const {
    const Node& node = plan_.node(job);
    const Index before = plan_.job_at(line, position - 1);
    const Index other = trades ? plan_.job_at(line, position) : kNone;
    const Index after = plan_.job_at(line, trades ? position + 1 : position);
    if (before == job || after == job || other == job || (trades && other == kNone) ||
        !estimator_.is_acyclic(job, before, after) ||
        (trades && !estimator_.is_acyclic(other, node.before, node.after))) {
        return {};
    }
    const Time free = plan_.free_after(line, before).time;
    const Time room_until = after == kNone ? kNever : plan_.node(after).start - plan_.node(after).setup;
    const Time end =
        std::max(std::clamp(best_end(job), free, std::max(free, room_until)), plan_.bounds().jobs[job].end);
    Cost change = cost_between(line, before, job, after) - cost_between(line, before, other, after) +
                  cost_of_end(job, end) - cost_of_end(job, node.end);
    if (!trades) return {position, change + cost_of_leaving(job), false, end};
    change += cost_between(node.line, node.before, other, node.after) -
              cost_between(node.line, node.before, job, node.after) +
              cost_of_end(other, std::max(node.end, plan_.bounds().jobs[other].end)) -
              cost_of_end(other, plan_.node(other).end);
    return {position, change, true, end};
}

bool JustInTimeMoves::aim(Index job, Cost limit) {
    const Index line = random_.among(plan_.problem().eligibility.lines_of(job));
    const Node node = plan_.node(job);
    const Index middle = plan_.position_at(line, random_.one_in(2) ? best_end(job) : node.end);
    const bool trades = random_.one_in(2);
    Place best;
    for (Index position = std::max(plan_.frozen_head(line), middle - tuning::kPlacesNearBestTime);
         position <= std::min(plan_.jobs_on(line).count(), middle + tuning::kPlacesNearBestTime);
         ++position) {
        const Place place = price(job, line, position, trades);
        if (place.change < best.change && !random_.one_in(tuning::kSkipsPlaceOneIn)) best = place;
    }
    if (!(best.change <= limit)) return false;
    const Index from = plan_.position(job);
    const Index other = trades ? plan_.job_at(line, best.position) : kNone;
    if (trades) {
        plan_.remove(other);
        plan_.splice(node.line, plan_.position(job), plan_.position(job) + 1, {&other, 1});
        plan_.insert(job, line, best.position);
    } else {
        plan_.remove(job);
        plan_.insert(job, line,
                     line == node.line && from < best.position ? best.position - 1 : best.position);
    }
    if (random_.one_in(tuning::kStaysPutOneIn)) return true;
    plan_.advance(job, best.end);
    if (trades) plan_.advance(other, node.end);
    return true;
}

/// Prices the places to one side of a job. `step` is 1 or -1.
void JustInTimeMoves::sweep_to(Index job, Index step, Place& best) const {
    const Node& node = plan_.node(job);
    const FlatArray<Index>& jobs = plan_.jobs_on(node.line);
    const bool has_changeovers =
        plan_.problem().changeovers.longest(node.line) > 0 || !plan_.problem().changeovers.is_plain();
    const Time length = node.setup + node.duration;
    Cost passed = (has_changeovers ? cost_of_leaving(job) : 0) - cost_of_end(job, node.end);
    Index position = plan_.position(job) + step;
    for (; position >= plan_.frozen_head(node.line) && position < jobs.count(); position += step) {
        const Index other = jobs[position];
        const Node& next = plan_.node(other);
        const Time end = step > 0 ? next.end : next.start - next.setup + length;
        if (!plan_.node(step > 0 ? other : next.after).waits_for_line() &&
            std::abs(position - plan_.position(job)) > 1)
            break;
        if (end < plan_.bounds().jobs[job].end ||
            !estimator_.is_acyclic(job, step > 0 ? other : kNone, step > 0 ? kNone : other))
            break;
        passed += cost_of_end(other, std::max(next.end - step * length, plan_.bounds().jobs[other].end)) -
                  cost_of_end(other, next.end);
        Cost change = passed + cost_of_end(job, end);
        if (has_changeovers) {
            const Index before = step > 0 ? other : next.before;
            const Index after = step > 0 ? next.after : other;
            change +=
                cost_between(node.line, before, job, after) - cost_between(node.line, before, kNone, after);
        }
        if (change < best.change) best = {position, change, false, end};
    }
    plan_.count_work(std::abs(position - plan_.position(job)) / 4);
}

bool JustInTimeMoves::sweep(Index job, Cost limit) {
    Place best;
    sweep_to(job, 1, best);
    sweep_to(job, -1, best);
    if (!(best.change <= limit)) return false;
    const Index line = plan_.node(job).line;
    const Index from = std::min(plan_.position(job), best.position);
    const Index to = std::max(plan_.position(job), best.position) + 1;
    const Node first = plan_.node(plan_.job_at(line, from));
    jobs_.assign(plan_.jobs_on(line).begin() + from, plan_.jobs_on(line).begin() + to);
    std::rotate(jobs_.begin(), jobs_.front() == job ? jobs_.begin() + 1 : jobs_.end() - 1, jobs_.end());
    plan_.splice(line, from, to, jobs_);
    if (!first.waits_for_line() && first.held_back != -kNever) plan_.hold_back(jobs_.front(), first.start);
    return true;
}

}  // namespace swo::schedule::coupled
