#include "schedule/network/plan/resource_book.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

ResourceBook::ResourceBook(const Problem& problem)
    : problem_(problem),
      profiles_(problem.coupling.capacities.count()),
      levels_(problem.coupling.capacities) {
    for (Index resource = 0; resource < levels_.count(); ++resource) {
        if (!problem.coupling.staffing.has_shifts(resource)) continue;
        const auto differs = [&](const CapacityStep& step) {
            return step.capacity != 0 && step.capacity != levels_[resource];
        };
        if (std::ranges::any_of(problem.coupling.staffing.capacities[resource], differs))
            levels_[resource] = 0;
    }
    clear();
}

void ResourceBook::clear() {
    for (ResourceProfile& profile : profiles_) profile.clear();
    for (Index index = 0; index < problem_.lines.count(); ++index) {
        for (const auto& [job, span] : problem_.lines[index].all_running)
            book(job_on(job, index, problem_.eligibility.duration(job, index)), {problem_.now, span.to}, job);
    }
}

const Needs& ResourceBook::joint_needs(const Needs& one, const Needs& other) const {
    if (other.empty() || one == other) return one;
    if (one.empty()) return other;
    Needs joint = one;
    raise_needs(joint, other);
    return *joint_needs_->insert(std::move(joint)).first;
}

template <class Visit>
void ResourceBook::for_each_holding(const Work& work, Span span, Visit visit) const {
    if (span.from == span.to) return;
    for (const Need& need : work.needs) {
        if (span.to - span.from == work.length || !problem_.coupling.staffing.has_shifts(need.resource)) {
            visit(need, span);
            continue;
        }
        work.hours.visit_open_parts(span, [&](Span part) {
            visit(need, part);
            return false;
        });
    }
}

[[gnu::flatten]] void ResourceBook::book(const Work& work, Span span, Index job) {
    for_each_holding(work, span, [&](const Need& need, Span held) {
        profiles_[need.resource].add(held, need.amount, job);
    });
}

[[gnu::flatten]] Index ResourceBook::cancel(const Work& work, Span span, Index job) {
    Index follower = kNone;
    for_each_holding(work, span, [&](const Need& need, Span held) {
        follower = std::max(follower, profiles_[need.resource].remove(held, need.amount, job));
    });
    return follower;
}

// People are looked at one shift at a time, and what holds in one says nothing of the next.
template <class Find>
ResourceBook::Conflict ResourceBook::find_conflict(const Work& work, Span span, Find find) const {
    const Coupling& coupling = problem_.coupling;
    Conflict conflict;
    for_each_holding(work, span, [&](const Need& need, Span held) {
        if (conflict.job != kNone) return;
        if (levels_[need.resource] > 0 || !coupling.staffing.has_shifts(need.resource)) {
            conflict = find(need.resource, held, levels_[need.resource] - need.amount);
            return;
        }
        const CapacitySteps& steps = coupling.staffing.capacities[need.resource];
        for (auto step = std::ranges::upper_bound(steps, held.from, {}, &CapacityStep::from) - 1;
             step->from < held.to && conflict.job == kNone; ++step) {
            const Span shift{step->from, (step + 1)->from};
            conflict = find(need.resource, {std::max(held.from, shift.from), std::min(held.to, shift.to)},
                            step->capacity - need.amount);
            conflict.time = std::clamp(conflict.time, shift.from, shift.to);
        }
    });
    return conflict;
}

template <class Find>
ResourceBook::Fit ResourceBook::first_fit(const Work& work, Moment from, Find find) const {
    Fit fit;
    const Time wanted = work.hours.worked(from);
    while (true) {
        fit.end = work.hours.finish(from, work.length, work.whole);
        fit.start = work.whole ? fit.end.time - work.length : work.hours.next_open(from);
        if (fit.end.time > work.hours.last_open()) return fit;
        const Conflict conflict = find_conflict(work, {fit.start, fit.end.time}, find);
        if (conflict.job == kNone) return fit;
        from = work.hours.wait(from, conflict.time);
        fit.wait = work.hours.worked(from) - wanted;
        fit.waited_for = conflict.job;
    }
}

[[gnu::flatten]] ResourceBook::Fit ResourceBook::earliest(const Work& work, Moment from) const {
    return first_fit(work, from, [&](Index resource, Span span, Amount room) {
        return profiles_[resource].conflict_ahead(span, room);
    });
}

[[gnu::flatten]] ResourceBook::Fit ResourceBook::claim(const Work& work, Moment from, Time turn,
                                                       const Displace& displace) {
    return first_fit(work, from, [&](Index resource, Span span, Amount room) {
        return profiles_[resource].claim(span, room, turn, std::cref(displace));
    });
}

Span ResourceBook::latest(const Work& work, Time limit, Span present) const {
    for (limit = std::min(limit, work.hours.last_open()); limit > present.to;) {
        const Span span = work.hours.latest_before(limit, work.length, work.whole);
        const Conflict conflict = find_conflict(work, span, [&](Index resource, Span held, Amount room) {
            return profiles_[resource].conflict_behind(held, room);
        });
        if (conflict.job == kNone) return span;
        limit = conflict.time;
    }
    return present;
}

}  // namespace swo::schedule::coupled
