#include "schedule/network/plan/deadlocks.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

Deadlocks::Deadlocks(const CoupledPlan& plan) : plan_(plan) {
    const Problem& problem = plan.problem();
    if (!problem.uses(Rule::holds)) return;
    only_lines_.assign(problem.jobs.size(), kNone);
    const FlatArray<Index>& order = plan.network().topological_order();
    for (auto next = order.rbegin(); next != order.rend(); ++next) {
        const Index job = *next;
        Index count = 0;
        Index last = kNone;
        for (const Index line : problem.eligibility.lines_of(job)) {
            if (shuts_out_holder(job, line)) continue;
            ++count;
            last = line;
        }
        if (count == 1 && !problem.lines[last].unlimited && problem.eligibility.duration(job, last) > 0)
            only_lines_[job] = last;
    }
}

bool Deadlocks::shuts_out_holder(Index job, Index line) const {
    return std::ranges::any_of(plan_.network().successors(job), [&](const Link& link) {
        return link.hold == Hold::end && only_lines_[link.job] == line && !plan_.is_placed(link.job) &&
               !plan_.network().step(link.job).is_optional;
    });
}

bool Deadlocks::would_form(Index job, const Slot& slot) {
    const Network& network = plan_.network();
    const LineRules& rules = plan_.rules(slot.line);
    const bool is_unlimited = rules.line().unlimited;
    const Index before = is_unlimited ? kNone : plan_.job_at(slot.line, slot.position - 1);
    const Index after = is_unlimited ? kNone : plan_.job_at(slot.line, slot.position);
    const Index product = network.step(job).product;
    const auto note_holders = [&](Index held, bool is_instant) {
        for (const Link& link : network.successors(held)) {
            if (link.hold != Hold::none)
                awaited_.push_back({link.job, is_instant && link.hold == Hold::start});
        }
    };

    awaited_.clear();
    reached_.clear();
    const bool starts_at_once = rules.changeover(plan_.product_after(slot.line, before), product).time == 0;
    for (Index held = before == kNone || slot.joins ? kNone : plan_.head_of(before); held != kNone;
         held = plan_.next_in_load(held)) {
        note_holders(held, starts_at_once);
    }
    if (before == kNone) {
        for (const Holder& holder : rules.line().holders)
            awaited_.push_back({holder.job, starts_at_once && holder.until == Hold::start});
    }
    if (std::ranges::any_of(awaited_, [&](const End& end) { return end.job == job && !end.is_instant; }))
        return true;
    if (awaited_.empty() && !network.step(job).holds_lines && !network.step(job).is_held) return false;
    if (before != kNone) awaited_.push_back({before, false});
    for (const Link& link : network.predecessors(job)) awaited_.push_back({link.job, false});
    if (after != kNone) reached_.push_back({after, false});
    for (const Link& link : network.successors(job)) reached_.push_back({link.job, false});
    note_jobs_held_up_by(job, true);
    if (leads_back()) return true;

    // The job after it waits for its holders too.
    if (after == kNone) return false;
    awaited_.clear();
    note_holders(job, rules.changeover(product, network.step(after).product).time == 0);
    reached_.assign(1, {after, true});
    return leads_back();
}

void Deadlocks::note_jobs_held_up_by(Index holder, bool is_instant) {
    const auto note = [&](Index next, Hold hold) {
        if (next != kNone && next != holder)
            reached_.push_back({next, is_instant && hold == Hold::start && plan_.node(next).setup == 0});
    };
    for (const Link& link : plan_.network().predecessors(holder)) {
        if (link.hold != Hold::none && plan_.is_placed(link.job)) note(plan_.next_load(link.job), link.hold);
    }
    for (const Index line : plan_.network().lines_held_by(holder)) {
        note(plan_.job_at(line, 0),
             std::ranges::find(plan_.rules(line).line().holders, holder, &Holder::job)->until);
    }
}

bool Deadlocks::leads_back() {
    constexpr Index kMostFollowed = 48;
    Time latest = -kNever;
    for (const End& end : awaited_) {
        if (plan_.is_placed(end.job)) latest = std::max(latest, plan_.node(end.job).start);
    }
    Index followed = 0;
    for (Index index = 0; index < reached_.count() && followed < kMostFollowed; ++index) {
        const End here = reached_[index];
        const Node& node = plan_.node(here.job);
        const auto covers = [&](const End& end) {
            return end.job == here.job && (here.is_instant || !end.is_instant);
        };
        if (!node.is_placed() || node.start > latest ||
            std::any_of(reached_.begin(), reached_.begin() + index, covers))
            continue;
        const auto closes = [&](const End& end) {
            return end.job == here.job && !(end.is_instant && here.is_instant);
        };
        if (std::ranges::any_of(awaited_, closes)) return true;
        ++followed;
        if (node.after != kNone) reached_.push_back({node.after, false});
        for (const Link& link : plan_.network().successors(here.job)) reached_.push_back({link.job, false});
        note_jobs_held_up_by(here.job, here.is_instant);
    }
    return false;
}

}  // namespace swo::schedule::coupled
