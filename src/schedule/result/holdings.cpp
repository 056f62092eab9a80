#include "schedule/result/holdings.hpp"

#include <algorithm>
#include <optional>

#include "schedule/model/horizon.hpp"
#include "schedule/result/rows.hpp"

namespace swo::schedule {

SetupStretches find_setup_stretches(const Problem& problem, const std::vector<ScheduledJob>& rows) {
    SetupStretches stretches(rows.size());
    FlatArray<std::optional<OpenTime>> hours_by_line(problem.lines.count());
    // Backwards, so that a line's hours are laid out for its last changeover.
    for (std::size_t index = rows.size(); index-- > 0;) {
        const ScheduledJob& row = rows[index];
        if (!row.leads_load || row.setup.to - row.setup.from <= row.changeover.time) continue;
        std::optional<OpenTime>& hours = hours_by_line[row.line];
        const Index crew = problem.coupling.staffing.setup_crews[row.line];
        if (!hours) hours = open_time_after(problem, row.line, row.work.from, crew);
        stretches[index] = hours->open_parts(row.setup);
    }
    return stretches;
}

std::vector<Span> held_for_work(const Problem& problem, Index resource, const ScheduledJob& row) {
    if (problem.coupling.staffing.has_shifts(resource))
        return row.stretches.empty() ? std::vector{row.work} : row.stretches;
    const bool is_running = problem.jobs[row.job].state == JobState::running;
    return {{is_running ? problem.now : row.work.from, row.work.to}};
}

std::vector<Span> held_for_setup(const Problem& problem, Index resource, const ScheduledJob& row,
                                 const std::vector<Span>& stretches) {
    const bool pauses = problem.coupling.staffing.has_shifts(resource) && !stretches.empty();
    return pauses ? stretches : std::vector{row.setup};
}

std::vector<Mounting> mountings(const Problem& problem, const std::vector<ScheduledJob>& rows) {
    const Mounts& mounts = problem.coupling.mounts;
    FlatArray<Mounting> stays;
    if (mounts.empty()) return stays;
    FlatArray<Index> last_stays(problem.coupling.capacities.count(), kNone);
    Index first = 0;
    for (const LoadRows load : loads_of(rows)) {
        const Index line = load.front().line;
        const Index last = first + static_cast<Index>(load.size()) - 1;
        const bool is_first = first == 0 || rows[static_cast<std::size_t>(first) - 1].line != line;
        for (const ScheduledJob& row : problem.lines[line].unlimited ? LoadRows() : load) {
            for (const Index tool : mounts.of_job(row.job)) {
                Index& index = last_stays[tool];
                if (index == kNone || stays[index].line != line || stays[index].last_row < first - 1) {
                    const bool is_on = is_first && std::ranges::count(mounts.at_now(line), tool) > 0;
                    index = stays.count();
                    stays.push_back(
                        {tool, line, {is_on ? problem.now : row.setup.from, row.leave}, first, last});
                }
                stays[index].span.to = std::max(stays[index].span.to, row.leave);
                stays[index].last_row = last;
            }
        }
        first = last + 1;
    }
    return stays;
}

std::vector<ResourceChange> capacity_changes(const Problem& problem, Index resource, Time until) {
    if (!problem.coupling.staffing.has_shifts(resource))
        return {{problem.now, problem.coupling.capacities[resource], kNone}};
    std::vector<ResourceChange> changes;
    Amount capacity = 0;
    for (const CapacityStep& step : capacity_steps(problem, resource, until)) {
        changes.push_back({step.from, step.capacity - capacity, kNone});
        capacity = step.capacity;
    }
    return changes;
}

}  // namespace swo::schedule
