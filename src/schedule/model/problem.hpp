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
#include "schedule/model/clock.hpp"
#include "schedule/model/coupling.hpp"
#include "schedule/model/eligibility.hpp"
#include "schedule/model/open_time.hpp"
#include "schedule/model/spec.hpp"
#include "schedule/model/terms.hpp"

namespace swo::schedule {

inline constexpr Index kMostJobs = 1'000'000;

enum class JobState : std::uint8_t { waiting, running, done };

/// A job with the objective's weights applied. What every problem needs comes first, in one cache line.
struct Job {
    Time release = 0;  // the earliest start, given its pin and its predecessors that are done or running
    Time due = kNever;
    Cost tardiness_rate = 0;
    Index product = 0;
    JobState state = JobState::waiting;
    bool optional = false;
    bool uninterrupted = false;
    bool has_planned = false;

    Time deadline = kNever;
    Time pinned_start = kNever;
    Cost late_charge = 0;
    Time flow_from = 0;
    Cost flow_rate = 0;
    Time planned_start = kNever;
    Time planned_end = kNever;
    Cost delay_rate = 0;
    Cost skip_cost = 0;
    Time done_at = -kNever;
    Index planned_line = kNone;  // also where that line is gone
    Index frozen_rank = kNone;   // its turn among the frozen jobs of its planned line; equals share one

    /// The part of its cost that depends on when it ends. It never falls as `end` rises.
    [[nodiscard]] Cost cost_of_ending(Time end) const {
        return (end > due ? charge(tardiness_rate, end - due) + late_charge : 0) +
               charge(flow_rate, std::max<Time>(0, end - flow_from)) +
               charge(delay_rate, std::max<Time>(0, end - planned_end));
    }

    /// How fast that part grows, leaving aside the step of `late_charge`.
    [[nodiscard]] Cost slope_at(Time end) const {
        return (end > due ? tardiness_rate : 0) + flow_rate + (end > planned_end ? delay_rate : 0);
    }

    [[nodiscard]] Time past_deadline(Time end) const { return std::max<Time>(0, end - deadline); }
    [[nodiscard]] Time past_pin(Time start) const { return std::max<Time>(0, start - pinned_start); }
    /// Whether its place in time matters to it. If not, any position on a line is as near as any other.
    [[nodiscard]] bool minds_time() const {
        return due != kNever || deadline != kNever || slope_at(kNever) > 0;
    }
    [[nodiscard]] bool has_pinned_start() const { return pinned_start != kNever; }
    [[nodiscard]] bool is_frozen() const { return frozen_rank != kNone; }
    [[nodiscard]] bool changes_line(Index line) const { return has_planned && line != planned_line; }
};

struct Line {
    Time available = 0;  // never before `now`
    Cost cost_per_unit = 0;
    bool uninterrupted_setups = false;
    Index calendar = kNone;
    std::vector<Period> stoppages;
    OpenTime hours;
    Index running = kNone;  // also where the line never opens long enough to finish that job
    Span running_span;
    FlatArray<Index> frozen;  // in their order

    [[nodiscard]] bool ever_closes() const { return calendar != kNone || !stoppages.empty(); }
};

/// A checked problem with dense indices. No time, and no sum of times over its jobs, can overflow.
/// Its parts borrow from `spec`, so it stays where compile() made it.
struct Problem {
    explicit Problem(ProblemSpec given) : spec(std::move(given)) {}
    Problem(const Problem&) = delete;
    Problem& operator=(const Problem&) = delete;
    ~Problem() = default;

    [[nodiscard]] const JobSpec& job_spec(Index job) const {
        return spec.jobs[static_cast<std::size_t>(job)];
    }
    [[nodiscard]] const std::string& job_id(Index job) const { return job_spec(job).id; }
    [[nodiscard]] const std::string& line_id(Index line) const {
        return spec.lines[static_cast<std::size_t>(line)].id;
    }
    [[nodiscard]] const std::string& resource_id(Index resource) const {
        return spec.resources[static_cast<std::size_t>(resource)].id;
    }

    /// The line on which a job is running and will be finished, or kNone.
    [[nodiscard]] Index running_line(Index job) const {
        if (jobs[job].state != JobState::running) return kNone;
        const Index line = eligibility.lines_of(job).front();
        return lines[line].running == job ? line : kNone;
    }

    const ProblemSpec spec;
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
};

/// The weight of every term, from the field `objective`.
Terms read_weights(const std::optional<Named<Cost>>& objective);

/// Checks every rule of the format. Throws an Error that names the first place that breaks one.
std::shared_ptr<const Problem> compile(ProblemSpec spec);

}  // namespace swo::schedule
