#include "schedule/model/job_reader.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "schedule/model/durations.hpp"
#include "schedule/model/field_checks.hpp"
#include "schedule/model/replanning.hpp"
#include "schedule/model/spec_equality.hpp"

namespace swo::schedule {
namespace {

/// It must compare all that read_facts() and the DurationReader ask of a problem.
bool reads_jobs_alike(const Problem& problem, const Problem& earlier) {
    if (problem.spec.time != earlier.spec.time || problem.lines.count() != earlier.lines.count())
        return false;
    for (Index index = 0; index < problem.lines.count(); ++index) {
        const Line& line = problem.lines[index];
        const Line& old = earlier.lines[index];
        if (problem.line_id(index) != earlier.line_id(index) || line.unlimited != old.unlimited ||
            line.batch_capacity != old.batch_capacity || line.pace.efficiency != old.pace.efficiency)
            return false;
    }
    return true;
}

/// Later steps of compile() change modes, and may take all of a job's lines away.
bool has_durations_as_read(const Problem& problem, Index job) {
    return problem.modes.count(job) == 0 &&
           (!problem.eligibility.lines_of(job).empty() || problem.facts_of(job).state == JobState::done);
}

JobFacts read_facts(const Problem& problem, const JobSpec& spec, const Place& place) {
    const Clock& clock = problem.clock;
    JobFacts facts{.optional = spec.skip_cost.has_value(),
                   .uninterrupted = spec.uninterrupted,
                   .has_release = spec.release.has_value(),
                   .has_needs = !spec.needs.empty(),
                   .has_flows = !spec.uses.empty() || !spec.makes.empty(),
                   .has_route = spec.route.has_value(),
                   .has_lock = spec.lock.has_value(),
                   .has_simple_links = std::ranges::none_of(
                       spec.after, [](const LinkSpec& link) { return link.hold || link.calendar; }),
                   .link_count = static_cast<Index>(spec.after.size()),
                   .weight = spec.weight,
                   .early_weight = spec.early_weight.value_or(spec.weight),
                   .skip_cost = spec.skip_cost.value_or(0),
                   .max_duration = spec.max_duration.value_or(kNever),
                   .loose_id = std::hash<std::string>()(loose_key(spec.id))};
    if (spec.release) facts.release = clock.not_before(*spec.release, place.field("release"));
    if (spec.due) facts.due = clock.not_after(*spec.due, place.field("due"));
    if (spec.deadline) facts.deadline = clock.not_after(*spec.deadline, place.field("deadline"));
    check_fields(spec, place);
    if (spec.size != 1) facts.size = in_millionths(spec.size);
    read_progress(problem, spec, place, facts);
    return facts;
}

Job weighed(const JobFacts& facts, const Terms& weights, Time now) {
    const Time release = facts.has_release ? facts.release : now;
    return {.release = facts.pinned_start == kNever ? release : std::max(release, facts.pinned_start),
            .due = facts.due,
            .tardiness_rate = facts.weight * weights[Term::tardiness],
            .state = facts.state,
            .optional = facts.optional,
            .uninterrupted = facts.uninterrupted,
            .has_planned = facts.has_planned,
            .deadline = facts.deadline,
            .pinned_start = facts.pinned_start,
            .late_charge = facts.weight * weights[Term::late_jobs],
            .flow_from = release,
            .flow_rate = facts.weight * weights[Term::flow_time],
            .planned_start = facts.planned_start,
            .planned_end = facts.planned_end,
            .delay_rate = facts.has_planned ? weights[Term::delay] : 0,
            .hedge = {},
            .early_rate = facts.due == kNever ? 0 : facts.early_weight * weights[Term::earliness],
            .skip_cost = facts.skip_cost,
            .done_at = facts.done_at,
            .size = facts.size,
            .max_duration = facts.max_duration,
            .planned_line = facts.planned_line};
}

}  // namespace

FlatArray<Index> find_jobs(const Problem& problem, const SharedList<JobSpec>& jobs) {
    FlatArray<Index> indices;
    indices.reserve(jobs.size());
    Index next = 0;
    for (const JobSpec& job : jobs) {
        const bool is_next = next < problem.jobs.count() && &job == &problem.job_spec(next);
        indices.push_back(is_next ? next : problem.job_ids.find(job.id));
        if (indices.back() != kNone) next = indices.back() + 1;
    }
    return indices;
}

FlatArray<Index> find_shared_jobs(const Problem& problem, const SharedList<JobSpec>& jobs) {
    FlatArray<Index> indices = find_jobs(problem, jobs);
    std::size_t position = 0;
    for (Index& index : indices) {
        if (index != kNone && &problem.job_spec(index) != &jobs[position]) index = kNone;
        ++position;
    }
    return indices;
}

FlatArray<Index> read_jobs(Problem& problem, const Problem* earlier) {
    const SharedList<JobSpec>& specs = problem.spec.jobs;
    const bool may_keep = earlier != nullptr && reads_jobs_alike(problem, *earlier);
    FlatArray<Index> kept = may_keep ? find_shared_jobs(*earlier, specs)
                                     : FlatArray<Index>(static_cast<Index>(specs.size()), kNone);
    const auto facts = std::make_shared<FlatArray<JobFacts>>();
    problem.job_facts = facts;
    facts->reserve(specs.size());
    problem.jobs.reserve(specs.size());
    problem.job_ids.reserve(specs.size());
    DurationReader durations(problem);
    std::optional<Eligibility::Copier> copier;
    if (may_keep) copier.emplace(earlier->eligibility, problem.eligibility);
    for (const JobSpec& spec : specs) {
        const Index job = problem.jobs.count();
        if (const Index old = kept[job]; copier && old != kNone && has_durations_as_read(*earlier, old)) {
            problem.job_ids.add_from(earlier->job_ids, old);
            copier->add_job(old);
            facts->push_back(earlier->facts_of(old));
        } else {
            const Place place = problem.job_ids.add(spec.id);
            durations.add_job(spec, place);
            facts->push_back(read_facts(problem, spec, place));
        }
        problem.job_sources.push_back(job);
        problem.jobs.push_back(weighed(facts->back(), problem.weights, problem.now));
    }
    return kept;
}

}  // namespace swo::schedule
