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
    Index crew = kNone;  // one that it would need
};

void add_prospects(const Problem& problem, Index index, const ModeChoice& way, Prospects& prospects) {
    const Job& job = problem.jobs[index];
    const LineRules timing(problem, way.line);
    const Moment ready = timing.ready(timing.first_free(), 0, job);
    const Moment on_line = timing.end(ready, job, way.duration);
    prospects.any_open |= !timing.overruns(timing.after_work(ready, 1).time);
    prospects.finishes_with_pauses |= !timing.overruns(timing.after_work(ready, way.duration).time);
    if (timing.overruns(std::max(job.least_end, on_line.time))) return;
    prospects.finishes = true;
    const Index crew = problem.crew_of(index, way.mode);
    Time end = on_line.time;
    if (crew != kNone && way.duration > 0) {
        prospects.crew = crew;
        const OpenTime& hours = problem.hours_with(crew, way.line);
        end = hours.finish(hours.at(ready.time), way.duration, job.uninterrupted).time;
        if (end > hours.last_open()) return;
    }
    prospects.finishes_with_people = true;
    prospects.meets_deadline |= std::max(job.least_end, end) <= job.deadline;
    prospects.any_closes |= timing.line().ever_closes() || crew != kNone ||
                            problem.coupling.staffing.setup_crews[way.line] != kNone;
    prospects.any_bans |= problem.changeovers.has_bans(way.line);
}

Prospects prospects_of(const Problem& problem, Index job) {
    Prospects prospects;
    for (const ModeChoice& way : problem.modes.choices(job)) add_prospects(problem, job, way, prospects);
    if (problem.modes.count(job) > 0) return prospects;
    for (const Index line : problem.eligibility.lines_of(job))
        add_prospects(problem, job, {line, kNone, problem.eligibility.duration(job, line)}, prospects);
    return prospects;
}

UnscheduledJob lacks_line(const Problem& problem, Index index) {
    for (const SettledLink& settled : problem.coupling.settled_links[index]) {
        if (!settled.link.never_runs_out({settled.end, settled.end})) continue;
        return {index, "closed",
                "the calendar of its lag after " + quote(problem.job_id(settled.link.job)) +
                    " closes for good before the lag has run out"};
    }
    const JobSpec& spec = problem.job_spec(index);
    const bool may_not_fit = problem.uses(Rule::batches) && (spec.size != 1 || spec.max_duration);
    if (!may_not_fit) return {index, "no_line", "no line can make it"};
    return {
        index, "no_line",
        "no line can make it with its size of " + number_text(spec.size) +
            (spec.max_duration ? " within its max_duration of " + std::to_string(*spec.max_duration) : "")};
}

/// A hold that may be what keeps a job out: one on a job before it, on itself, or at the head of its lines.
std::optional<Holder> hold_in_the_way(const Problem& problem, Index index) {
    for (const Index line : problem.eligibility.lines_of(index)) {
        if (!problem.lines[line].holders.empty()) return problem.lines[line].holders.front();
    }
    for (const Link& link : problem.coupling.predecessors[index]) {
        if (link.hold != Hold::none) return Holder{index, link.hold, link.job};
    }
    for (const Link& link : problem.coupling.successors[index]) {
        if (link.hold != Hold::none) return Holder{link.job, link.hold, index};
    }
    return std::nullopt;
}

/// For a job that would have a place if it had its lines to itself.
std::optional<UnscheduledJob> is_kept_waiting(const Problem& problem, Index index,
                                              const Prospects& prospects) {
    const std::string without =
        std::string(prospects.any_closes ? " within the open time of its lines" : "") +
        (prospects.any_bans ? " without a forbidden changeover" : "");
    if (const std::optional<Holder> hold = hold_in_the_way(problem, index)) {
        return UnscheduledJob{index, "hold",
                              "job " + quote(problem.job_id(hold->held)) + " holds its line until job " +
                                  quote(problem.job_id(hold->job)) +
                                  (hold->until == Hold::start ? " starts" : " ends") +
                                  ", and no place was found that allows for this hold" + without};
    }
    for (const Link& link : problem.coupling.predecessors[index]) {
        if (link.hours == nullptr ||
            link.hours->runs_out_at(std::max(problem.now, link.hours->calendar().last_exception()), link.lag))
            continue;
        return UnscheduledJob{index, "closed",
                              "the calendar of its lag after " + quote(problem.job_id(link.job)) +
                                  " closes for good, and no place was found before then" + without};
    }
    if (const std::span<const Index> tools = problem.coupling.mounts.of_job(index); !tools.empty()) {
        return UnscheduledJob{index, "no_room",
                              "no place was found where its line could have resource " +
                                  quote(problem.resource_id(tools.front())) + " mounted" + without};
    }
    return std::nullopt;
}

UnscheduledJob lacks_people(const Problem& problem, Index index, Index crew) {
    const Staffing& staffing = problem.coupling.staffing;
    const std::string opening =
        problem.modes.count(index) > 1 ? "none of its modes has its people: one needs " : "it needs ";
    std::string names;
    for (const Need& need : staffing.crews[crew]) {
        const std::string name =
            std::to_string(need.amount) + " of resource " + quote(problem.resource_id(need.resource));
        const Amount most =
            std::ranges::max(staffing.capacities[need.resource], {}, &CapacityStep::capacity).capacity;
        if (most < need.amount)
            return {index, "crew",
                    opening + name + ", whose shifts never have more than " + std::to_string(most)};
        names += (names.empty() ? "" : " and ") + name;
    }
    return {
        index, "crew",
        opening + names + ", and the shifts do not give it that for long enough while its lines are open"};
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
                                const FlatArray<Quantity>& stocks, const std::vector<Index>& not_chosen) {
    const Job& job = problem.jobs[index];
    if (problem.eligibility.lines_of(index).empty()) return lacks_line(problem, index);
    if (job.state == JobState::running) {
        const bool needs_people = problem.coupling.staffing.job_crews[index] != kNone;
        return {index, "closed",
                std::string("it is running, but its line never opens long enough again to finish it") +
                    (needs_people ? " while the people that it needs are there" : "")};
    }
    for (const Link& link : problem.coupling.predecessors[index]) {
        if (placed[link.job] == 0 && !std::ranges::binary_search(not_chosen, link.job)) {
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
    if (!prospects.finishes_with_people) return lacks_people(problem, index, prospects.crew);
    if (std::optional<UnscheduledJob> lack = lacks_material(problem, index, stocks)) return std::move(*lack);
    if (job.optional) {
        if (!prospects.meets_deadline) {
            return {index, "deadline", "it is optional, and cannot meet its deadline"};
        }
        return {index, "skipped",
                "it is optional, and no place was found that is better than its skip_cost of " +
                    number_text(job.skip_cost)};
    }
    if (std::optional<UnscheduledJob> reason = is_kept_waiting(problem, index, prospects))
        return std::move(*reason);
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
