#include "schedule/model/resources.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/text.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

/// Adds to `needs`.
Needs read_needs(const Problem& problem, const IdIndex& resources, const Named<Amount>& given,
                 const Place& place, Needs needs = {}) {
    const Coupling& coupling = problem.coupling;
    for (const auto& [id, amount] : given) {
        const Index resource = resources.resolve(id, place);
        if (const auto& by = problem.spec.resources[static_cast<std::size_t>(resource)].mounted_as) {
            place.field(id).fail("resource " + quote(id) + " is mounted, for the jobs whose " + quote(*by) +
                                 " names it; take it out here");
        }
        const auto own = std::ranges::find(needs, resource, &Need::resource);
        const Amount total = checked_count(amount, place.field(id)) + (own == needs.end() ? 0 : own->amount);
        if (total > coupling.capacities[resource] && !coupling.staffing.has_shifts(resource)) {
            place.field(id).fail("needs " + std::to_string(total) +
                                 (total > amount ? " with the job's own" : "") +
                                 ", but the capacity of resource " + quote(id) + " is " +
                                 std::to_string(coupling.capacities[resource]));
        }
        if (own != needs.end()) {
            own->amount = total;
        } else if (total > 0) {
            needs.push_back({resource, total});
        }
    }
    return needs;
}

void read_needs_of_modes(Problem& problem, const IdIndex& resources) {
    Modes& modes = problem.modes;
    std::map<std::vector<Need>, Index> numbers;
    for (Index job = 0; job < problem.jobs.count() && !modes.empty(); ++job) {
        if (modes.count(job) == 0) continue;
        const bool is_running = problem.jobs[job].state == JobState::running;
        Needs& own = problem.coupling.job_needs[job];
        Place place = problem.job_ids.place_of(job).field("modes").item(0);
        for (Index mode = 0; mode < modes.count(job); ++mode, place.advance()) {
            const Named<Amount>& given = (*problem.job_spec(job).modes)[static_cast<std::size_t>(mode)].needs;
            if (given.empty() || (is_running && mode != modes.choices(job).front().mode)) continue;
            Needs needs = read_needs(problem, resources, given, place.field("needs"), own);
            if (is_running) {
                own = std::move(needs);
                continue;
            }
            const auto [entry, is_new] = numbers.try_emplace(needs, modes.need_sets.count());
            if (is_new) modes.need_sets.push_back(std::move(needs));
            modes.of(job, mode).needs = entry->second;
        }
    }
}

/// Gives the needs of each running load to its first job. Returns that job, by line.
FlatArray<Index> merge_running_loads(Problem& problem) {
    FlatArray<Needs>& needs = problem.coupling.job_needs;
    FlatArray<Index> leaders(problem.lines.count(), kNone);
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].state != JobState::running) continue;
        const Index line = problem.eligibility.first_line(job);
        if (!problem.lines[line].makes_loads()) continue;
        if (leaders[line] == kNone) {
            leaders[line] = job;
        } else {
            raise_needs(needs[leaders[line]], std::exchange(needs[job], {}));
        }
    }
    return leaders;
}

void check_running_jobs(const Problem& problem) {
    const Coupling& coupling = problem.coupling;
    FlatArray<Amount> used(coupling.capacities.count());
    FlatArray<std::string> holders(used.count());
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].state != JobState::running) continue;
        for (const auto& [resource, amount] : coupling.job_needs[job]) {
            used[resource] += amount;
            holders[resource] += (holders[resource].empty() ? "" : ", ") + quote(problem.job_id(job));
            if (used[resource] <= coupling.capacities[resource] || coupling.staffing.has_shifts(resource))
                continue;
            problem.job_ids.place_of(job).field("needs").fail(
                "the running jobs " + holders[resource] + " together need " + std::to_string(used[resource]) +
                " of resource " + quote(problem.resource_id(resource)) + ", whose capacity is " +
                std::to_string(coupling.capacities[resource]));
        }
    }
}

/// The most of each resource that could be wanted at once. A line that is not unlimited does one thing at a
/// time, and a job is made on one line in one mode, and each of those facts gives a limit.
FlatArray<Amount> greatest_demands(const Problem& problem) {
    const Coupling& coupling = problem.coupling;
    FlatArray<Amount> by_work(coupling.capacities.count());
    std::map<std::pair<Index, Index>, Amount> most_on_line;
    const auto note = [&](const Need& need, Index line) {
        Amount& most = most_on_line[{need.resource, line}];
        most = problem.lines[line].unlimited ? std::min(most + need.amount, kNever)
                                             : std::max(most, need.amount);
    };
    for (Index line = 0; line < problem.lines.count(); ++line) {
        if (problem.changeovers.longest(line) == 0) continue;
        for (const Need& need : coupling.setup_needs[line]) {
            by_work[need.resource] += need.amount;
            note(need, line);
        }
    }
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        Needs most_in_a_mode;
        for (Index mode = 0; mode < problem.modes.count(job); ++mode)
            raise_needs(most_in_a_mode, problem.needs_of(job, mode));
        for (const Need& need : most_in_a_mode.empty() ? coupling.job_needs[job] : most_in_a_mode) {
            by_work[need.resource] += need.amount;
            for (const Index line : problem.eligibility.lines_of(job)) note(need, line);
        }
    }
    FlatArray<Amount> demands(by_work.count());
    for (const auto& [where, amount] : most_on_line) {
        demands[where.first] = std::min(demands[where.first] + amount, by_work[where.first]);
    }
    return demands;
}

void read_capacity(Coupling& coupling, const ResourceSpec& spec, const IdIndex& calendars,
                   const Place& place) {
    FlatArray<ResourceShift>& shifts = coupling.staffing.shifts.emplace_back();
    if (spec.capacity && spec.shifts)
        place.fail(R"("capacity" cannot stand together with "shifts"; give one)");
    if (spec.mounted_as) {
        checked_name(*spec.mounted_as, place.field("mounted_as"));
        if (spec.shifts)
            place.field("mounted_as")
                .fail(R"(people cannot be mounted; give "capacity" in place of "shifts")");
    }
    if (spec.capacity)
        return coupling.capacities.push_back(checked_count(*spec.capacity, place.field("capacity")));
    if (!spec.shifts) place.fail(R"(needs "capacity" or "shifts")");
    if (spec.shifts->empty()) place.field("shifts").fail(R"(must not be empty; give a shift, or "capacity")");
    Amount& most = coupling.capacities.emplace_back(0);
    for (const ResourceShiftSpec& shift : *spec.shifts) {
        const Place entry = place.field("shifts").item(shifts.size());
        shifts.push_back({calendars.resolve(shift.calendar, entry.field("calendar")),
                          checked_count(shift.capacity, entry.field("capacity"))});
        most = checked_count(most + shift.capacity, place.field("shifts"));
    }
}

/// Numbers the sets of needs for people.
class CrewFinder {
public:
    explicit CrewFinder(Problem& problem) : problem_(problem), staffing_(problem.coupling.staffing) {}

    /// `leaders` has the first job of each line's running load.
    void find(const FlatArray<Index>& leaders) {
        const Coupling& coupling = problem_.coupling;
        for (const Needs& needs : coupling.job_needs) staffing_.job_crews.push_back(crew_of(needs));
        for (const Needs& needs : coupling.setup_needs) staffing_.setup_crews.push_back(crew_of(needs));
        FlatArray<Index> set_crews;
        for (const Needs& needs : problem_.modes.need_sets) set_crews.push_back(crew_of(needs));
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (problem_.jobs[job].state == JobState::running) {
                const Index leader = leaders[problem_.eligibility.first_line(job)];
                if (leader != kNone) staffing_.job_crews[job] = staffing_.job_crews[leader];
            }
            for (Index index = 0; index < problem_.modes.count(job); ++index) {
                Mode& mode = problem_.modes.of(job, index);
                mode.crew = mode.needs == kNone ? staffing_.job_crews[job] : set_crews[mode.needs];
            }
        }
        staffing_.load_crews.set_count(problem_.lines.count());
        for (Index line = 0; line < problem_.lines.count(); ++line) {
            if (problem_.lines[line].makes_loads() && !staffing_.crews.empty()) find_load_crews(line);
        }
    }

private:
    // Each costs a layout of the line's hours, and there can be as many as there are subsets of crews.
    static constexpr Index kMostJointCrews = 64;

    Index crew_of(Needs needs) {
        std::erase_if(needs, [&](const Need& need) { return !staffing_.has_shifts(need.resource); });
        if (needs.empty()) return kNone;
        std::ranges::sort(needs);
        const auto [entry, is_new] =
            numbers_.try_emplace({needs.begin(), needs.end()}, staffing_.crews.count());
        if (is_new) staffing_.crews.push_back(needs);
        return entry->second;
    }

    void find_load_crews(Index line) {
        FlatArray<Index>& crews = staffing_.load_crews[line];
        const auto add = [&](Index crew) {
            if (crew != kNone && !crews.contains(crew)) crews.push_back(crew);
        };
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (problem_.jobs[job].state != JobState::waiting ||
                problem_.eligibility.duration(job, line) == kCannotMake)
                continue;
            if (problem_.modes.count(job) == 0) add(staffing_.job_crews[job]);
            for (const ModeChoice& choice : problem_.modes.on(job, line))
                add(problem_.crew_of(job, choice.mode));
        }
        const Index single = crews.count();
        for (Index i = 1; i < crews.count(); ++i) {
            for (Index k = 0; k < std::min(i, single) && crews.count() < single + kMostJointCrews; ++k) {
                Needs joint = staffing_.crews[crews[i]];
                raise_needs(joint, staffing_.crews[crews[k]]);
                add(crew_of(std::move(joint)));
            }
        }
        std::ranges::sort(crews);
    }

    Problem& problem_;
    Staffing& staffing_;
    std::map<std::vector<Need>, Index> numbers_;
};

}  // namespace

void raise_needs(Needs& needs, const Needs& other) {
    for (const Need& need : other) {
        const auto known = std::ranges::find(needs, need.resource, &Need::resource);
        if (known == needs.end()) {
            needs.push_back(need);
        } else {
            known->amount = std::max(known->amount, need.amount);
        }
    }
}

std::optional<Index> Staffing::joint_crew(Index line, Index crew, Index other) const {
    if (crew == kNone || other == kNone || crew == other) return std::max(crew, other);
    const auto amount_in = [&](Index set, Index resource) {
        const auto found = std::ranges::find(crews[set], resource, &Need::resource);
        return found == crews[set].end() ? 0 : found->amount;
    };
    for (const Index joint : load_crews[line]) {
        const auto is_covered = [&](const Need& need) {
            return amount_in(joint, need.resource) >= need.amount;
        };
        const auto is_needed = [&](const Need& need) {
            return need.amount == std::max(amount_in(crew, need.resource), amount_in(other, need.resource));
        };
        if (std::ranges::all_of(crews[joint], is_needed) && std::ranges::all_of(crews[crew], is_covered) &&
            std::ranges::all_of(crews[other], is_covered))
            return joint;
    }
    return std::nullopt;
}

void read_resources(Problem& problem, const IdIndex& calendars) {
    Coupling& coupling = problem.coupling;
    IdIndex ids("resource", "resources");
    for (const ResourceSpec& spec : problem.spec.resources)
        read_capacity(coupling, spec, calendars, ids.add(spec.id));
    for (const LineSpec& spec : problem.spec.lines) {
        const Place place = problem.line_ids.place_of(coupling.setup_needs.count());
        coupling.setup_needs.push_back(
            read_needs(problem, ids, spec.setup_needs, place.field("setup_needs")));
    }
    coupling.job_needs.set_count(problem.jobs.count());
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (!problem.facts_of(job).has_needs || problem.facts_of(job).state == JobState::done) continue;
        coupling.job_needs[job] = read_needs(problem, ids, problem.job_spec(job).needs,
                                             problem.job_ids.place_of(job).field("needs"));
    }
    read_needs_of_modes(problem, ids);
    const FlatArray<Index> leaders = merge_running_loads(problem);
    check_running_jobs(problem);
    CrewFinder(problem).find(leaders);
}

void drop_ample_resources(Problem& problem) {
    if (problem.spec.resources.empty() || !problem.allows(Technique::ample_resources)) return;
    Coupling& coupling = problem.coupling;
    const FlatArray<Amount> demands = greatest_demands(problem);
    const auto never_binds = [&](const Need& need) {
        return demands[need.resource] <= coupling.capacities[need.resource] &&
               !coupling.staffing.has_shifts(need.resource);
    };
    for (FlatArray<Needs>* all : {&coupling.setup_needs, &coupling.job_needs, &problem.modes.need_sets}) {
        for (Needs& needs : *all) std::erase_if(needs, never_binds);
    }
    drop_ample_mounts(problem);
    problem.rules = find_rules(problem);
}

CapacitySteps capacity_steps(const Problem& problem, Index resource, Time horizon) {
    return capacity_steps(problem, resource, Span{problem.now, horizon});
}

CapacitySteps capacity_steps(const Problem& problem, Index resource, Span span) {
    std::map<Time, Amount> changes;
    for (const ResourceShift& shift : problem.coupling.staffing.shifts[resource]) {
        for (const Span& open :
             problem.calendars[shift.calendar].open_spans(problem.clock, span.from, span.to)) {
            changes[open.from] += shift.capacity;
            changes[open.to] -= shift.capacity;
        }
    }
    CapacitySteps steps(1, {-4 * kNever, 0});
    for (const auto& [time, change] : changes) {
        if (change != 0) steps.push_back({time, steps.back().capacity + change});
    }
    steps.push_back({4 * kNever, 0});
    return steps;
}

std::vector<Span> staffed_parts(const std::vector<Span>& open, const CapacitySteps& steps, Amount amount) {
    std::vector<Span> parts;
    Index first = 0;
    for (const Span& span : open) {
        while (steps[first + 1].from <= span.from) ++first;
        for (Index step = first; steps[step].from < span.to; ++step) {
            if (steps[step].capacity < amount) continue;
            const Span part{std::max(span.from, steps[step].from), std::min(span.to, steps[step + 1].from)};
            if (!parts.empty() && parts.back().to == part.from) {
                parts.back().to = part.to;
            } else {
                parts.push_back(part);
            }
        }
    }
    return parts;
}

}  // namespace swo::schedule
