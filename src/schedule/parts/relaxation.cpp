#include "schedule/parts/relaxation.hpp"

#include <algorithm>

#include "base/disjoint_sets.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule {
namespace {

template <class Visit>
void for_each_need(const Problem& problem, Index job, Index line, Visit visit) {
    for (const Need& need : problem.coupling.job_needs[job]) visit(need.resource);
    for (const Need& need : problem.coupling.setup_needs[line]) visit(need.resource);
}

FlatArray<char> binding_resources(const coupled::CoupledPlan& plan) {
    const Problem& problem = plan.problem();
    FlatArray<double> excess_waits(problem.coupling.capacities.count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Index job : plan.jobs_on(line)) {
            const coupled::Node& node = plan.node(job);
            const double excess =
                static_cast<double>(node.wait) -
                coupled::tuning::kBindingWaitShare * static_cast<double>(node.setup + node.duration);
            for_each_need(problem, job, line, [&](Index resource) { excess_waits[resource] += excess; });
        }
    }
    FlatArray<char> binds;
    for (const double excess : excess_waits)
        binds.push_back(excess > 0 || problem.coupling.staffing.has_shifts(binds.count()) ? 1 : 0);
    return binds;
}

/// The jobs on lines that are never short, and that no other job can go on.
FlatArray<char> jobs_on_ample_lines(const coupled::CoupledPlan& plan) {
    const Problem& problem = plan.problem();
    DisjointSets pools(plan.line_count());
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const FlatArray<Index>& lines = problem.eligibility.lines_of(job);
        for (const Index line : lines) pools.join(lines.front(), line);
    }
    FlatArray<double> loads(plan.line_count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Index job : plan.jobs_on(line))
            loads[line] += static_cast<double>(plan.node(job).duration);
    }
    const double most = coupled::tuning::kAmpleLoadShare * std::ranges::max(loads);
    FlatArray<char> is_short(plan.line_count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        const bool is_plain = problem.changeovers.longest(line) == 0 && !problem.changeovers.has_bans(line) &&
                              problem.lines[line].frozen.empty();
        if (!is_plain || loads[line] >= most) is_short[pools.root(line)] = 1;
    }
    FlatArray<char> is_ample(problem.jobs.count());
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Index job : plan.jobs_on(line)) is_ample[job] = is_short[pools.root(line)] == 0 ? 1 : 0;
    }
    return is_ample;
}

bool has_dates(const Job& job) {
    return job.wanted_end() != kNever;
}

/// On a line that is never short, a holder starts as soon as it may, and then holds up nobody.
bool can_go_at_once(Link link) {
    if (link.hold == Hold::start && link.lag == 0) link.hold = Hold::none;
    return link.is_plain();
}

/// Takes out a step that has at most one link to either side, if what it means for the others can be stated.
bool fold_step(const coupled::CoupledPlan& plan, Index job, FlatArray<Relaxation::Step>& steps) {
    const Problem& problem = plan.problem();
    const Job& details = problem.jobs[job];
    Relaxation::Step& step = steps[job];
    const std::span<const Link> successors = plan.network().successors(job);
    if (step.predecessors.count() > 1 || successors.size() > 1 || details.optional ||
        details.has_pinned_start() || !problem.coupling.job_needs[job].empty() ||
        (step.predecessors.empty() && successors.empty()) ||
        !std::ranges::all_of(step.predecessors, can_go_at_once) ||
        !plan.network().lines_held_by(job).empty() || !std::ranges::all_of(successors, &Link::is_plain)) {
        return false;
    }
    const Time duration = plan.bounds().jobs[job].duration;
    const Link* const earlier = step.predecessors.empty() ? nullptr : &step.predecessors.front();
    if (earlier != nullptr && problem.jobs[earlier->job].optional) return false;
    if (has_dates(details)) {
        if (earlier == nullptr || has_dates(problem.jobs[steps[earlier->job].dates_of])) return false;
        steps[earlier->job].dates_of = job;
        steps[earlier->job].lead = earlier->tail_before(duration);
    }
    for (const Link& link : successors) {
        Relaxation::Step& later = steps[link.job];
        std::erase_if(later.predecessors, [&](const Link& other) { return other.job == job; });
        later.release = std::max(later.release, link.ready_after(step.release + duration));
        if (earlier == nullptr) continue;
        const Time lag = earlier->tail_before(duration + link.tail_before(0));
        const auto twin = std::ranges::find(later.predecessors, earlier->job, &Link::job);
        if (twin == later.predecessors.end()) {
            later.predecessors.push_back({earlier->job, lag});
        } else {
            *twin = {earlier->job, std::max(twin->lag, lag)};
        }
    }
    step = {};
    return true;
}

/// Finds the groups, with or without the links that have time to spare.
void group_lines(const coupled::CoupledPlan& plan, Relaxation& relaxed, const FlatArray<char>& is_slack) {
    const Problem& problem = plan.problem();
    DisjointSets groups(plan.line_count());
    FlatArray<Index> coupled_lines;
    FlatArray<Index> first_users(relaxed.keeps_resource.count(), kNone);
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (!relaxed.steps[job].is_kept) continue;
        const Index first = problem.eligibility.first_line(job);
        for (const Index line : problem.eligibility.lines_of(job)) {
            groups.join(first, line);
            for_each_need(problem, job, line, [&](Index resource) {
                if (relaxed.keeps_resource[resource] == 0) return;
                if (first_users[resource] == kNone) {
                    first_users[resource] = first;
                    coupled_lines.push_back(first);
                }
                groups.join(first, first_users[resource]);
            });
        }
        if (is_slack[job] != 0) continue;
        for (const Link& link : relaxed.steps[job].predecessors) {
            groups.join(first, problem.eligibility.first_line(link.job));
            coupled_lines.push_back(first);
        }
    }
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Holder& holder : problem.lines[line].holders) {
            if (!relaxed.steps[holder.job].is_kept) continue;
            groups.join(line, problem.eligibility.first_line(holder.job));
            coupled_lines.push_back(line);
        }
    }
    relaxed.groups.clear();
    for (Index line = 0; line < plan.line_count(); ++line) relaxed.groups.push_back(groups.root(line));
    relaxed.is_coupled = FlatArray<char>(plan.line_count());
    for (const Index line : coupled_lines) relaxed.is_coupled[groups.root(line)] = 1;
}

/// Drops links with time to spare, except within a group that is coupled anyway, where that gains nothing.
void drop_slack_links(const coupled::CoupledPlan& plan, Relaxation& relaxed) {
    const Problem& problem = plan.problem();
    const auto least_slack = static_cast<Time>(coupled::tuning::kLeastSlack * plan.bounds().job_time);
    FlatArray<char> is_slack(problem.jobs.count());
    for (const Index job : plan.bounds().placeable) {
        const auto has_time = [&](const Link& link) {
            return !problem.jobs[link.job].optional && link.is_plain() &&
                   link.ready_after(plan.node(link.job).end) + least_slack <= plan.node(job).start;
        };
        is_slack[job] =
            plan.is_placed(job) && std::ranges::all_of(relaxed.steps[job].predecessors, has_time) ? 1 : 0;
    }
    group_lines(plan, relaxed, is_slack);
    // In a plant with routings, a link has time to spare only because this plan lets its job queue.
    FlatArray<Index> links(plan.line_count());
    FlatArray<Index> jobs(plan.line_count());
    const auto group_of = [&](Index job) { return relaxed.groups[problem.eligibility.first_line(job)]; };
    for (const Index job : plan.bounds().placeable) {
        ++jobs[group_of(job)];
        for (const Link& link : relaxed.steps[job].predecessors) {
            for (const Index end : {job, link.job}) ++links[group_of(end)];
        }
    }
    const auto has_few_links = [&](Index job) {
        return links[group_of(job)] <= 2 + jobs[group_of(job)] / coupled::tuning::kJobsPerLink;
    };
    for (const Index job : plan.bounds().placeable) {
        Relaxation::Step& step = relaxed.steps[job];
        std::erase_if(step.predecessors, [&](const Link& link) {
            const bool is_needed =
                group_of(job) == group_of(link.job) && relaxed.is_coupled[group_of(job)] != 0;
            if (is_slack[job] == 0 || is_needed || !(has_few_links(job) || has_few_links(link.job)))
                return false;
            step.release = std::max(step.release, link.ready_after(plan.bounds().jobs[link.job].end));
            relaxed.drops_ties = true;
            return true;
        });
    }
}

}  // namespace

Problem Relaxation::applied_to(const Problem& problem) const {
    Problem relaxed = problem;
    for (Index index = 0; index < steps.count(); ++index) {
        const Step& step = steps[index];
        if (!step.is_kept) continue;
        relaxed.coupling.predecessors[index] = step.predecessors;
        Job& job = relaxed.jobs[index];
        job.release = step.release;
        if (step.dates_of == index) continue;
        const Job& dated = problem.jobs[step.dates_of];
        if (dated.due != kNever) job.due = dated.due - step.lead;
        if (dated.hedge.rate > 0) job.hedge = {dated.hedge.date - step.lead, dated.hedge.rate};
        if (dated.deadline != kNever) job.deadline = dated.deadline - step.lead;
        for (const auto weight :
             {&Job::tardiness_rate, &Job::late_charge, &Job::unplaced_weight, &Job::urgency})
            job.*weight = dated.*weight;
    }
    for (FlatArray<Needs>* all : {&relaxed.coupling.setup_needs, &relaxed.coupling.job_needs}) {
        for (Needs& needs : *all)
            std::erase_if(needs, [&](const Need& need) { return keeps_resource[need.resource] == 0; });
    }
    return relaxed;
}

Relaxation::Relaxation(const coupled::CoupledPlan& plan)
    : steps(plan.network().job_count()), keeps_resource(binding_resources(plan)) {
    const Problem& problem = plan.problem();
    for (Index job = 0; job < steps.count(); ++job) {
        if (!plan.bounds().jobs[job].placeable && problem.running_line(job) == kNone) continue;
        const std::span<const Link> links = plan.network().predecessors(job);
        steps[job] = {true, problem.jobs[job].release, {}, job};
        steps[job].predecessors.assign(links.begin(), links.end());
        for (const Index line : problem.eligibility.lines_of(job)) {
            for_each_need(problem, job, line,
                          [&](Index resource) { drops_ties = drops_ties || keeps_resource[resource] == 0; });
        }
    }
    const FlatArray<char> is_ample = jobs_on_ample_lines(plan);
    // Dates can be handed to an earlier step, but the other terms of time cannot.
    const Terms& weights = problem.weights;
    if (weights[Term::flow_time] == 0 && weights[Term::makespan] == 0) {
        for (const Index job : plan.network().topological_order()) {
            if (is_ample[job] != 0 && fold_step(plan, job, steps)) drops_ties = true;
        }
    }
    drop_slack_links(plan, *this);
    group_lines(plan, *this, FlatArray<char>(steps.count()));
}

}  // namespace swo::schedule
