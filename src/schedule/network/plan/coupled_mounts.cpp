// How a CoupledPlan keeps mounted tools.
//
// Each load books its tools until it leaves the line. One that finds a tool on its line *keeps* it from the
// leave of the load before. Any other *fetches* it for its changeover, and waits for that as for a resource.
// A kept tool cannot be waited for, so it is taken from the run that has begun last, which is timed again.

#include <algorithm>

#include "schedule/network/plan/coupled_plan.hpp"

namespace swo::schedule::coupled {

std::span<const Index> CoupledPlan::tools_of(Index job) const {
    if (!problem().uses(Rule::mounts) || problem().lines[nodes_[job].line].unlimited) return {};
    return problem().coupling.mounts.of_job(job);
}

/// Whether the tool is on a line after a job, or at its start for kNone.
bool CoupledPlan::finds_tool(Index line, Index before, Index tool) const {
    const Mounts& mounts = problem().coupling.mounts;
    return std::ranges::count(before == kNone ? mounts.at_now(line) : mounts.of_job(before), tool) > 0;
}

bool CoupledPlan::keeps_a_tool(Index head) const {
    const Node& node = nodes_[head];
    return std::ranges::any_of(tools_of(head),
                               [&](Index tool) { return finds_tool(node.line, node.before, tool); });
}

/// Whether a load must be timed again, for the tool that it keeps from the one before.
bool CoupledPlan::awaits_tool(Index head, Index before) const {
    return nodes_[before].is_mounted && !nodes_[head].is_mounted && keeps_a_tool(head);
}

// It goes by what the node has noted, since the sequence may have changed since.
template <class Visit>
void CoupledPlan::for_each_mounting(Index job, const Node& node, Visit visit) const {
    for (const Index tool : problem().coupling.mounts.of_job(job)) {
        const Span span{finds_tool(node.line, node.mounted_after, tool) ? node.kept_from : node.mounted.from,
                        node.mounted.to};
        if (span.from < span.to) visit(tool, span);
    }
}

void CoupledPlan::book_mounts(Index job, const Node& node) {
    for_each_mounting(job, node, [&](Index tool, Span span) { resources_.book_tool(tool, span, job); });
}

Index CoupledPlan::cancel_mounts(Index job, const Node& node) {
    Index follower = kNone;
    for_each_mounting(job, node, [&](Index tool, Span span) {
        follower = std::max(follower, resources_.cancel_tool(tool, span, job));
    });
    return follower;
}

/// The rest of its run loses them too. Each of those loads is woken when the one before has them again.
void CoupledPlan::give_up_mounts(Index head) {
    for (Index job = head; job != kNone && nodes_[job].is_mounted && (job == head || nodes_[job].keeps_tools);
         job = next_load(job)) {
        touch(job).is_mounted = false;
        wake_if_waiting(cancel_mounts(job, nodes_[job]));
        if (job != head) wake(job);
    }
}

/// The first load of a job's run with this tool, or kNone if the run has had it since `now`.
Index CoupledPlan::run_head(Index job, Index tool) const {
    while (is_placed(job) && finds_tool(nodes_[job].line, nodes_[job].before, tool)) {
        if (nodes_[job].before == kNone) return kNone;
        job = head_of(nodes_[job].before);
    }
    return is_placed(job) ? job : kNone;
}

/// Takes a tool from the run of a load that has it at this time, if `yields` says so of the run's head.
template <class Yields>
bool CoupledPlan::take_tool(Index tool, Index holder, Time time, Yields yields) {
    if (!nodes_[holder].is_mounted || time >= nodes_[holder].mounted.to) return false;
    const Index head = run_head(holder, tool);
    if (head == kNone || !yields(head)) return false;
    give_up_mounts(head);
    give_up_mounts(holder);
    wake(head);
    wake(holder);
    return true;
}

/// Makes room for a run that has had the tool since some time, and cannot let go of it.
void CoupledPlan::clear_tool(Index tool, Span span, Time since) {
    const auto displace = [&](Index holder, Time time) {
        return take_tool(tool, holder, time, [&](Index head) {
            if (nodes_[head].mounted.from < since) return false;
            // If it took the tool back, the two would go on for ever.
            touch(head).is_moved = true;
            turns_[head].to = kNever - 1;
            return true;
        });
    };
    if (resources_.claim_tool(tool, span, since, displace).job != kNone) is_circling_ = true;
}

void CoupledPlan::remount(Index head, Time until) {
    Node& node = touch(head);
    give_up_mounts(head);
    node.mounted.to = until;
    for_each_mounting(head, node, [&](Index tool, Span span) {
        const Index first = run_head(head, tool);
        clear_tool(tool, span, first == kNone ? -kNever : nodes_[first].mounted.from);
    });
    book_mounts(head, node);
    node.is_mounted = true;
}

void CoupledPlan::fit_with_tools(Index head, Node& node) {
    // A load that yields its turn still need not leave a tool to a changeover that is far ahead of its work.
    const auto conflict_of = [&](Index tool) {
        const Time turn = keeps_turns_ || network_.step(head).is_pinned ? turn_of(head).to : node.end;
        return resources_.claim_tool(
            tool, {node.mounted.from, node.end}, -kNever, [&](Index holder, Time time) {
                return take_tool(tool, holder, time, [&](Index first) { return turn_of(first).to > turn; });
            });
    };
    Restraint restraint = restraint_of(head);
    ResourceBook::Conflict conflict;
    do {
        fit(head, node, restraint);
        if (conflict.job != kNone) node.waited_for = conflict.job;
        node.mounted.from = node.setup > 0 ? node.setup_start : node.start;
        conflict = {};
        for (const Index tool : tools_of(head)) {
            if (conflict.job == kNone && node.mounted.from < node.end &&
                !finds_tool(node.line, node.before, tool))
                conflict = conflict_of(tool);
        }
        (node.setup > 0 ? restraint.setup : restraint.work) = conflict.time;
    } while (conflict.job != kNone);

    node.keeps_tools = keeps_a_tool(head);
    node.mounted_after = node.before;
    const Node* const before = node.before == kNone ? nullptr : &nodes_[head_of(node.before)];
    if (node.keeps_tools && before != nullptr && !before->is_mounted) return;
    node.kept_from = before == nullptr ? lines_[node.line].tools_until : before->mounted.to;
    remount(head, node.end);
}

void CoupledPlan::keep_running_tools(Index line, Time until) {
    const Time old_until = std::exchange(lines_[line].tools_until, until);
    if (old_until == until || !problem().uses(Rule::mounts)) return;
    const Index running = problem().lines[line].running;
    const Time now = problem().now;
    if (is_in_trial() && !lines_[line].jobs.empty()) give_up_mounts(lines_[line].jobs.front());
    for (const Index tool : problem().coupling.mounts.at_now(line)) {
        if (old_until > now) resources_.cancel_tool(tool, {now, old_until}, running);
        if (is_in_trial() && until > old_until) clear_tool(tool, {old_until, until}, -kNever);
        if (until > now) resources_.book_tool(tool, {now, until}, running);
    }
}

}  // namespace swo::schedule::coupled
