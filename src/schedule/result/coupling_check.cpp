#include "schedule/result/coupling_check.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>

#include "base/text.hpp"
#include "schedule/result/holdings.hpp"
#include "schedule/result/rows.hpp"

namespace swo::schedule {
namespace {

void add_fault(const Problem& problem, Index job, const std::string& cause, std::vector<Fault>& faults) {
    faults.push_back({"rule", problem.job_id(job), "job " + quote(problem.job_id(job)) + ": " + cause});
}

using RowsByJob = FlatArray<const ScheduledJob*>;

void check_links(const Solution& plan, const RowsByJob& row_of, std::vector<Fault>& faults) {
    const Problem& problem = *plan.problem;
    for (const ScheduledJob& row : plan.jobs) {
        const auto check_end = [&](Time least, const std::string& name) {
            if (row.work.to >= least) return;
            add_fault(problem, row.job,
                      "ends at " + std::to_string(row.work.to) + ", but must not end before " + name +
                          ", at " + std::to_string(least),
                      faults);
        };
        check_end(problem.jobs[row.job].least_end, "a predecessor that is running or done");
        for (const Link& link : problem.coupling.predecessors[row.job]) {
            if (std::ranges::binary_search(plan.not_chosen, link.job)) continue;
            const ScheduledJob* const earlier = row_of[link.job];
            const std::string name = "its predecessor " + quote(problem.job_id(link.job));
            if (earlier == nullptr) {
                add_fault(problem, row.job, "is planned, but " + name + " is not", faults);
            } else if (link.never_runs_out(earlier->work)) {
                add_fault(problem, row.job,
                          "is planned, but the calendar of its lag closes for good too soon after " + name,
                          faults);
            } else if (row.work.from < link.ready_after(earlier->work)) {
                add_fault(problem, row.job,
                          "starts at " + std::to_string(row.work.from) + ", but must wait for " + name +
                              " until " + std::to_string(link.ready_after(earlier->work)),
                          faults);
            } else {
                check_end(link.least_end_after(earlier->work), name);
            }
        }
    }
}

void check_holds(const Solution& plan, const RowsByJob& row_of, std::vector<Fault>& faults) {
    const Problem& problem = *plan.problem;
    FlatArray<FlatArray<Holder>> holders(problem.jobs.count());
    for (const Holder& holder : problem.coupling.holders) holders[holder.held].push_back(holder);
    LoadRows before;
    for (const LoadRows load : loads_of(plan.jobs)) {
        const ScheduledJob& row = load.front();
        const auto check = [&](const Holder& holder) {
            if (row_of[holder.job] == nullptr) return;
            const Time until = held_until(holder.until, row_of[holder.job]->work);
            if (row.setup.from >= until) return;
            add_fault(problem, row.job,
                      (row.changeover.time > 0 ? "its changeover starts at " : "starts at ") +
                          std::to_string(row.setup.from) + ", but job " + quote(problem.job_id(holder.held)) +
                          " keeps line " + quote(problem.line_id(row.line)) + " until job " +
                          quote(problem.job_id(holder.job)) +
                          (holder.until == Hold::start ? " starts, at " : " ends, at ") +
                          std::to_string(until),
                      faults);
        };
        if (before.empty() || before.front().line != row.line) {
            if (problem.jobs[row.job].state != JobState::running)
                std::ranges::for_each(problem.lines[row.line].holders, check);
        } else if (!problem.lines[row.line].unlimited) {
            for (const ScheduledJob& held : before) std::ranges::for_each(holders[held.job], check);
        }
        before = load;
    }
}

FlatArray<std::vector<ResourceChange>> list_holdings(const Problem& problem,
                                                     const std::vector<ScheduledJob>& rows) {
    const Coupling& coupling = problem.coupling;
    FlatArray<std::vector<ResourceChange>> changes(coupling.capacities.count());
    const auto hold = [&](Index job, const Need& need, const std::vector<Span>& spans) {
        for (const Span& span : spans) {
            if (span.from == span.to) continue;
            changes[need.resource].push_back({span.from, need.amount, job});
            changes[need.resource].push_back({span.to, -need.amount, job});
        }
    };
    const SetupStretches setup_stretches = find_setup_stretches(problem, rows);
    for (const Mounting& stay : mountings(problem, rows))
        hold(rows[static_cast<std::size_t>(stay.first_row)].job, {stay.resource, 1}, {stay.span});
    for (const LoadRows load : loads_of(rows)) {
        const ScheduledJob& row = load.front();
        const auto index = static_cast<std::size_t>(&row - rows.data());
        for (const Need& need : needs_of(problem, load))
            hold(row.job, need, held_for_work(problem, need.resource, row));
        if (row.changeover.time == 0) continue;
        for (const Need& need : coupling.setup_needs[row.line])
            hold(row.job, need, held_for_setup(problem, need.resource, row, setup_stretches[index]));
    }
    return changes;
}

/// Running jobs may together overdraw a shift. Other work must fit in what they leave.
void check_resource(const Problem& problem, Index resource, const std::vector<ResourceChange>& changes,
                    std::vector<Fault>& faults) {
    Amount capacity = 0;
    Amount used = 0;
    std::vector<Index> holders;  // those that are not running, in the order in which they came
    Index blamed = kNone;
    for (auto change = changes.begin(); change != changes.end();) {
        const Time time = change->time;
        for (; change != changes.end() && change->time == time; ++change) {
            (change->job == kNone ? capacity : used) += change->amount;
            if (change->job == kNone || problem.jobs[change->job].state == JobState::running) continue;
            if (change->amount > 0) {
                holders.push_back(change->job);
            } else {
                holders.erase(std::ranges::find(holders, change->job));
            }
        }
        if (used <= capacity || holders.empty() || holders.back() == blamed) continue;
        blamed = holders.back();
        add_fault(problem, blamed,
                  "overdraws resource " + quote(problem.resource_id(resource)) + " at " +
                      std::to_string(time) + ": " + std::to_string(used) + " in use, of " +
                      std::to_string(capacity) +
                      (problem.spec.resources[static_cast<std::size_t>(resource)].mounted_as
                           ? "; a line holds it from the changeover until the last job of the run has left"
                           : ""),
                  faults);
    }
}

void check_resources(const Problem& problem, const std::vector<ScheduledJob>& rows,
                     std::vector<Fault>& faults) {
    if (problem.coupling.capacities.empty()) return;
    FlatArray<std::vector<ResourceChange>> by_resource = list_holdings(problem, rows);
    for (Index resource = 0; resource < by_resource.count(); ++resource) {
        std::vector<ResourceChange>& changes = by_resource[resource];
        if (changes.empty()) continue;
        const Time last = std::ranges::max(changes, {}, &ResourceChange::time).time;
        std::ranges::copy(capacity_changes(problem, resource, last), std::back_inserter(changes));
        std::ranges::sort(changes, {}, [](const ResourceChange& change) {
            return std::tuple(change.time, change.amount, change.job);
        });
        check_resource(problem, resource, changes, faults);
    }
}

void check_stocks(const Problem& problem, const std::vector<ScheduledJob>& rows, std::vector<Fault>& faults) {
    const Materials& materials = problem.coupling.materials;
    // Sorted, what comes at a moment, which has no job, stands before what is taken then.
    std::vector<std::tuple<Index, Time, Index, Quantity>> changes;
    for (Index material = 0; material < materials.all.count(); ++material) {
        for (const Supply& supply : materials.all[material].supplies)
            changes.emplace_back(material, supply.at, kNone, supply.amount);
    }
    for (const ScheduledJob& row : rows) {
        for (const Flow& flow : materials.flows[row.job]) {
            changes.emplace_back(flow.material, row.work.from, row.job, -flow.used);
            changes.emplace_back(flow.material, row.work.to, kNone, flow.made);
        }
    }
    std::ranges::sort(changes);
    FlatArray<Quantity> stocks(materials.all.count());
    for (const auto& [material, time, job, amount] : changes) {
        // A job that finds too little takes nothing, so that those after it are not blamed for its fault.
        if (stocks[material] + amount >= 0) {
            stocks[material] += amount;
            continue;
        }
        add_fault(problem, job,
                  "uses " + quantity_text(-amount) + " of material " + quote(problem.material_id(material)) +
                      " at " + std::to_string(time) + ", when the stock is " +
                      quantity_text(stocks[material]),
                  faults);
    }
}

}  // namespace

void check_coupling(const Solution& plan, std::vector<Fault>& faults) {
    const Problem& problem = *plan.problem;
    RowsByJob row_of(problem.jobs.count());
    for (const ScheduledJob& row : plan.jobs) row_of[row.job] = &row;
    check_links(plan, row_of, faults);
    if (problem.uses(Rule::holds)) check_holds(plan, row_of, faults);
    check_resources(problem, plan.jobs, faults);
    check_stocks(problem, plan.jobs, faults);
}

}  // namespace swo::schedule
