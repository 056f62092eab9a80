#include "schedule/model/rules.hpp"

#include <algorithm>

#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

// It lists the terms that need no rule, not those that do. So a new term counts as one of the others.
bool weighs_other_terms(Terms weights) {
    for (const Term term : {Term::tardiness, Term::setup_time, Term::makespan, Term::earliness, Term::waiting,
                            Term::setup_cost, Term::run_cost, Term::skip_cost}) {
        weights[term] = 0;
    }
    return std::ranges::any_of(weights.values, [](Cost weight) { return weight > 0; });
}

void add_rules_of_line(const Problem& problem, Index index, RuleSet& rules) {
    const Line& line = problem.lines[index];
    rules.add_if(line.ever_closes(), Rule::closed_time);
    rules.add_if(problem.changeovers.has_bans(index), Rule::bans);
    rules.add_if(line.cost_per_unit > 0, Rule::running_costs);
    rules.add_if(!line.frozen.empty(), Rule::freeze);
    rules.add_if(!problem.coupling.setup_needs[index].empty(), Rule::resources);
    rules.add_if(problem.coupling.staffing.setup_crews[index] != kNone, Rule::shifts);
    rules.add_if(!line.holders.empty(), Rule::holds);
    rules.add_if(line.unlimited, Rule::unlimited_lines);
    rules.add_if(line.cleaning.can_be_due(), Rule::cleaning);
    rules.add_if(line.makes_loads(), Rule::batches);
}

void add_rules_of_job(const Problem& problem, Index index, RuleSet& rules) {
    const Coupling& coupling = problem.coupling;
    const Job& job = problem.jobs[index];
    if (job.state == JobState::done) return;
    rules.add_if(job.deadline != kNever || job.has_pinned_start(), Rule::hard_dates);
    rules.add_if(job.optional, Rule::optional_jobs);
    rules.add_if(job.has_other_costs(), Rule::other_terms);
    rules.add_if(!coupling.job_needs[index].empty(), Rule::resources);
    rules.add_if(coupling.staffing.job_crews[index] != kNone, Rule::shifts);
    rules.add_if(!coupling.materials.flows[index].empty(), Rule::materials);
    rules.add_if(!coupling.mounts.of_job(index).empty(), Rule::mounts);
    rules.add_if(problem.routes.of(index) != kNone, Rule::routes);
    rules.add_if(problem.locks.line_of(index) != kNone, Rule::locks);
    rules.add_if(problem.modes.count(index) > 0, Rule::modes);
    for (const ModeChoice& choice : problem.modes.choices(index)) {
        rules.add_if(!problem.needs_of(index, choice.mode).empty(), Rule::resources);
        rules.add_if(problem.crew_of(index, choice.mode) != kNone, Rule::shifts);
    }
    if (job.state == JobState::running) return;

    rules.add_if(!coupling.predecessors[index].empty(), Rule::links);
    rules.add_if(job.early_rate > 0, Rule::idle_time);
    rules.add_if(job.least_end > problem.now, Rule::overlaps);
    const auto add_link = [&](const Link& link, bool counts_waiting) {
        rules.add_if(link.has_max_lag(), Rule::max_lags);
        rules.add_if(link.from_start, Rule::overlaps);
        rules.add_if(counts_waiting && problem.weights[Term::waiting] > 0, Rule::idle_time);
    };
    for (const Link& link : coupling.predecessors[index]) {
        add_link(link, true);
        rules.add_if(link.hours != nullptr, Rule::working_lags);
        rules.add_if(link.hold != Hold::none, Rule::holds);
    }
    for (const SettledLink& settled : coupling.settled_links[index])
        add_link(settled.link, settled.counts_waiting);
}

}  // namespace

RuleSet find_rules(const Problem& problem) {
    RuleSet rules;
    rules.add_if(!problem.changeovers.is_plain(), Rule::changeover_tables);
    rules.add_if(problem.weights[Term::makespan] > 0, Rule::makespan);
    rules.add_if(weighs_other_terms(problem.weights), Rule::other_terms);
    for (Index line = 0; line < problem.lines.count(); ++line) add_rules_of_line(problem, line, rules);
    for (Index job = 0; job < problem.jobs.count(); ++job) add_rules_of_job(problem, job, rules);
    for (const Holder& holder : problem.coupling.holders)
        rules.add_if(problem.jobs[holder.held].state == JobState::waiting, Rule::holds);
    return rules;
}

}  // namespace swo::schedule
