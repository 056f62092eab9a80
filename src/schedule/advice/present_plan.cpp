#include "schedule/advice/present_plan.hpp"

#include <algorithm>

#include "schedule/advice/latest_times.hpp"

namespace swo::schedule {
namespace {

/// The waiting jobs by their starts. Those that start together still follow their lines and links.
FlatArray<const ScheduledJob*> rows_in_turn(const Solution& plan) {
    const Problem& problem = *plan.problem;
    FlatArray<const ScheduledJob*> rows;
    for (const ScheduledJob& row : plan.jobs) {
        if (problem.jobs[row.job].state == JobState::waiting) rows.push_back(&row);
    }
    std::ranges::stable_sort(rows, {}, [](const ScheduledJob* row) { return row->work.from; });
    FlatArray<char> is_listed(problem.jobs.count());
    const auto is_ready = [&](const ScheduledJob* row) {
        const ScheduledJob* const before = row == plan.jobs.data() ? nullptr : row - 1;
        return (before == nullptr || before->line != row->line || is_listed[before->job] != 0 ||
                problem.jobs[before->job].state != JobState::waiting) &&
               std::ranges::all_of(problem.coupling.predecessors[row->job],
                                   [&](const Link& link) { return is_listed[link.job] != 0; });
    };
    for (auto next = rows.begin(); next != rows.end(); ++next) {
        const auto ready = std::find_if(next, rows.end(), is_ready);
        if (ready != rows.end()) std::rotate(next, ready, ready + 1);
        is_listed[(*next)->job] = 1;
    }
    return rows;
}

}  // namespace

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
    find_last_frozen();
    find_latest_times();
}

// Where the sequences do not decide the times, the plan keeps its own, so that only a new job changes any.
void PresentPlan::load(const Solution& plan) {
    FlatArray<Index> lines(problem_.jobs.count(), kNone);
    FlatArray<Restraint> starts(problem_.jobs.count());
    for (const ScheduledJob* row : rows_in_turn(plan)) {
        placed_.push_back(row->job);
        lines[row->job] = row->line;
        starts[row->job] = {row->setup.from, row->work.from};
    }
    if (problem_.uses(Rule::idle_time)) {
        planner_.builder.replay(placed_, lines, {}, {});
        for (Index job = 0; job < old_count(); ++job) unheld_ends_.push_back(planner_.plan.node(job).end);
    }
    if (!problem_.has_bookings() && !problem_.holds_jobs_back()) starts.clear();
    planner_.builder.replay(placed_, lines, starts, {});
}

// A host that fills in `planned` itself will take it from this plan, so what starts soon here counts as
// frozen whatever that field says now.
void PresentPlan::find_last_frozen() {
    last_frozen_ = FlatArray<Index>(problem_.lines.count(), kNone);
    if (!problem_.spec.frozen_until) return;
    const Time until = problem_.clock.not_before(*problem_.spec.frozen_until, {});
    for (Index line = 0; line < problem_.lines.count(); ++line) {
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
        if (node.after != kNone) {
            end = std::min(end,
                           schedule::latest_start(problem_.setup_hours(node.line), problem_.now,
                                                  latest_[node.after].from, plan().node(node.after).setup));
        }
        for (const Link& link : problem_.coupling.successors[job]) {
            const Span later = latest_[link.job];
            end = std::min(end, link.from_start ? later.to : latest_end_before(link, later, 0));
            if (later.from != kNever) start = std::min(start, link.latest_origin_for(later.from));
        }
        const OpenTime& hours = problem_.work_hours(job, node.line);
        latest_[job] = {std::min(start, schedule::latest_start(hours, problem_.now, end, node.duration)),
                        end};
    }
}

Cost PresentPlan::cost() const {
    Cost cost = plan().score().cost;
    for (Index job = old_count(); job < problem_.jobs.count(); ++job)
        cost -= score_of_leaving_out(problem_.jobs[job]).cost;
    return cost;
}

bool PresentPlan::is_unharmed_in(const coupled::CoupledPlan& changed) const {
    return std::ranges::all_of(placed_, [&](Index job) {
        const coupled::Node& node = changed.node(job);
        const Promise& promise = promises_[job];
        return node.is_placed() && node.end <= promise.end && node.start <= promise.start &&
               (!problem_.uses(Rule::max_lags) || changed.score_of_slack(job).missed <= promise.missed_lags);
    });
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
