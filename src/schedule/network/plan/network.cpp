#include "schedule/network/plan/network.hpp"

#include <algorithm>
#include <numeric>

#include "base/disjoint_sets.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

Network::Network(const Problem& problem, const LowerBounds& bounds)
    : problem_(problem),
      bounds_(bounds),
      scale_(problem, bounds),
      tight_wait_(static_cast<Time>(tuning::kTightWait * bounds.job_time)),
      depths_(problem.jobs.count()),
      urgencies_(problem.jobs.count()) {
    for (Index line = 0; line < problem.lines.count(); ++line) {
        for (const Holder& holder : problem.lines[line].holders) {
            held_lines_.set_count(problem.jobs.count());
            held_lines_[holder.job].push_back(line);
        }
    }
    for (Index job = 0; job < problem.jobs.count(); ++job) add_step(job);
    for (const Index job : problem.coupling.order) {
        if (!bounds.jobs[job].placeable) continue;
        topological_order_.push_back(job);
        for (const Link& link : successors(job)) {
            depths_[link.job] = std::max(depths_[link.job], depths_[job] + 1);
        }
    }
    find_orders();
    read_rates();
}

void Network::read_rates() {
    scale_ = BlameScale(problem_, bounds_);
    for (Index job = 0; job < job_count(); ++job) {
        steps_[job].tardiness = problem_.jobs[job].tardiness();
        steps_[job].is_plain = problem_.jobs[job].has_only_tardiness();
    }
    for (auto job = topological_order_.rbegin(); job != topological_order_.rend(); ++job) {
        const Job& details = problem_.jobs[*job];
        Cost& urgency = urgencies_[*job];
        const bool has_hard_date =
            details.has_pinned_start() ||
            (details.deadline != kNever && details.deadline == bounds_.jobs[*job].wanted_end);
        urgency = has_hard_date ? scale_.missed_rate : details.highest_rate(bounds_.job_time);
        for (const Link& link : successors(*job)) urgency = std::max(urgency, urgencies_[link.job]);
    }
}

void Network::add_step(Index job) {
    const Job& details = problem_.jobs[job];
    const bool placeable = bounds_.jobs[job].placeable;
    Step step{.release = details.release, .product = details.product};
    const auto add_links = [&](const FlatArray<Link>& links) {
        for (const Link& link : links) {
            if (placeable && bounds_.jobs[link.job].placeable) links_.push_back(link);
        }
        return links_.count();
    };
    step.predecessors_from = links_.count();
    step.successors_from = add_links(problem_.coupling.predecessors[job]);
    step.successors_to = add_links(problem_.coupling.successors[job]);
    step.is_pinned = details.has_pinned_start();
    step.has_one_place = step.is_pinned || details.is_frozen() || problem_.locks.line_of(job) != kNone;
    step.has_locks = !problem_.locks.lines.empty() &&
                     (problem_.locks.line_of(job) != kNone || !problem_.locks.precedes[job].empty() ||
                      !problem_.locks.follows[job].empty());
    step.may_lack_steps = placeable && problem_.coupling.predecessors[job].count() >
                                           step.successors_from - step.predecessors_from;
    step.is_optional = details.optional;
    step.uninterrupted = details.uninterrupted;
    step.has_needs = !problem_.coupling.job_needs[job].empty();
    step.is_last = std::all_of(links_.begin() + step.successors_from, links_.end(),
                               [&](const Link& link) { return problem_.jobs[link.job].optional; });
    for (const Index line : problem_.eligibility.lines_of(job)) {
        has_instant_jobs_ = has_instant_jobs_ || problem_.eligibility.duration(job, line) == 0;
        step.line_bits[static_cast<std::size_t>(line >> 6 & 1)] |= std::uint64_t{1} << (line & 63);
    }
    steps_.push_back(step);
    find_plant_rules(job);
    find_timing_rules(job);
}

bool Network::gives_back(Index later, Index earlier) const {
    const FlatArray<FlatArray<Flow>>& flows = problem_.coupling.materials.flows;
    return std::ranges::any_of(flows[earlier], [&](const Flow& taken) {
        return taken.used > 0 && std::ranges::any_of(flows[later], [&](const Flow& flow) {
                   return flow.material == taken.material && flow.made > 0;
               });
    });
}

// These rules make a job's duration, its changeover or its line's next free moment depend on more than the
// job and the one before it.
void Network::find_plant_rules(Index job) {
    Step& step = steps_[job];
    const auto holds = [](const Link& link) { return link.hold != Hold::none; };
    step.is_held =
        std::ranges::any_of(successors(job), holds) || problem_.coupling.least_leave(job) != -kNever;
    step.holds_lines = std::ranges::any_of(predecessors(job), holds) || !lines_held_by(job).empty();
    bool has_variants = problem_.modes.count(job) > 0;
    step.has_plant_rules = step.is_held || step.holds_lines || !problem_.coupling.mounts.of_job(job).empty();
    for (const Index index : problem_.eligibility.lines_of(job)) {
        const Line& line = problem_.lines[index];
        has_variants = has_variants || line.makes_loads();
        step.has_plant_rules = step.has_plant_rules || line.unlimited || line.cleaning.can_be_due();
    }
    step.has_plant_rules = step.has_plant_rules || has_variants;
    step.has_needs = step.has_needs || (has_variants && !problem_.coupling.capacities.empty());
    has_plant_rules_ = has_plant_rules_ || step.has_plant_rules;
}

void Network::find_timing_rules(Index job) {
    const Coupling& coupling = problem_.coupling;
    Step& step = steps_[job];
    bool has_odd_links = problem_.jobs[job].least_end != -kNever;
    for (const Link& link : predecessors(job)) {
        has_odd_links = has_odd_links || link.from_start || link.hours != nullptr;
        has_instant_jobs_ = has_instant_jobs_ || link.lets_both_start_together();
        step.has_tight_links = step.has_tight_links || is_tight(link.job, link.to(job));
    }
    for (const Link& link : successors(job))
        step.has_tight_links = step.has_tight_links || is_tight(job, link);
    for (const Link& link : std::span(links_).subspan(static_cast<std::size_t>(step.predecessors_from))) {
        step.has_max_lags = step.has_max_lags || link.has_max_lag();
    }
    for (const SettledLink& settled : coupling.settled_links[job])
        step.has_max_lags = step.has_max_lags || settled.link.has_max_lag();
    step.needs_people = coupling.staffing.job_crews[job] != kNone;
    step.has_flows = !coupling.materials.flows[job].empty();
    step.has_timing_rules = has_odd_links || step.has_plant_rules || step.has_max_lags || step.needs_people ||
                            step.has_flows || problem_.uses(Rule::idle_time);
}

void Network::find_orders() {
    DisjointSets sets(job_count());
    for (const Index job : topological_order_) {
        for (const Link& link : successors(job)) sets.join(job, link.job);
    }
    for (const RoutedOrder& order : problem_.routes.orders) {
        Index first = kNone;
        for (const Index route : order.routes) {
            for (const Index job : problem_.routes.all[route].jobs) {
                if (!bounds_.jobs[job].placeable) continue;
                if (first == kNone) first = job;
                sets.join(first, job);
            }
        }
    }
    orders_ = FlatArray<Index>(job_count(), kNone);
    order_starts_.assign(1, 0);
    for (const Index job : bounds_.placeable) {
        Index& order = orders_[sets.root(job)];
        if (order == kNone) {
            order = order_count();
            order_starts_.push_back(0);
        }
        orders_[job] = order;
        ++order_starts_[order + 1];
    }
    std::partial_sum(order_starts_.begin(), order_starts_.end(), order_starts_.begin());
    order_steps_.set_count(topological_order_.count());
    FlatArray<Index> next = order_starts_;
    for (const Index job : topological_order_) order_steps_[next[orders_[job]]++] = job;
}

}  // namespace swo::schedule::coupled
