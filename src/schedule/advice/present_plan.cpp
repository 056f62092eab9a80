#include "schedule/advice/present_plan.hpp"

#include <algorithm>

#include "schedule/advice/latest_times.hpp"
#include "schedule/network/plan/drafts.hpp"

namespace swo::schedule {

ProblemSpec next_spec(const Solution& plan) {
    ProblemSpec spec = plan.problem->spec;
    for (JobSpec& job : spec.jobs) {
        if (job.planned && job.planned->inherited) job.planned.reset();
    }
    for (const ScheduledJob& row : plan.jobs) {
        std::optional<PlannedSpec>& planned = spec.jobs[static_cast<std::size_t>(row.job)].planned;
        if (!planned) planned = {plan.problem->line_id(row.line), row.work.from, row.work.to, true};
    }
    return spec;
}

PresentPlan::PresentPlan(const Solution& plan, const Problem& problem)
    : problem_(problem),
      bounds_(problem),
      planner_(problem, bounds_, Planner::Style::guided, random_),
      promises_(plan.problem->jobs.count()) {
    for (const ScheduledJob& row : plan.jobs) {
        const Job& job = problem.jobs[row.job];
        promises_[row.job] = {row.work.to, std::max(row.work.from, job.pinned_start),
                              std::max(row.work.to, job.wanted_end())};
    }
    for (const Violation& violation : plan.violations) {
        if (violation.kind == std::string_view("max_lag"))
            promises_[violation.job].missed_lags = violation.amount;
    }
    load(plan);
    cost_ = planner_.plan.score().cost;
    for (Index job = old_count(); job < problem_.jobs.count(); ++job)
        cost_ -= planner_.plan.is_chosen(job) ? score_of_leaving_out(problem_.jobs[job]).cost : 0;
    find_last_frozen();
    find_latest_times();
}

// Where the sequences do not decide the times, the plan keeps its own, so that only a new job changes any.
void PresentPlan::load(const Solution& plan) {
    Seed seed{.sequences = Sequences(problem_.lines.count()),
              .starts = FlatArray<Restraint>(problem_.jobs.count())};
    if (problem_.uses(Rule::modes)) seed.modes.assign(problem_.jobs.size(), kNone);
    for (const ScheduledJob& row : plan.jobs) {
        if (problem_.jobs[row.job].state != JobState::waiting) continue;
        seed.sequences[row.line].push_back(row.job);
        seed.starts[row.job] = {row.setup.from, row.work.from};
        if (!seed.modes.empty()) seed.modes[row.job] = row.mode;
    }
    for (const UnscheduledJob& row : plan.unscheduled) seed.left_out.push_back(row.job);
    Draft draft = coupled::draft_of(planner_.network, seed);
    placed_ = draft.order;
    draft.restraints.clear();
    if (problem_.uses(Rule::idle_time)) {
        planner_.builder.replay(draft, {});
        for (Index job = 0; job < old_count(); ++job) unheld_ends_.push_back(planner_.plan.node(job).end);
    }
    if (problem_.has_choice_of_times()) draft.restraints = seed.starts;
    planner_.builder.replay(draft, {});
}

// A host that fills in `planned` itself will take it from this plan, so what starts soon here counts as
// frozen whatever that field says now.
void PresentPlan::find_last_frozen() {
    last_frozen_ = FlatArray<Index>(problem_.lines.count(), kNone);
    if (!problem_.spec.frozen_until) return;
    const Time until = problem_.clock.not_before(*problem_.spec.frozen_until, {});
    for (Index line = 0; line < problem_.lines.count(); ++line) {
        if (problem_.lines[line].unlimited) continue;
        for (const Index job : plan().jobs_on(line)) {
            const Job& details = problem_.jobs[job];
            const bool is_held = details.is_frozen() && plan().position(job) < plan().frozen_head(line);
            if (is_held || (plan().node(job).start < until && !details.has_pinned_start()))
                last_frozen_[line] = job;
        }
    }
}

void PresentPlan::find_latest_times() {
    latest_ = FlatArray<Span>(problem_.jobs.count(), {kNever, kNever});
    for (Index turn = placed_.count() - 1; turn >= 0; --turn) {
        const Index job = placed_[turn];
        const coupled::Node& node = plan().node(job);
        if (!node.is_placed()) continue;
        Time end = allowed_end(job);
        Time start = promises_[job].start;
        if (plan().next_in_load(job) != kNone) {
            end = std::min(end, latest_[node.after].to);
        } else if (node.after != kNone) {
            end = std::min(end,
                           schedule::latest_start(problem_.setup_hours(node.line), problem_.now,
                                                  latest_[node.after].from, plan().node(node.after).setup));
        }
        for (const Link& link : problem_.coupling.successors[job]) {
            const Span later = latest_[link.job];
            end = std::min(end, link.from_start ? later.to : latest_end_before(link, later, 0));
            if (later.from != kNever) start = std::min(start, link.latest_origin_for(later.from));
        }
        const OpenTime& hours = plan().work_of(job, node).hours;
        latest_[job] = {std::min(start, schedule::latest_start(hours, problem_.now, end, node.duration)),
                        end};
    }
}

bool PresentPlan::is_harmed(Index job, const coupled::CoupledPlan& changed) const {
    const coupled::Node& node = changed.node(job);
    const Promise& promise = promises_[job];
    return !node.is_placed() || node.end > promise.end || node.start > promise.start ||
           (problem_.uses(Rule::max_lags) && changed.score_of_slack(job).missed > promise.missed_lags);
}

bool PresentPlan::is_unharmed_in(const coupled::CoupledPlan& changed) const {
    return std::ranges::none_of(placed_, [&](Index job) { return is_harmed(job, changed); });
}

FlatArray<Index> PresentPlan::harmed_in(const coupled::CoupledPlan& changed) const {
    FlatArray<Index> jobs = placed_;
    std::erase_if(jobs, [&](Index job) { return !is_harmed(job, changed); });
    return jobs;
}

Score PresentPlan::savings_in(const coupled::CoupledPlan& changed) const {
    const auto score_of = [&](const coupled::CoupledPlan& in, Index job) {
        return in.network().score_of_times(job, in.node(job).work()) + in.score_of_slack(job);
    };
    Score savings;
    Cost fixed = 0;
    for (const Index job : placed_) {
        const Score saved = score_of(plan(), job) - score_of(changed, job);
        savings += {0, std::max<Time>(0, saved.missed), std::max(0.0, saved.cost)};
        fixed += plan().node(job).fixed_cost - changed.node(job).fixed_cost;
    }
    savings.cost += std::max(0.0, fixed);
    return savings;
}

}  // namespace swo::schedule
