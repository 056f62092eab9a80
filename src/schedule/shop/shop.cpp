#include "schedule/shop/shop.hpp"

#include <algorithm>

#include "schedule/network/tuning.hpp"
#include "search/portable_math.hpp"

namespace swo::schedule::coupled {
namespace {

// A task that can go on more lines than this is offered its present one and the fastest of the rest.
constexpr Index kMostModes = 16;

}  // namespace

Shop::Shop(CoupledPlanner& planner)
    : planner_(planner),
      orders_(planner.network.order_count()),
      lines_(planner.network.job_count(), kNone),
      fixed_modes_(problem().uses(Rule::modes) ? lines_.count() : 0, kNone),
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
    for (Index line = 0; line < plan.line_count(); ++line) add_start(line, task_of);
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
    FlatArray<Index> reached;
    const auto fix = [&](Index job) {
        if (job != kNone && plan.is_placed(job) && std::exchange(is_fixed[job], 1) == 0)
            reached.push_back(job);
    };
    for (Index line = 0; line < plan.line_count(); ++line) {
        fix(plan.job_at(line, plan.frozen_head(line) - 1));
        if (problem().lines[line].running != kNone)
            fixed_makespan_ = std::max(fixed_makespan_, problem().lines[line].running_span.to);
    }
    while (!reached.empty()) {
        const Index job = reached.back();
        reached.pop_back();
        const Node& node = plan.node(job);
        fix(node.before);
        for (const Link& link : network().predecessors(job)) fix(link.job);
        for (const Link& holder : holders_after(node.line, node.before)) fix(holder.job);
        lines_[job] = node.line;
        if (!fixed_modes_.empty()) fixed_modes_[job] = node.mode;
        fixed_makespan_ = std::max(fixed_makespan_, node.end);
    }
    const FlatArray<Index>& latest_first = planner_.sensitivity.analyzed();
    std::copy_if(latest_first.rbegin(), latest_first.rend(), std::back_inserter(fixed_),
                 [&](Index job) { return is_fixed[job] != 0; });
    return is_fixed;
}

/// The jobs that keep a line after a job, or at its start for kNone.
FlatArray<Link> Shop::holders_after(Index line, Index job) const {
    FlatArray<Link> holders;
    if (job == kNone) {
        for (const Holder& holder : problem().lines[line].holders)
            holders.emplace_back(holder.job, 0).hold = holder.until;
    } else {
        std::ranges::copy_if(network().successors(job), std::back_inserter(holders),
                             [](const Link& link) { return link.hold != Hold::none; });
    }
    return holders;
}

void Shop::add_start(Index line, const FlatArray<Index>& task_of) {
    const CoupledPlan& plan = planner_.plan;
    Index last = kNone;
    for (const Index job : plan.jobs_on(line)) last = task_of[job] == kNone ? job : last;
    Start start{rules(line).first_free(), plan.product_after(line, last)};
    if (last != kNone)
        start.free =
            rules(line).wait(start.free, std::max(plan.node(last).end, problem().coupling.least_leave(last)));
    for (const Link& holder : holders_after(line, last)) {
        if (task_of[holder.job] != kNone) {
            start.holders.push_back(holder.to(task_of[holder.job]));
        } else if (plan.is_placed(holder.job)) {
            start.free = rules(line).wait(start.free, held_until(holder.hold, plan.node(holder.job).work()));
        }
    }
    starts_.push_back(start);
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
    for (Index at = successors_.starts.back(); at < successors_.items.count(); ++at) {
        if (successors_.items[at].hold != Hold::none) holders_.items.push_back(successors_.items[at]);
    }
    std::ranges::sort(holders_.items.begin() + holders_.starts.back(), holders_.items.end(), {}, &Link::job);
    holders_.end_list();
    predecessors_.end_list();
    successors_.end_list();
    if (!step.is_plain || step.tardiness.slope_at(kNever) > 0) timed_.push_back(task_count());
    orders_[network().order_of(job)].push_back(task_count());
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

Time Shop::deadline_tail(Index task) const {
    const Job& job = problem().jobs[tasks_[task].job];
    const Time pinned_end = job.has_pinned_start() ? job.pinned_start + tasks_[task].duration : kNever;
    return std::max<Time>(0, original_.makespan - std::min(job.deadline, pinned_end));
}

FlatArray<double> Shop::log_urgencies() const {
    const auto urgency_of = [&](Index task) { return network().urgency(tasks_[task].job); };
    Cost mean = 0;
    for (const Index task : timed_) mean += urgency_of(task) / timed_.count();
    FlatArray<double> logs;
    for (const Index task : timed_)
        logs.push_back(search::rough_log(1e-3 + (mean > 0 ? urgency_of(task) / mean : 1)));
    return logs;
}

void Shop::price(ShopSchedule& schedule) const {
    schedule.makespan = fixed_makespan_;
    for (const Time end : schedule.ends) schedule.makespan = std::max(schedule.makespan, end);
    schedule.cost = charge(problem().weights[Term::makespan], schedule.makespan);
    schedule.cost += timed_cost([&](Index task) { return Span{schedule.starts[task], schedule.ends[task]}; });
    if (!has_fixed_costs_) return;
    FlatArray<Index> products;
    for (const Start& start : starts_) products.push_back(start.product);
    for (const Index task : schedule.order) {
        const Index line = schedule.lines[task];
        schedule.cost += fixed_cost(line, std::exchange(products[line], tasks_[task].product), task);
    }
}

bool Shop::adopt(const ShopSchedule& schedule, const search::Budget& budget) const {
    FlatArray<Index> order = fixed_;
    FlatArray<Index> lines = lines_;
    FlatArray<Index> modes = fixed_modes_;
    for (const Index task : schedule.order) {
        order.push_back(tasks_[task].job);
        lines[tasks_[task].job] = schedule.lines[task];
        if (!schedule.modes.empty()) modes[tasks_[task].job] = schedule.modes[task];
    }
    if (!planner_.replay({.order = order, .lines = lines, .modes = modes}, budget)) return false;
    if (planner_.sensitivity.analyzed().count() == order.count()) return true;
    // A rule that the search left out has kept some job from its place.
    if (!planner_.builder.complete(order, CoupledBuilder::Care::quick, budget)) return false;
    planner_.finish();
    return true;
}

}  // namespace swo::schedule::coupled
