#include "schedule/result/reasons.hpp"

#include "base/text.hpp"
#include "schedule/model/timing.hpp"

namespace swo::schedule {
namespace {

/// What would become of a job on its lines, if it had them to itself and needed no changeover.
struct Prospects {
    bool any_open = false;
    bool finishes_with_pauses = false;
    bool finishes = false;
    bool finishes_with_people = false;
    bool meets_deadline = false;
    bool any_closes = false;
    bool any_bans = false;
};

Prospects prospects_of(const Problem& problem, Index index) {
    const Job& job = problem.jobs[index];
    Prospects prospects;
    for (const Index line : problem.eligibility.lines_of(index)) {
        const LineRules timing(problem, line);
        const Moment ready = timing.ready(timing.first_free(), 0, job);
        const Moment on_line = timing.end(ready, job, timing.duration(index));
        const Time end = std::max(job.least_end, timing.staffed_end(index, ready, on_line));
        prospects.any_open |= !timing.overruns(timing.after_work(ready, 1).time);
        prospects.finishes_with_pauses |=
            !timing.overruns(timing.after_work(ready, timing.duration(index)).time);
        if (timing.overruns(std::max(job.least_end, on_line.time))) continue;
        prospects.finishes = true;
        if (end == kNever) continue;
        prospects.finishes_with_people = true;
        prospects.meets_deadline |= end <= job.deadline;
        prospects.any_closes |= timing.line().ever_closes() ||
                                problem.coupling.staffing.job_crews[index] != kNone ||
                                problem.coupling.staffing.setup_crews[line] != kNone;
        prospects.any_bans |= problem.changeovers.has_bans(line);
    }
    return prospects;
}

UnscheduledJob lacks_people(const Problem& problem, Index index) {
    const Staffing& staffing = problem.coupling.staffing;
    std::string names;
    for (const Need& need : staffing.crews[staffing.job_crews[index]]) {
        const std::string name =
            std::to_string(need.amount) + " of resource " + quote(problem.resource_id(need.resource));
        const Amount most =
            std::ranges::max(staffing.capacities[need.resource], {}, &CapacityStep::capacity).capacity;
        if (most < need.amount)
            return {index, "crew",
                    "it needs " + name + ", whose shifts never have more than " + std::to_string(most)};
        names += (names.empty() ? "" : " and ") + name;
    }
    return {index, "crew",
            "it needs " + names +
                ", and the shifts do not give it that for long enough while its lines are open"};
}

std::optional<UnscheduledJob> lacks_material(const Problem& problem, Index index,
                                             const FlatArray<Quantity>& stocks) {
    for (const Flow& flow : problem.coupling.materials.flows[index]) {
        const Quantity missing = flow.used - stocks[flow.material];
        if (missing <= 0) continue;
        return UnscheduledJob{index, "material",
                              "it uses " + quantity_text(flow.used) + " of material " +
                                  quote(problem.material_id(flow.material)) + ", and " +
                                  quantity_text(missing) +
                                  " of that is missing once the planned jobs have taken theirs"};
    }
    return std::nullopt;
}

}  // namespace

UnscheduledJob left_out_as_stated(Index index) {
    return {index, "stated", "the plan leaves it out"};
}

FlatArray<Quantity> final_stocks(const Problem& problem, const FlatArray<char>& placed) {
    const Materials& materials = problem.coupling.materials;
    FlatArray<Quantity> stocks;
    for (const Material& material : materials.all) stocks.push_back(material.supplied);
    for (Index job = 0; job < placed.count(); ++job) {
        for (const Flow& flow : materials.flows[job])
            stocks[flow.material] += placed[job] != 0 ? flow.made - flow.used : 0;
    }
    return stocks;
}

UnscheduledJob explain_left_out(const Problem& problem, Index index, const FlatArray<char>& placed,
                                const FlatArray<Quantity>& stocks) {
    const Job& job = problem.jobs[index];
    if (problem.eligibility.lines_of(index).empty()) return {index, "no_line", "no line can make it"};
    if (job.state == JobState::running) {
        const bool needs_people = problem.coupling.staffing.job_crews[index] != kNone;
        return {index, "closed",
                std::string("it is running, but its line never opens long enough again to finish it") +
                    (needs_people ? " while the people that it needs are there" : "")};
    }
    for (const Link& link : problem.coupling.predecessors[index]) {
        if (placed[link.job] == 0) {
            return {index, "predecessor",
                    "its predecessor " + quote(problem.job_id(link.job)) + " is left out"};
        }
    }
    const Prospects prospects = prospects_of(problem, index);
    if (!prospects.finishes) {
        if (!prospects.any_open) {
            return {index, "closed", "all its lines are shut from the time it could start"};
        }
        if (prospects.finishes_with_pauses) {
            return {index, "no_stretch", "it may not be interrupted, and fits no open stretch of its lines"};
        }
        return {index, "closed", "its lines are shut for good before it could be finished"};
    }
    if (!prospects.finishes_with_people) return lacks_people(problem, index);
    if (std::optional<UnscheduledJob> lack = lacks_material(problem, index, stocks)) return std::move(*lack);
    if (job.optional) {
        if (!prospects.meets_deadline) {
            return {index, "deadline", "it is optional, and cannot meet its deadline"};
        }
        return {index, "skipped",
                "it is optional, and no place was found that is better than its skip_cost of " +
                    number_text(job.skip_cost)};
    }
    if (!prospects.any_closes && !prospects.any_bans && !problem.coupling.materials.flows[index].empty()) {
        const Index material = problem.coupling.materials.flows[index].front().material;
        return {index, "material",
                "no place was found for it that keeps the stock of material " +
                    quote(problem.material_id(material)) + " at 0 or more"};
    }
    if (!prospects.any_closes) {
        return {index, "forbidden", "every place found for it on its lines needs a forbidden changeover"};
    }
    return {index, "no_room",
            std::string("no place was found where it and its changeover fit the open time of its lines") +
                (prospects.any_bans ? " without a forbidden changeover" : "")};
}

}  // namespace swo::schedule
