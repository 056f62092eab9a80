#include "schedule/shop/shop.hpp"

#include <algorithm>
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {
namespace {

// A task that can go on more lines than this is offered its present one and the fastest of the rest.
constexpr Index kMostModes = 16;

}  // namespace

Shop::Shop(CoupledPlanner& planner)
    : planner_(planner),
      lines_(planner.network.job_count(), kNone),
      ban_time_(static_cast<Time>(std::min(tuning::kBanTime * planner.network.bounds().job_time, 1e12))) {
    const CoupledPlan& plan = planner.plan;
    const FlatArray<char> is_fixed = find_fixed_jobs();
    FlatArray<Index> task_of(network().job_count(), kNone);
    FlatArray<Index> jobs;
    for (const Index job : network().topological_order()) {
        if (!plan.is_placed(job) || is_fixed[job] != 0) continue;
        task_of[job] = jobs.count();
        jobs.push_back(job);
    }
    const Time last_end = plan.makespan();
    for (const Index job : jobs) {
        add_task(job, task_of);
        add_modes(job, last_end);
    }
    for (Index task = task_count() - 1; task >= 0; --task) {
        for (const Link& link : successors(task)) {
            tasks_[task].tail = std::max(tasks_[task].tail,
                                         link.tail_before(tasks_[link.job].duration + tasks_[link.job].tail));
        }
    }
    const FlatArray<Index>& latest_first = planner.sensitivity.analyzed();
    for (auto job = latest_first.rbegin(); job != latest_first.rend(); ++job) {
        if (task_of[*job] != kNone) original_.order.push_back(task_of[*job]);
    }
    find_features();
    price(original_);
}

void Shop::find_features() {
    if (task_count() > 0) {
        const Index last = original_.order[task_count() - 1 - task_count() / tuning::kStragglersOneIn];
        span_ = std::max(1.0, static_cast<double>(original_.ends[last] - problem().now));
    }
    has_fixed_costs_ = problem().weights[Term::line_change] > 0;
    for (Index line = 0; line < line_count(); ++line) {
        const Moment first = starts_[line].free;
        const auto reach = static_cast<Time>(1.5 * span_);
        has_closed_time_ = has_closed_time_ || rules(line).after_work(first, reach).time > first.time + reach;
        has_changeovers_ = has_changeovers_ || problem().changeovers.longest(line) > 0 ||
                           problem().changeovers.has_bans(line);
        has_fixed_costs_ = has_fixed_costs_ || problem().lines[line].cost_per_unit > 0;
    }
    has_fixed_costs_ = has_fixed_costs_ || !problem().changeovers.is_plain() ||
                       (has_changeovers_ && problem().weights[Term::setup_time] > 0);
}

// The frozen jobs stay, and so does all that they wait for.
FlatArray<char> Shop::find_fixed_jobs() {
    const CoupledPlan& plan = planner_.plan;
    FlatArray<char> is_fixed(network().job_count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        starts_.push_back({plan.free_after(line, kNone), plan.product_after(line, kNone)});
        if (problem().lines[line].running != kNone)
            fixed_makespan_ = std::max(fixed_makespan_, problem().lines[line].running_span.to);
    }
    for (const Index job : planner_.sensitivity.analyzed()) {
        const Node& node = plan.node(job);
        if (is_fixed[job] == 0 && plan.position(job) >= plan.frozen_head(node.line)) continue;
        is_fixed[job] = 1;
        fixed_.push_back(job);
        lines_[job] = node.line;
        fixed_makespan_ = std::max(fixed_makespan_, node.end);
        if (node.before != kNone) is_fixed[node.before] = 1;
        for (const Link& link : network().predecessors(job)) is_fixed[link.job] = 1;
    }
    std::reverse(fixed_.begin(), fixed_.end());
    for (const Index job : fixed_)
        starts_[lines_[job]] = {plan.free_after(lines_[job], job), network().step(job).product};
    return is_fixed;
}

void Shop::add_task(Index job, const FlatArray<Index>& task_of) {
    const Network::Step& step = network().step(job);
    Task task{
        job, step.product, std::max(step.release, problem().now), network().bounds().jobs[job].duration, 0,
        0};
    const auto without_overlap = [&](const Link& link, Index earlier) {
        return link.from_end(network().bounds().jobs[earlier].duration);
    };
    for (const Link& link : network().predecessors(job)) {
        const Index earlier = task_of[link.job];
        if (earlier == kNone) {
            task.release = std::max(task.release, link.ready_after(planner_.plan.node(link.job).work()));
        } else {
            predecessors_.items.push_back(without_overlap(link, link.job).to(earlier));
            task.head = std::max(task.head, predecessors_.items.back().ready_after(tasks_[earlier].head +
                                                                                   tasks_[earlier].duration));
        }
    }
    for (const Link& link : network().successors(job)) {
        if (task_of[link.job] != kNone)
            successors_.items.push_back(without_overlap(link, job).to(task_of[link.job]));
    }
    predecessors_.end_list();
    successors_.end_list();
    if (!step.is_plain || step.tardiness.slope_at(kNever) > 0) timed_.push_back(task_count());
    tasks_.push_back(task);
    const Node& node = planner_.plan.node(job);
    original_.lines.push_back(node.line);
    original_.starts.push_back(node.start);
    original_.ends.push_back(node.end);
}

void Shop::add_modes(Index job, Time last_end) {
    FlatArray<Mode>& modes = modes_.items;
    const Index first = modes.count();
    const Index present = planner_.plan.node(job).line;
    for (const Index line : problem().eligibility.lines_of(job)) {
        // The searches do not know that a line can shut for good.
        if (line == present || !rules(line).overruns(last_end))
            modes.push_back({line, rules(line).duration(job)});
    }
    if (modes.count() - first > kMostModes) {
        // Among equals each job prefers other lines, or all would crowd onto the same few.
        const auto key = [&](const Mode& mode) {
            return std::tuple(mode.line != present, mode.duration,
                              (mode.line + line_count() - present) % line_count());
        };
        std::sort(modes.begin() + first, modes.end(),
                  [&](const Mode& a, const Mode& b) { return key(a) < key(b); });
        modes.set_count(first + kMostModes);
    }
    modes_.end_list();
}

void Shop::price(ShopSchedule& schedule) const {
    schedule.makespan = fixed_makespan_;
    for (const Time end : schedule.ends) schedule.makespan = std::max(schedule.makespan, end);
    schedule.cost = charge(problem().weights[Term::makespan], schedule.makespan);
    schedule.cost += timed_cost([&](Index task) { return Span{schedule.starts[task], schedule.ends[task]}; });
    if (!has_fixed_costs_) return;
    FlatArray<Start> states = starts_;
    for (const Index task : schedule.order) {
        const Index line = schedule.lines[task];
        schedule.cost += fixed_cost(line, std::exchange(states[line].product, tasks_[task].product), task);
    }
}

bool Shop::adopt(const ShopSchedule& schedule, const search::Budget& budget) const {
    FlatArray<Index> order = fixed_;
    FlatArray<Index> lines = lines_;
    for (const Index task : schedule.order) {
        order.push_back(tasks_[task].job);
        lines[tasks_[task].job] = schedule.lines[task];
    }
    if (!planner_.replay({.order = order, .lines = lines}, budget)) return false;
    if (planner_.sensitivity.analyzed().count() == order.count()) return true;
    // A rule that the search left out has kept some job from its place.
    if (!planner_.builder.complete(order, CoupledBuilder::Care::quick, budget)) return false;
    planner_.finish();
    return true;
}

}  // namespace swo::schedule::coupled
