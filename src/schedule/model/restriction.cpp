// Problem::restricted_to(). Whatever a problem holds by job or by line must be picked here.

#include <algorithm>

#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

/// The new numbers of some jobs or lines.
class Renumbering {
public:
    Renumbering(const FlatArray<Index>& kept, Index count) : kept_(kept), numbers_(count, kNone) {
        for (Index number = 0; number < kept.count(); ++number) numbers_[kept[number]] = number;
    }

    /// kNone for one that is not kept, and for kNone.
    [[nodiscard]] Index of(Index old) const { return old == kNone ? kNone : numbers_[old]; }

    /// Those of a list that are kept.
    [[nodiscard]] FlatArray<Index> of(const std::vector<Index>& olds) const {
        FlatArray<Index> numbers;
        for (const Index old : olds) {
            if (of(old) != kNone) numbers.push_back(of(old));
        }
        return numbers;
    }

    /// From an array by the old numbers, which may be empty.
    template <class T>
    [[nodiscard]] FlatArray<T> pick(const FlatArray<T>& all) const {
        FlatArray<T> picked;
        if (all.empty()) return picked;
        for (const Index old : kept_) picked.push_back(all[old]);
        return picked;
    }

private:
    const FlatArray<Index>& kept_;
    FlatArray<Index> numbers_;
};

FlatArray<Holder> restricted(const FlatArray<Holder>& whole, const Renumbering& jobs) {
    FlatArray<Holder> part;
    for (const Holder& holder : whole) {
        if (jobs.of(holder.job) != kNone)
            part.push_back({jobs.of(holder.job), holder.until, jobs.of(holder.held)});
    }
    return part;
}

Modes restricted(const Modes& whole, const Renumbering& lines, const FlatArray<Index>& kept_jobs) {
    Modes part;
    part.need_sets = whole.need_sets;
    for (Index number = 0; number < kept_jobs.count(); ++number) {
        const Index job = kept_jobs[number];
        FlatArray<Mode> modes;
        FlatArray<ModeChoice> choices;
        for (Index mode = 0; mode < whole.count(job); ++mode) modes.push_back(whole.of(job, mode));
        for (const ModeChoice& choice : whole.choices(job)) {
            if (lines.of(choice.line) != kNone)
                choices.push_back({lines.of(choice.line), choice.mode, choice.duration});
        }
        if (!modes.empty()) part.add_job(number, modes, std::move(choices));
    }
    return part;
}

Routes restricted(const Routes& whole, const Renumbering& jobs) {
    Routes part;
    FlatArray<Index> numbers(whole.all.count(), kNone);
    for (const RoutedOrder& order : whole.orders) {
        const auto is_kept = [&](Index route) { return !jobs.of(whole.all[route].jobs).empty(); };
        if (std::ranges::none_of(order.routes, is_kept)) continue;
        RoutedOrder kept;
        for (const Index route : order.routes) {
            numbers[route] = part.all.count();
            kept.routes.push_back(numbers[route]);
            part.all.push_back({part.orders.count(), jobs.of(whole.all[route].jobs)});
        }
        if (order.forced != kNone) kept.forced = numbers[order.forced];
        part.orders.push_back(std::move(kept));
    }
    if (!part.all.empty()) part.job_routes = jobs.pick(whole.job_routes);
    for (Index& route : part.job_routes) route = route == kNone ? kNone : numbers[route];
    return part;
}

Locks restricted(const Locks& whole, const Renumbering& lines, const Renumbering& jobs) {
    Locks part{jobs.pick(whole.lines), jobs.pick(whole.precedes), jobs.pick(whole.follows),
               jobs.of(whole.lost)};
    for (Index& line : part.lines) line = lines.of(line);
    for (FlatArray<FlatArray<LockedOrder>>* by_job : {&part.precedes, &part.follows}) {
        for (FlatArray<LockedOrder>& orders : *by_job) {
            for (LockedOrder& order : orders) order = {jobs.of(order.job), jobs.of(order.owner)};
            std::erase_if(orders, [](const LockedOrder& order) { return order.job == kNone; });
        }
    }
    return part;
}

Coupling restricted(const Coupling& whole, const Renumbering& lines, const Renumbering& jobs) {
    Coupling part{.predecessors = jobs.pick(whole.predecessors),
                  .successors = {},
                  .settled_links = jobs.pick(whole.settled_links),
                  .order = jobs.of(whole.order),
                  .capacities = whole.capacities,
                  .job_needs = jobs.pick(whole.job_needs),
                  .setup_needs = lines.pick(whole.setup_needs),
                  .staffing = whole.staffing,
                  .materials = {whole.materials.all, jobs.pick(whole.materials.flows)},
                  .mounts = {jobs.pick(whole.mounts.job_tools), lines.pick(whole.mounts.line_tools)},
                  .holders = restricted(whole.holders, jobs),
                  .least_leaves = jobs.pick(whole.least_leaves),
                  .lag_hours = whole.lag_hours};
    std::erase_if(part.holders, [](const Holder& holder) { return holder.held == kNone; });
    for (FlatArray<Link>& links : part.predecessors) {
        for (Link& link : links) link.job = jobs.of(link.job);
        std::erase_if(links, [](const Link& link) { return link.job == kNone; });
    }
    index_successors(part);
    for (FlatArray<SettledLink>& links : part.settled_links) {
        for (SettledLink& settled : links) settled.link.job = jobs.of(settled.link.job);
    }
    part.staffing.job_crews = jobs.pick(whole.staffing.job_crews);
    part.staffing.setup_crews = lines.pick(whole.staffing.setup_crews);
    part.staffing.load_crews = lines.pick(whole.staffing.load_crews);
    for (FlatArray<Index>& by_line : part.staffing.hours_index) by_line = lines.pick(by_line);
    for (Material& material : part.materials.all) {
        material.users = jobs.of(material.users);
        material.makers = jobs.of(material.makers);
    }
    return part;
}

}  // namespace

Problem Problem::restricted_to(const FlatArray<Index>& kept_lines, const FlatArray<Index>& kept_jobs) const {
    const Renumbering line_numbers(kept_lines, lines.count());
    const Renumbering job_numbers(kept_jobs, jobs.count());
    Problem part(shared_spec);
    part.job_facts = job_facts;
    part.job_sources = job_numbers.pick(job_sources);
    part.line_sources = line_numbers.pick(line_sources);
    part.clock = clock;
    part.now = now;
    part.weights = weights;
    part.calendars = calendars;
    part.changeovers = changeovers.restricted_to(kept_lines, kept_jobs);
    part.coupling = restricted(coupling, line_numbers, job_numbers);
    part.modes = restricted(modes, line_numbers, kept_jobs);
    part.routes = restricted(routes, job_numbers);
    part.locks = restricted(locks, line_numbers, job_numbers);
    part.load_keys.line_rows = line_numbers.pick(load_keys.line_rows);
    for (const FlatArray<Index>& row : load_keys.rows) part.load_keys.rows.push_back(job_numbers.pick(row));
    part.thawed = job_numbers.of(thawed);
    part.learned_lines = line_numbers.of(learned_lines);
    for (const Index index : kept_lines) {
        part.line_ids.add_from(line_ids, index);
        Line& line = part.lines.emplace_back(lines[index]);
        line.running = job_numbers.of(line.running);
        for (RunningJob& running : line.all_running) running.job = job_numbers.of(running.job);
        line.holders = restricted(line.holders, job_numbers);
        line.frozen = job_numbers.of(line.frozen);
    }
    part.eligibility = Eligibility(kept_lines.count());
    for (const Index index : kept_jobs) {
        part.job_ids.add_from(job_ids, index);
        Job& job = part.jobs.emplace_back(jobs[index]);
        job.product = part.changeovers.product_of(job_numbers.of(index));
        job.planned_line = line_numbers.of(job.planned_line);
        const FlatArray<Index> own_lines = line_numbers.of(eligibility.lines_of(index));
        FlatArray<Time> durations = eligibility.durations_of(index);
        if (durations.count() > 1) {
            durations.clear();
            for (const Index line : own_lines)
                durations.push_back(eligibility.duration(index, kept_lines[line]));
        }
        part.eligibility.add_job(own_lines, durations);
    }
    part.rules = find_rules(part);
    drop_ample_resources(part);
    return part;
}

}  // namespace swo::schedule
