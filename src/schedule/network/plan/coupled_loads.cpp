// How a CoupledPlan forms loads, chooses modes and counts towards a cleaning.
//
// Each job on a batch line has a label. Neighbours with the same label form one load for as long as they fit,
// so no edit of a sequence can break a load's rules. The first job of a load is its *head*: it has the
// changeover and the bookings, and the others copy its times. On any other line a job is a load of one.

#include <limits>

#include "schedule/network/plan/coupled_plan.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

Load CoupledPlan::load_of(Index head) const {
    Load load(resources_, nodes_[head].line, head, nodes_[head].mode);
    for (Index job = next_in_load(head); job != kNone; job = next_in_load(job))
        load.take(job, nodes_[job].mode);
    return load;
}

void CoupledPlan::set_work(Node& node, const Load& load) {
    const ResourceBook::Work work = load.work();
    node.crew = load.crew();
    node.needs = &work.needs;
    node.duration = work.length;
    node.is_whole = work.whole;
}

/// For a job that has just been put on its line.
void CoupledPlan::take_up_work(Index job, Node& node) {
    const bool keeps_mode = node.mode != kNone && node.line == saved_[saved_at_[job]].node.line &&
                            problem().modes.duration(job, node.line, node.mode) != kCannotMake;
    if (!keeps_mode) node.mode = problem().shortest_mode(job, node.line);
    node.lacks_mode = !keeps_mode && problem().modes.on(job, node.line).size() > 1 &&
                      !problem().lines[node.line].makes_loads();
    set_work(node, Load(resources_, node.line, job, node.mode));
}

void CoupledPlan::insert(Index job, const Slot& slot) {
    if (network_.step(job).has_plant_rules) {
        Node& node = touch(job);
        node.mode = kNone;
        next_label_ = next_label_ == kMostIndex ? network_.job_count() : next_label_ + 1;
        node.label = slot.joins ? nodes_[job_at(slot.line, slot.position - 1)].label : next_label_;
    }
    splice(slot.line, slot.position, slot.position, {&job, 1});
}

void CoupledPlan::set_mode(Index job, Index mode) {
    give_up_resources(job);
    Node& node = touch(job);
    node.mode = mode;
    node.lacks_mode = false;
    set_work(node, Load(resources_, node.line, job, mode));
    if (problem().lines[node.line].makes_loads()) unformed_.push_back(job);
    unsketched_.push_back(job);
}

void CoupledPlan::form_loads() {
    for (const Index edited : unformed_) {
        if (!is_placed(edited) || !problem().lines[nodes_[edited].line].makes_loads()) continue;
        const auto has_label = [&](Index job) {
            return job != kNone && nodes_[job].label == nodes_[edited].label;
        };
        Index head = edited;
        while (has_label(nodes_[head].before)) head = nodes_[head].before;
        while (has_label(head)) {
            Load load(resources_, nodes_[head].line, head, nodes_[head].mode);
            Index next = nodes_[head].after;
            while (has_label(next) && load.take(next, nodes_[next].mode)) next = nodes_[next].after;
            for (Index job = head; job != next; job = nodes_[job].after) {
                give_up_resources(job);
                give_up_mounts(job);
                Node& node = touch(job);
                node.joins = job != head;
                set_work(node, load);
                price_changeover(job, node);
            }
            unsketched_.push_back(head);
            rejoined_.push_back(head);
            head = next;
        }
    }
    unformed_.clear();
}

/// The job must hold no resources. Returns the count towards a cleaning after it.
Time CoupledPlan::price_changeover(Index job, Node& node) {
    const LineRules& line = rules_[node.line];
    Changeover changeover;
    if (!node.joins)
        changeover = line.changeover(product_after(node.line, node.before), network_.step(job).product);
    Time worked = worked_after(node.line, node.before);
    if (!node.joins && line.line().cleaning.can_be_due())
        line.line().cleaning.apply(worked, changeover, node.duration);
    node.setup = changeover.time;
    node.is_forbidden = changeover.forbidden;
    node.fixed_cost = line.fixed_cost({job, node.mode, changeover, node.duration, !node.joins});
    return worked;
}

CoupledPlan::Way CoupledPlan::best_way(Index job, Index line, Time ready) const {
    const Cost urgency = network_.urgency(job) + problem().weights[Term::makespan];
    const SoftDate date{tuning::kHaste * urgency + std::numeric_limits<float>::epsilon(),
                        {bounds().jobs[job].wanted_end, urgency}};
    const Cost time_price = problem().lines[line].cost_per_unit + price(line).work;
    const ModeChoice only{line, kNone, rules_[line].duration(job)};
    const std::span<const ModeChoice> modes = problem().modes.on(job, line);
    Way best;
    Cost least = std::numeric_limits<Cost>::infinity();
    for (const ModeChoice& choice : modes.empty() ? std::span(&only, 1) : modes) {
        const Cost fixed = problem().mode_cost(job, choice.mode) + charge(time_price, choice.duration);
        if (fixed + date.cost_at(ready + choice.duration) >= least) continue;
        timed_ += tuning::kWorkPerMode;
        const ResourceBook::Work work{problem().hours_with(problem().crew_of(job, choice.mode), line),
                                      problem().needs_of(job, choice.mode), choice.duration,
                                      network_.step(job).uninterrupted};
        Span span{ready, ready};
        if (work.length > 0) {
            const ResourceBook::Fit fit = resources_.earliest(work, work.hours.at(ready));
            span = {fit.start, fit.end.time};
        }
        const Cost cost = fixed + date.cost_at(span.to);
        if (cost >= least || (work.length > 0 && span.to > work.hours.last_open())) continue;
        least = cost;
        best = {choice.mode, choice.duration, span};
    }
    return best;
}

// To take another job's turn is left to the moves.
void CoupledPlan::choose_mode(Index job, Node& node) {
    find_ready(job, node);
    const Time free = rules_[node.line].after_setup(free_after(node.line, node.before), node.setup).time;
    if (const Way way = best_way(job, node.line, std::max(node.ready, free)); way.mode != kNone) {
        node.mode = way.mode;
        set_work(node, Load(resources_, node.line, job, way.mode));
    }
    node.lacks_mode = false;
}

/// time_job() for a job that has any of the plant's rules. It wakes the next job on the line too.
[[gnu::noinline]] void CoupledPlan::time_load(Index head) {
    Node& node = touch(head);
    give_up_resources(head);
    give_up_mounts(head);
    if (node.lacks_mode) choose_mode(head, node);
    const Time worked = price_changeover(head, node);
    if (problem().uses(Rule::holds)) free_line_for(head);

    load_jobs_.clear();
    for (Index job = head; job != kNone; job = next_in_load(job)) {
        Node& member = visit(job);
        agenda_.remove(ranks_[job]);
        give_up_stock(job);
        load_jobs_.push_back({job, member.work(), find_ready(job, member)});
        if (member.ready <= node.ready) continue;
        node.ready = member.ready;
        node.ready_by = member.ready_by;
    }
    if (tools_of(head).empty()) {
        fit(head, node, restraint_of(head));
    } else {
        fit_with_tools(head, node);
    }
    overruns_ = overruns_ || (node.duration > 0 && node.end > work_of(head, node).hours.last_open());

    const bool has_recounted = nodes_[load_jobs_.back().job].worked != worked;
    for (Index job = head; job != kNone; job = next_in_load(job)) {
        Node& member = nodes_[job];
        member.worked = worked;
        if (job == head) continue;
        member.setup_start = member.setup_end = node.setup_end;
        member.ready = node.ready;
        member.start = node.start;
        member.end = node.end;
        member.idle = member.wait = 0;
    }
    // With another duration it can have the same end and another start.
    for (const auto& [job, old, own_ready] : load_jobs_)
        pass_on(job, nodes_[job], old.from == node.start ? old.to : kNever, own_ready);
    update_leave(head);
    for (const LoadJob& member : load_jobs_) {
        if (network_.step(member.job).holds_lines) update_held_lines(member.job);
    }
    const Index after = nodes_[load_jobs_.back().job].after;
    if (after != kNone && (has_recounted || awaits_tool(after, head))) wake(after);
}

}  // namespace swo::schedule::coupled
