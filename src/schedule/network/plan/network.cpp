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
    step.has_one_place = details.has_pinned_start() || details.is_frozen();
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
    find_timing_rules(job);
}

void Network::find_timing_rules(Index job) {
    const Coupling& coupling = problem_.coupling;
    Step& step = steps_[job];
    bool overlaps = problem_.jobs[job].least_end != -kNever;
    for (const Link& link : predecessors(job)) {
        overlaps = overlaps || link.from_start;
        has_instant_jobs_ = has_instant_jobs_ || link.lets_both_start_together();
    }
    for (const Link& link : std::span(links_).subspan(static_cast<std::size_t>(step.predecessors_from))) {
        step.has_max_lags = step.has_max_lags || link.has_max_lag();
        step.has_tight_links = step.has_tight_links || is_tight(link);
    }
    for (const SettledLink& settled : coupling.settled_links[job])
        step.has_max_lags = step.has_max_lags || settled.link.has_max_lag();
    step.needs_people = coupling.staffing.job_crews[job] != kNone;
    step.has_flows = !coupling.materials.flows[job].empty();
    step.has_timing_rules = overlaps || step.has_max_lags || step.needs_people || step.has_flows ||
                            problem_.uses(Rule::idle_time);
}

void Network::find_orders() {
    DisjointSets sets(job_count());
    for (const Index job : topological_order_) {
        for (const Link& link : successors(job)) sets.join(job, link.job);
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
