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
#include "schedule/model/job.hpp"
#include "schedule/model/open_time.hpp"
#include "schedule/model/pace.hpp"
#include "schedule/model/spec.hpp"
#include "schedule/model/terms.hpp"

namespace swo::schedule {

inline constexpr Index kMostJobs = 1'000'000;

struct Line {
    Time available = 0;  // never before `now`
    Cost cost_per_unit = 0;
    Pace pace;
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
/// Its parts borrow from `spec`, which copies share.
struct Problem {
    explicit Problem(ProblemSpec given)
        : shared_spec(std::make_shared<const ProblemSpec>(std::move(given))), spec(*shared_spec) {}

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

    [[nodiscard]] const std::string& material_id(Index material) const {
        return spec.materials[static_cast<std::size_t>(material)].id;
    }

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

    /// The line on which a job is running and will be finished, or kNone.
    [[nodiscard]] Index running_line(Index job) const {
        if (jobs[job].state != JobState::running) return kNone;
        const Index line = eligibility.first_line(job);
        return lines[line].running == job ? line : kNone;
    }

    std::shared_ptr<const ProblemSpec> shared_spec;
    const ProblemSpec& spec;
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
    std::vector<Index> thawed;         // rising
    std::vector<Index> learned_lines;  // whose pace the problem does not state in full
};

/// The weight of every term, from the field `objective`.
Terms read_weights(const std::optional<Named<Cost>>& objective);

/// Whether jobs have due dates, and the objective names nothing but the terms for a steady plan.
bool drops_due_dates(const ProblemSpec& spec);

/// Checks every rule of the format. Throws an Error that names the first place that breaks one.
std::shared_ptr<const Problem> compile(ProblemSpec spec);

}  // namespace swo::schedule
