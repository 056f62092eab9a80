// How a CoupledPlan keeps every stock at 0 or more.
//
// A job waits for stock as it does for a resource. But what it counts on may be made by a job that moves
// later or leaves the plan. So once all else has settled, the first job that is short is timed again, until
// none is.

#include <algorithm>

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

// A job that waited is woken once in a trial, so that two cannot wake each other for ever.
void CoupledPlan::wake_next_user(Index material, Time time) {
    const Index user = stock_.next_user(
        material, time, [&](Index job) { return nodes_[job].wait > 0 && nodes_[job].visits == 0; });
    if (user != kNone) wake(user);
}

void CoupledPlan::give_up_stock(Index job) {
    if (!nodes_[job].has_stock) return;
    Node& node = touch(job);
    node.has_stock = false;
    stock_.cancel(job, node.work());
    for (const Flow& flow : problem().coupling.materials.flows[job]) {
        if (flow.made > 0 && !maybe_short_.contains(flow.material)) maybe_short_.push_back(flow.material);
        if (flow.used > 0 && node.visits == 0) wake_next_user(flow.material, node.start);
    }
}

// One that is not covered is booked all the same, since a job that makes the rest may not be timed yet.
void CoupledPlan::book_stock(Index job, Node& node, bool is_covered) {
    node.has_stock = true;
    stock_.book(job, node.work());
    const Node& old = saved_[saved_at_[job]].node;
    for (const Flow& flow : problem().coupling.materials.flows[job]) {
        if ((!is_covered || keeps_turns_) && !maybe_short_.contains(flow.material))
            maybe_short_.push_back(flow.material);
        if (is_covered && keeps_turns_) {
            if (const Index user = stock_.first_short_user(flow.material); user != kNone && user != job)
                wake(user);
        }
        if (flow.made > 0 && (!old.is_placed() || node.end < old.end))
            wake_next_user(flow.material, node.end);
    }
}

/// For a load that has its times. Returns -kNever, or else when it should try again.
Time CoupledPlan::take_stock(Index head) {
    const Span work = nodes_[head].work();
    const Time turn = turn_of(head).to;
    const auto displace = [&](Index user) {
        if (turn_of(head_of(user)).to <= turn || head_of(user) == head) return false;
        give_up_stock(user);
        wake(user);
        return true;
    };
    bool makes_stock = false;
    for (Index job = head; job != kNone; job = next_in_load(job)) {
        if (!network_.step(job).has_flows) continue;
        const StockBook::Event wait = keeps_turns_ ? stock_.claim_stock(job, work.from, turn, displace)
                                                   : stock_.wait_for_stock(job, work);
        // What the load itself makes comes too late, however long it waits.
        const bool awaits_itself = wait.time == work.to && makes_stock;
        makes_stock = makes_stock || problem().coupling.materials.is_maker(job);
        if (wait.time != -kNever && wait.time != kNever && !awaits_itself) {
            for (Index other = head; other != job; other = next_in_load(other)) give_up_stock(other);
            nodes_[head].waited_for = wait.job;
            return wait.time;
        }
        Node& node = touch(job);
        node.start = work.from;
        node.end = work.to;
        book_stock(job, node, wait.time == -kNever);
    }
    return -kNever;
}

/// False if some stock cannot be made to last.
bool CoupledPlan::settle_stock(Index most_visits) {
    while (!maybe_short_.empty()) {
        const Index material = maybe_short_.back();
        if (stock_.final_stock(material) < 0) return false;
        const Index user = stock_.first_short_user(material);
        if (user == kNone) {
            maybe_short_.pop_back();
            continue;
        }
        wake(user);
        if (!propagate(most_visits)) return false;
    }
    return true;
}

}  // namespace swo::schedule::coupled
