#include "schedule/parts/decomposition.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "base/error.hpp"

#include "schedule/network/plan/coupled_planner.hpp"
#include "schedule/parts/relaxation.hpp"
#include "schedule/result/timetable.hpp"

namespace swo::schedule {
namespace {

// Each part costs memory and a warm-up, so the smaller groups beyond this many share one.
constexpr Index kMostCoupledParts = 16;

// A problem this small is searched through in no time as it is.
constexpr Index kLeastJobs = 8;

/// States some of a relaxed problem's lines and jobs as a problem. Jobs are named by their numbers.
class PartWriter {
public:
    PartWriter(const Problem& problem, const Relaxation& relaxed) : problem_(problem), relaxed_(relaxed) {}

    [[nodiscard]] ProblemSpec write(const FlatArray<Index>& lines, const FlatArray<Index>& jobs) const {
        const ProblemSpec& whole = problem_.spec;
        ProblemSpec spec;
        spec.time = whole.time;
        spec.now = problem_.now;
        spec.frozen_until = whole.frozen_until;
        spec.thaws = whole.thaws;
        spec.objective = whole.objective;
        spec.calendars = whole.calendars;
        spec.resources = whole.resources;
        std::set<std::string_view> line_ids;
        for (const Index line : lines) {
            LineSpec& copy = spec.lines.emplace_back(whole.lines[static_cast<std::size_t>(line)]);
            copy.setup_needs = needs_kept(problem_.coupling.setup_needs[line]);
            line_ids.insert(problem_.line_id(line));
        }
        for (const TableSpec& table : whole.changeovers) {
            const auto is_here = [&](const std::string& id) { return line_ids.contains(id); };
            if (table.lines && std::ranges::none_of(*table.lines, is_here)) continue;
            TableSpec& copy = spec.changeovers.emplace_back(table);
            if (copy.lines) std::erase_if(*copy.lines, std::not_fn(is_here));
        }
        for (const Index job : jobs) spec.jobs.push_back(job_spec(job, lines.count()));
        JobSpec& origin = spec.jobs.emplace_back();
        origin.id = kOrigin;
        origin.done = DoneSpec{problem_.now};
        return spec;
    }

private:
    // A job that is done, from which others can be held back without changing the `release` that flow time
    // and the freeze go by.
    static constexpr const char* kOrigin = "origin";

    [[nodiscard]] Named<Amount> needs_kept(const Needs& needs) const {
        Named<Amount> kept;
        for (const Need& need : needs) {
            if (relaxed_.keeps_resource[need.resource] != 0)
                kept.emplace_back(problem_.resource_id(need.resource), need.amount);
        }
        return kept;
    }

    [[nodiscard]] JobSpec job_spec(Index job, Index line_count) const {
        const Relaxation::Step& step = relaxed_.steps[job];
        JobSpec spec = problem_.job_spec(job);
        spec.id = std::to_string(job);
        spec.meta.clear();
        if (spec.planned) spec.planned->thawed = std::ranges::binary_search(problem_.thawed, job);
        spec.needs = needs_kept(problem_.coupling.job_needs[job]);
        const FlatArray<Index>& lines = problem_.eligibility.lines_of(job);
        if (line_count < problem_.lines.count() && (spec.pin || spec.running)) {
            spec.duration.reset();
            spec.lines.reset();
            spec.durations = {
                {problem_.line_id(lines.front()), problem_.eligibility.duration(job, lines.front())}};
        }
        spec.after.clear();
        spec.uses.clear();
        spec.makes.clear();
        for (const Link& link : step.predecessors) {
            LinkSpec& copy = spec.after.emplace_back(LinkSpec{std::to_string(link.job), link.lag});
            if (link.has_max_lag()) copy.max_lag = link.max_lag;
            if (link.from_start) copy.from = "start";
        }
        if (step.release > std::max(problem_.now, problem_.jobs[job].flow_from))
            spec.after.push_back({kOrigin, step.release - problem_.now});
        if (step.dates_of != job) {
            const Job& dated = problem_.jobs[step.dates_of];
            if (dated.due != kNever) spec.due = dated.due - step.lead;
            if (dated.deadline != kNever) spec.deadline = dated.deadline - step.lead;
            spec.weight = problem_.job_spec(step.dates_of).weight;
        }
        return spec;
    }

    const Problem& problem_;
    const Relaxation& relaxed_;
};

/// By group: the number of its part, or kNone if it has no job to place. Independent lines are part 0.
FlatArray<Index> parts_of_groups(const Problem& problem, const LowerBounds& bounds,
                                 const Relaxation& relaxed) {
    FlatArray<double> less_jobs(problem.lines.count());
    for (const Index job : bounds.placeable) {
        if (relaxed.steps[job].is_kept) --less_jobs[relaxed.groups[problem.eligibility.first_line(job)]];
    }
    // The makespan belongs to no one part.
    const bool is_one = problem.weights[Term::makespan] > 0;
    FlatArray<Index> parts(problem.lines.count(), kNone);
    Index coupled = 0;
    for (const Index group : search::order_by_key(less_jobs)) {
        if (less_jobs[group] == 0) break;
        parts[group] = is_one || relaxed.is_coupled[group] == 0 ? 0 : std::min(++coupled, kMostCoupledParts);
    }
    return parts;
}

}  // namespace

std::unique_ptr<const Decomposition> Decomposition::find(const Problem& problem, const LowerBounds& bounds,
                                                         const PlanAnswer& plan) {
    if (bounds.placeable.count() < kLeastJobs || !Relaxation::suits(problem)) return nullptr;
    search::Random random(0);
    coupled::CoupledPlanner planner(problem, bounds, Planner::Style::guided, random);
    planner.load(plan, {});
    const Relaxation relaxed(planner.plan);
    const FlatArray<Index> part_of = parts_of_groups(problem, bounds, relaxed);

    auto result = std::make_unique<Decomposition>();
    result->drops_ties = relaxed.drops_ties;
    FlatArray<FlatArray<Index>> lines(kMostCoupledParts + 1);
    FlatArray<FlatArray<Index>> jobs(lines.count());
    for (Index line = 0; line < problem.lines.count(); ++line) {
        if (const Index part = part_of[relaxed.groups[line]]; part != kNone) lines[part].push_back(line);
    }
    if (!relaxed.drops_ties && std::ranges::count(lines, false, &FlatArray<Index>::empty) < 2) return nullptr;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (!relaxed.steps[job].is_kept) {
            if (bounds.jobs[job].placeable) result->folded.push_back(job);
        } else if (const Index part = part_of[relaxed.groups[problem.eligibility.first_line(job)]];
                   part != kNone) {
            jobs[part].push_back(job);
        }
    }
    try {
        const PartWriter writer(problem, relaxed);
        for (Index part = 0; part < lines.count(); ++part) {
            if (lines[part].empty()) continue;
            result->parts.push_back(std::make_unique<Part>(compile(writer.write(lines[part], jobs[part])),
                                                           jobs[part], lines[part]));
        }
    } catch (const Error&) {
        // A date or a lag that was derived lies past the format's limits. The problem itself is sound.
        return nullptr;
    }
    return result;
}

std::shared_ptr<PlanAnswer> Part::share_of(const PlanAnswer& whole) const {
    auto own = std::make_shared<PlanAnswer>();
    FlatArray<Index> numbers(whole.times.count(), kNone);
    for (const Index job : jobs) {
        numbers[job] = own->times.count();
        own->times.push_back(whole.times[job]);
    }
    const auto renumbered = [&](const FlatArray<Index>& some) {
        FlatArray<Index> here;
        for (const Index job : some) {
            if (numbers[job] != kNone) here.push_back(numbers[job]);
        }
        return here;
    };
    for (const Index line : lines) own->sequences.push_back(renumbered(whole.sequences[line]));
    own->priorities = renumbered(whole.priorities);
    for (Index job = jobs.count(); job < problem->jobs.count(); ++job) own->priorities.push_back(job);
    own->times.set_count(problem->jobs.count());
    own->warm = whole.warm;
    own->added = renumbered(whole.added);
    return own;
}

void Part::write(const PlanAnswer& own, PlanAnswer& whole) const {
    const bool is_timed = problem->coupling.ties_lines();
    const FlatArray<JobTimes> times = is_timed ? own.times : times_of(*problem, own);
    for (Index line = 0; line < lines.count(); ++line) {
        FlatArray<Index>& sequence = whole.sequences[lines[line]];
        sequence.clear();
        for (const Index job : own.sequences[line]) {
            sequence.push_back(jobs[job]);
            whole.times[jobs[job]] = times[job];
            // A changeover that is put off to the last moment could lose a resource that this part ignores.
            if (!is_timed) whole.times[jobs[job]].setup.from = -kNever;
        }
    }
}

}  // namespace swo::schedule
