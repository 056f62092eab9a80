#include "schedule/coupled/placer.hpp"

#include <algorithm>
#include <cmath>

namespace swo::schedule {

std::optional<double> key_between(double low, double high, double wish) {
    const double margin = std::min((high - low) / 4, 0.25 + 1e-9 * std::abs(wish));
    const double key = std::max(low + margin, std::min(wish, high - margin));
    return low < key && key < high ? std::optional(key) : std::nullopt;
}

Turn Placer::after_predecessors(Index job) const {
    Turn last{ResourceBook::kFirstTurn.key};
    for (const Link& link : plan_.problem().coupling.predecessors[job]) {
        last = std::max(last, plan_.turn(link.job));
    }
    return last;
}

std::optional<Opening> Placer::find(const OpeningQuery& query) {
    const Problem& problem = plan_.problem();
    const Job& job = problem.jobs[query.job];
    const Turn low = after_predecessors(query.job);
    const Time ready = plan_.ready_time(query.job);
    const bool has_one_place = job.has_pinned_start() || job.is_frozen();
    const Index positions = has_one_place ? kMostJobs : query.positions;
    const Turn around =
        std::clamp(Turn{std::max(query.around, key_at(problem, ready))}, low, std::max(low, query.before));

    std::optional<Opening> best;
    for (const Index line : problem.eligibility.lines_of(query.job)) {
        const FlatArray<Index>& jobs = plan_.jobs_on(line);
        const Index middle = plan_.position_of(line, around);
        const Index last = std::min(jobs.count(), std::max(middle, plan_.frozen_head(line)) + positions);
        for (Index position = std::max(0, middle - positions); position <= last; ++position) {
            const Index before = position == 0 ? kNone : jobs[position - 1];
            const Index after = position == jobs.count() ? kNone : jobs[position];
            const double from = std::max(low.key, before == kNone ? low.key : plan_.node(before).key);
            const double to =
                std::min(query.before.key, after == kNone ? query.before.key : plan_.node(after).key);
            if (from >= query.before.key) break;
            if (from >= to || (line == query.not_line && before == query.not_after)) continue;
            ++looked_;
            const std::optional<Guess> guessed = guess(query.job, ready, line, before, after);
            if (!guessed) continue;
            Cost estimate = guessed->estimate + cost_to_freeze(job, line, position);
            if (best && estimate >= best->estimate) continue;
            estimate += query.noise * random_.exponential();
            if (best && estimate >= best->estimate) continue;
            if (const auto key = key_between(from, to, key_at(problem, guessed->start))) {
                best = {line, *key, estimate};
            }
        }
    }
    return best;
}

std::optional<Cost> Placer::estimate(Index job, Index line, Index before) const {
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    const Index first = jobs.empty() ? kNone : jobs.front();
    const auto guessed =
        guess(job, plan_.ready_time(job), line, before, before == kNone ? first : plan_.node(before).after);
    return guessed ? std::optional(guessed->estimate) : std::nullopt;
}

std::optional<Placer::Guess> Placer::guess(Index index, Time ready_time, Index line, Index before,
                                           Index after) const {
    const LineTiming<AllFeatures>& timing = plan_.timing(line);
    const OpenTime& hours = timing.line().hours;
    const Guidance& guidance = plan_.guidance();
    const Job& job = timing.job(index);
    const Index product = plan_.product_after(line, before);
    const Changeover in = timing.changeover(product, job.product);
    if (in.forbidden) return std::nullopt;
    const Time duration = timing.duration(index);
    const Moment ready = hours.wait(timing.ready(plan_.free_after(line, before), in.time, job), ready_time);
    const Moment end = timing.end(ready, job, duration);
    if (timing.overruns(end.time)) return std::nullopt;

    Cost estimate = timing.fixed_cost(in, job, duration) + job.cost_of_ending(end.time) +
                    charge(guidance.busy_rate, duration) + charge(plan_.setup_worth(line), in.time) +
                    cost_to_successors(index, end.time) +
                    charge(analysis_.scale().missed_rate, timing.missed(ready, end, job, duration));
    if (plan_.is_last_step(index)) {
        estimate += charge(guidance.overrun_rate, std::max<Time>(0, end.time - guidance.target));
    }
    if (after != kNone) {
        const Job& next = timing.job(after);
        const Node& node = plan_.node(after);
        const Changeover out = timing.changeover(job.product, next.product);
        const Changeover old = timing.changeover(product, next.product);
        const Moment next_end = timing.end(timing.ready(end, out.time, next), next, node.duration);
        if (out.forbidden || timing.overruns(next_end.time)) return std::nullopt;
        estimate += timing.changeover_cost(out) - timing.changeover_cost(old) +
                    charge(plan_.setup_worth(line), out.time - old.time);
        if (next_end.time > node.end.time) {
            estimate += analysis_.cost_of_moving(after, node.end.time, next_end.time);
        }
        if (old.forbidden) estimate -= analysis_.scale().unplaced;
    }
    return Guess{estimate, timing.start(ready, end, job, duration)};
}

Cost Placer::cost_to_successors(Index job, Time end) const {
    Cost cost = 0;
    for (const Link& link : plan_.problem().coupling.successors[job]) {
        if (!plan_.is_placed(link.job)) return analysis_.cost_to_later_steps(job, end);
        // It is measured from where the step could start if this job were not in its way.
        const Node& next = plan_.node(link.job);
        const Time unhindered =
            std::max(plan_.free_after(next.line, next.before).time + next.setup, plan_.ready_time(link.job));
        const Time length = next.booking.work.span.to - next.booking.work.span.from;
        if (end + link.lag > unhindered) {
            cost += analysis_.cost_of_moving(link.job, unhindered + length, end + link.lag + length);
        }
    }
    return cost;
}

Cost Placer::cost_to_freeze(const Job& job, Index line, Index position) const {
    if (job.has_pinned_start() || (!job.is_frozen() && plan_.problem().lines[line].frozen.empty())) return 0;
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    const auto rank_at = [&](Index at) {
        const Job& other = plan_.problem().jobs[jobs[at]];
        return other.planned_line == line ? other.frozen_rank : kNone;
    };
    const auto is_pinned = [&](Index at) { return plan_.problem().jobs[jobs[at]].has_pinned_start(); };
    Index before = position - 1;
    Index after = position;
    while (before >= 0 && is_pinned(before)) --before;
    while (after < jobs.count() && is_pinned(after)) ++after;
    const Index next_rank = after < jobs.count() ? rank_at(after) : kNone;
    const bool follows_frozen =
        before < 0 || (rank_at(before) != kNone && rank_at(before) <= job.frozen_rank);
    const bool keeps = job.is_frozen() ? job.planned_line == line && follows_frozen &&
                                             (next_rank == kNone || next_rank >= job.frozen_rank)
                                       : next_rank == kNone;
    return keeps ? 0 : analysis_.scale().unplaced;
}

}  // namespace swo::schedule
