// How a CoupledPlan inserts idle time where earliness or waiting costs something.
//
// Jobs are taken from the last to the first. Each is held back into the free time behind it, for as long as
// its own cost falls, and so makes room for those before it. That is the best timing of the sequences unless
// it pays to make one job late for the sake of several early ones; the search's timing moves look for that.

#include <algorithm>

#include "schedule/network/plan/coupled_plan.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

/// By the jobs that follow it, leaving aside the next one's changeover.
Time CoupledPlan::latest_harmless_end(Index job) const {
    const Node& node = nodes_[job];
    Time limit = node.after == kNone ? kNever : nodes_[node.after].start - nodes_[node.after].setup;
    for (const Link& link : network_.successors(job)) {
        const Node& next = nodes_[link.job];
        if (next.is_placed())
            limit = std::min(limit, link.from_start ? next.end : link.latest_origin_for(next.start));
    }
    for (const Link& link : network_.predecessors(job)) {
        const Index next = link.hold == Hold::none || !is_placed(link.job) ? kNone : next_load(link.job);
        if (next != kNone && next != job)
            limit = std::min(limit, node.end + nodes_[next].start - nodes_[next].setup -
                                        held_until(link.hold, node.work()));
    }
    if (limit > node.end && network_.step(job).has_flows)
        limit = std::min(limit, stock_.first_dependent(job, node.end).time);
    return limit;
}

// What a step adds to the waiting before it is left out where its predecessor can be expected to follow it.
Time CoupledPlan::best_end(Index job, Time limit) const {
    const Node& node = nodes_[job];
    const Job& details = problem().jobs[job];
    Time links = -std::ranges::count_if(network_.successors(job),
                                        [&](const Link& link) { return is_placed(link.job); });
    if (links == 0) {
        links = std::ranges::count_if(network_.predecessors(job), [&](const Link& link) {
            return is_placed(link.job) && link.waiting(nodes_[link.job].work(), node.start) > 0 &&
                   link.job != node.ready_by;
        });
        links +=
            std::ranges::count(problem().coupling.settled_links[job], true, &SettledLink::counts_waiting);
    }
    const Cost waiting = charge(problem().weights[Term::waiting], links);
    limit = std::min(limit, details.late_charge > 0 && node.end <= details.due ? details.due : kNever);
    limit = std::min(limit, details.deadline);
    Time end = node.end;
    while (end < limit &&
           details.slope_at(end + 1) + waiting < (end < details.due ? details.early_rate : 0)) {
        Time bend = std::min(limit, details.due > end ? details.due : kNever);
        for (const Tardiness& term : details.other_rates())
            bend = term.date > end ? std::min(bend, term.date) : bend;
        end = bend;
    }
    return end;
}

/// The start that a job should be held to. It is its present one if it should stay.
Time CoupledPlan::best_start(Index job, Time last_end) {
    const Node& node = nodes_[job];
    Time limit = std::min(last_end, latest_harmless_end(job));
    if (limit <= node.end || problem().jobs[job].has_pinned_start() || node.joins) return node.start;
    limit = std::min(best_end(job, limit), problem().lines[node.line].hours.last_open());
    if (limit <= node.end) return node.start;
    const auto latest = [&](const ResourceBook::Work& work, Index holder, Span present, Time end) {
        const bool is_booked = nodes_[holder].is_booked;
        if (is_booked) resources_.cancel(work, present, holder);
        const Span span = resources_.latest(work, end, present);
        if (is_booked) resources_.book(work, present, holder);
        return span.from;
    };
    if (node.after != kNone && nodes_[node.after].setup > 0) {
        const Node& next = nodes_[node.after];
        limit = std::min(limit, latest(resources_.changeover_on(node.line, next.setup), node.after,
                                       next.changeover(), next.start));
    }
    Time start = node.duration == 0 ? limit : latest(work_of(job, node), job, node.work(), limit);
    const Time free_start = start;
    for (const Link& link : network_.successors(job)) {
        if (link.from_start && is_placed(link.job))
            start = std::min(start, link.latest_origin_for(nodes_[link.job].start));
    }
    for (const Link& link : network_.predecessors(job))
        start -= is_placed(link.job) ? link.missed(nodes_[link.job].work(), start) : 0;
    for (const SettledLink& settled : problem().coupling.settled_links[job])
        start -= settled.link.missed({settled.end, settled.end}, start);
    // From a start in closed time it would begin later than the links allow.
    if (start < free_start && start > node.start && node.duration > 0)
        start = work_of(job, node).hours.latest_before(start + 1, 1, false).from;
    return start;
}

/// Holds back the jobs that the trial has moved, and those before them, up to so many. False if that breaks
/// the plan.
bool CoupledPlan::postpone(Index most, Index most_visits) {
    const Index last_rank = network_.job_count() - 1;
    const auto note_earlier = [&](Index job) {
        if (nodes_[job].before != kNone) postponable_.add(last_rank - ranks_[nodes_[job].before]);
        for (const Link& link : network_.predecessors(job)) {
            if (is_placed(link.job)) postponable_.add(last_rank - ranks_[link.job]);
        }
    };
    for (const auto& [old, job] : saved()) {
        if (!is_placed(job)) continue;
        postponable_.add(last_rank - ranks_[job]);
        if (!old.is_placed() || nodes_[job].start > old.start) note_earlier(job);
    }
    const Time last_end = problem().weights[Term::makespan] > 0 ? makespan() : kNever;
    bool is_sound = true;
    for (Index rank = postponable_.take(); rank != kNone && most > 0 && is_sound;
         rank = postponable_.take()) {
        const Index job = by_rank_[last_rank - rank];
        const Time start = best_start(job, last_end);
        ++timed_;
        if (start <= nodes_[job].start) continue;
        hold_back(job, start);
        // Being timed again for each predecessor that moves up to it is no sign of a cycle.
        for (const Link& link : network_.successors(job)) {
            if (nodes_[link.job].visits > 1) nodes_[link.job].visits = 1;
        }
        is_sound = propagate(most_visits) && settle_stock(most_visits);
        note_earlier(job);
        --most;
    }
    postponable_.clear();
    return is_sound;
}

void CoupledPlan::insert_idle_time() {
    if (!problem().uses(Rule::idle_time)) return;
    counts_idle_time_ = true;
    for (const Index job : sort_latest(kMostIndex)) touch(job);
    hold_none_back();
    const std::optional<Score> change =
        postpone(8 * network_.job_count(), kMostVisitsCounted) ? settle(false) : std::nullopt;
    if (change && *change < Score{}) {
        keep();
    } else {
        undo();
    }
}

void CoupledPlan::advance(Index job, Time end) {
    const auto start_for = [](const OpenTime& hours, Time limit, Time length, bool whole) {
        return length == 0 ? limit : hours.latest_before(limit, length, whole).from;
    };
    advancing_.assign(1, {job, end});
    for (Index index = 0; index < std::min(advancing_.count(), tuning::kMostAdvanced); ++index) {
        const Index next = advancing_[index].first;
        const Time limit = std::max(advancing_[index].second, bounds().jobs[next].end);
        const Node& node = nodes_[next];
        if (node.end != -kNever && node.end <= limit && index > 0) continue;
        const ResourceBook::Work work = work_of(next, node);
        const Time start = start_for(work.hours, limit, work.length, work.whole);
        if (node.held_back > start) hold_back(next, start);
        if (node.before != kNone) {
            advancing_.emplace_back(node.before, start_for(problem().setup_hours(node.line), start,
                                                           node.setup, rules_[node.line].has_whole_setups()));
        }
        for (const Link& link : network_.predecessors(next)) {
            const Node& earlier = nodes_[link.job];
            if (!earlier.is_placed()) continue;
            const Time origin = link.latest_origin_for(start);
            advancing_.emplace_back(link.job,
                                    link.from_start ? std::min(limit, origin + earlier.duration) : origin);
        }
    }
}

}  // namespace swo::schedule::coupled
