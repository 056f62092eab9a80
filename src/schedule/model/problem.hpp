#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/flat_array.hpp"
#include "schedule/model/calendar.hpp"
#include "schedule/model/changeovers.hpp"
#include "schedule/model/checks.hpp"
#include "schedule/model/cleaning.hpp"
#include "schedule/model/clock.hpp"
#include "schedule/model/coupling.hpp"
#include "schedule/model/eligibility.hpp"
#include "schedule/model/job.hpp"
#include "schedule/model/job_facts.hpp"
#include "schedule/model/loads.hpp"
#include "schedule/model/locks.hpp"
#include "schedule/model/modes.hpp"
#include "schedule/model/open_time.hpp"
#include "schedule/model/pace.hpp"
#include "schedule/model/routes.hpp"
#include "schedule/model/spec.hpp"
#include "schedule/model/techniques.hpp"
#include "schedule/model/terms.hpp"

namespace swo::schedule {

inline constexpr Index kMostJobs = 1'000'000;

struct RunningJob {
    Index job;
    Span span;
};

struct Line {
    Time available = 0;  // never before `now`, nor while a running job holds a job on it
    Cost cost_per_unit = 0;
    Pace pace;
    bool uninterrupted_setups = false;
    bool unlimited = false;
    Index calendar = kNone;
    std::vector<Period> stoppages;
    OpenTime hours;
    Index running = kNone;  // the last of `all_running` to end
    Span running_span;
    FlatArray<Index> frozen;            // in their order
    FlatArray<RunningJob> all_running;  // rising; without one that the line never opens long enough to finish
    /// The waiting jobs that hold a running or done job here. The first job that the plan gives the line, and
    /// its changeover, wait for them. None on an unlimited line.
    FlatArray<Holder> holders;
    Cleaning cleaning;
    Quantity batch_capacity = -1;  // in millionths

    [[nodiscard]] bool makes_loads() const { return batch_capacity >= 0; }
    [[nodiscard]] bool makes_one_at_a_time() const { return !unlimited && !makes_loads(); }
    [[nodiscard]] bool ever_closes() const { return calendar != kNone || !stoppages.empty(); }
};

/// A checked problem with dense indices. No time, and no sum of times over its jobs, can overflow.
/// Its parts borrow from `spec`, which copies share.
struct Problem {
    explicit Problem(std::shared_ptr<const ProblemSpec> given)
        : shared_spec(std::move(given)), spec(*shared_spec) {}

    [[nodiscard]] const JobSpec& job_spec(Index job) const {
        return spec.jobs[static_cast<std::size_t>(job_sources[job])];
    }
    [[nodiscard]] const JobFacts& facts_of(Index job) const { return (*job_facts)[job_sources[job]]; }
    [[nodiscard]] const std::string& job_id(Index job) const { return job_spec(job).id; }
    [[nodiscard]] const std::string& line_id(Index line) const {
        return spec.lines[static_cast<std::size_t>(line_sources[line])].id;
    }
    [[nodiscard]] const std::string& resource_id(Index resource) const {
        return spec.resources[static_cast<std::size_t>(resource)].id;
    }

    [[nodiscard]] const std::string& mode_id(Index job, Index mode) const {
        return (*job_spec(job).modes)[static_cast<std::size_t>(mode)].id;
    }

    /// kNone if the job has no such mode.
    [[nodiscard]] Index find_mode(Index job, std::string_view id) const {
        for (Index mode = 0; mode < modes.count(job); ++mode) {
            if (mode_id(job, mode) == id) return mode;
        }
        return kNone;
    }

    // A job in one of its modes, or with kNone, a job without modes.

    [[nodiscard]] Time duration_of(Index job, Index line, Index mode) const {
        return mode == kNone ? eligibility.duration(job, line) : modes.duration(job, line, mode);
    }
    [[nodiscard]] const Needs& needs_of(Index job, Index mode) const {
        const Index set = mode == kNone ? kNone : modes.of(job, mode).needs;
        return set == kNone ? coupling.job_needs[job] : modes.need_sets[set];
    }
    [[nodiscard]] Index crew_of(Index job, Index mode) const {
        return mode == kNone ? coupling.staffing.job_crews[job] : modes.of(job, mode).crew;
    }
    [[nodiscard]] Cost mode_cost(Index job, Index mode) const {
        return mode == kNone ? 0 : modes.of(job, mode).cost;
    }

    /// The most that it can take on one of its lines, in any mode.
    [[nodiscard]] Time longest_duration(Index job, Index line) const {
        const std::span<const ModeChoice> choices = modes.on(job, line);
        return choices.empty() ? eligibility.duration(job, line) : choices.back().duration;
    }

    /// Its shortest mode on this line, which for a running job is its only one. kNone without modes.
    [[nodiscard]] Index shortest_mode(Index job, Index line) const {
        const std::span<const ModeChoice> choices = modes.on(job, line);
        return choices.empty() ? kNone : choices.front().mode;
    }

    [[nodiscard]] const std::string& material_id(Index material) const {
        return spec.materials[static_cast<std::size_t>(material)].id;
    }

    /// Some lines and jobs as a problem of their own, numbered in the order given. Both lists must rise. The
    /// jobs must include all that run there. Links to other jobs are dropped, and so is the choice of other
    /// lines, unless the job has modes.
    [[nodiscard]] Problem restricted_to(const FlatArray<Index>& kept_lines,
                                        const FlatArray<Index>& kept_jobs) const;

    [[nodiscard]] bool uses(Rule rule) const { return rules.has(rule); }
    [[nodiscard]] bool allows(Technique technique) const { return supports(technique, rules); }

    /// Whether a line cannot be timed by itself, each job as early as it can be.
    [[nodiscard]] bool ties_lines() const { return !allows(Technique::independent_lines); }

    /// Whether a job that is as early as it can be may be worse than a later one.
    [[nodiscard]] bool holds_jobs_back() const { return rules.has_any_of({Rule::max_lags, Rule::idle_time}); }

    /// Whether jobs compete for something besides lines, so that the order in which they are timed matters.
    [[nodiscard]] bool has_bookings() const {
        return rules.has_any_of({Rule::resources, Rule::materials, Rule::mounts});
    }

    /// Whether the same sequences can have different timetables.
    [[nodiscard]] bool has_choice_of_times() const { return has_bookings() || holds_jobs_back(); }

    /// When a job can be worked on, on one of its lines, and when a line can be changed over.
    [[nodiscard]] const OpenTime& work_hours(Index job, Index line) const {
        return hours_with(coupling.staffing.job_crews[job], line);
    }
    [[nodiscard]] const OpenTime& setup_hours(Index line) const {
        return hours_with(coupling.staffing.setup_crews[line], line);
    }
    [[nodiscard]] const OpenTime& hours_with(Index crew, Index line) const {
        const Staffing& staffing = coupling.staffing;
        return crew == kNone ? lines[line].hours : staffing.hours[staffing.hours_index[crew][line]];
    }

    /// Whether work on some line may take longer or shorter than planned.
    [[nodiscard]] bool varies() const {
        return std::ranges::any_of(lines, [](const Line& line) { return line.pace.variability > 0; });
    }

    /// Whether a job that has a line goes to one that takes any number at once, as a subcontractor does.
    [[nodiscard]] bool is_outsourced(Index job) const { return lines[eligibility.first_line(job)].unlimited; }

    /// The line on which a job is running and will be finished, or kNone.
    [[nodiscard]] Index running_line(Index job) const {
        return running_span(job) ? eligibility.first_line(job) : kNone;
    }

    /// When it is worked on there.
    [[nodiscard]] std::optional<Span> running_span(Index job) const {
        if (jobs[job].state != JobState::running) return std::nullopt;
        const FlatArray<RunningJob>& all = lines[eligibility.first_line(job)].all_running;
        const auto found = std::ranges::lower_bound(all, job, {}, &RunningJob::job);
        return found != all.end() && found->job == job ? std::optional(found->span) : std::nullopt;
    }

    std::shared_ptr<const ProblemSpec> shared_spec;
    const ProblemSpec& spec;
    std::shared_ptr<const FlatArray<JobFacts>> job_facts;  // by position in `spec`
    FlatArray<Index> job_sources;                          // by job: its position in `spec`
    FlatArray<Index> line_sources;
    IdIndex job_ids{"job", "jobs"};
    IdIndex line_ids{"line", "lines"};
    Clock clock;
    Time now = 0;
    Terms weights;
    FlatArray<Calendar> calendars;
    FlatArray<Line> lines;
    FlatArray<Job> jobs;
    Eligibility eligibility;
    Changeovers changeovers;
    Coupling coupling;
    Modes modes;
    Routes routes;
    Locks locks;
    LoadKeys load_keys;
    RuleSet rules;
    std::vector<Index> thawed;         // rising
    std::vector<Index> learned_lines;  // whose pace the problem does not state in full
};

/// The weight of every term, from the field `objective`.
Terms read_weights(const std::optional<Named<Cost>>& objective);

/// Whether jobs have due dates, and the objective names nothing but the terms for a steady plan.
bool drops_due_dates(const ProblemSpec& spec);

/// Checks every rule of the format. Throws an Error that names the first place that breaks one.
/// `earlier` is a whole problem that it was edited from. That saves time, and changes nothing else.
std::shared_ptr<const Problem> compile(ProblemSpec spec, const Problem* earlier = nullptr);

}  // namespace swo::schedule
