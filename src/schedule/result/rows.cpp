#include "schedule/result/rows.hpp"

#include <algorithm>

#include "schedule/model/load_totals.hpp"

namespace swo::schedule {
namespace {

bool joins(const Problem& problem, const ScheduledJob& row, const ScheduledJob& first) {
    return problem.lines[first.line].makes_loads() && row.line == first.line &&
           row.work.from == first.work.from && problem.jobs[row.job].state == problem.jobs[first.job].state;
}

LoadTotals totals_of(const Problem& problem, LoadRows load) {
    const ScheduledJob& first = load.front();
    LoadTotals totals = LoadTotals::of(problem, first.line, first.job, first.mode);
    for (const ScheduledJob& row : load.subspan(1)) totals.add(problem, row.line, row.job, row.mode);
    return totals;
}

void complete_load(const Problem& problem, std::span<ScheduledJob> load, Index number) {
    ScheduledJob& first = load.front();
    first.duration = totals_of(problem, load).duration;
    first.cleaned = std::ranges::any_of(load, &ScheduledJob::cleaned);
    if (first.work.to - first.work.from == first.duration) {
        first.stretches.clear();
    } else if (first.stretches.empty()) {
        first.stretches = hours_of(problem, load).open_parts(first.work);
    }
    for (ScheduledJob& row : load) {
        row.leave = row.work.to;
        row.load = number;
        row.leads_load = &row == &first;
        if (row.leads_load) continue;
        row.setup = first.setup;
        row.changeover = {};
        row.stretches = first.stretches;
        row.cleaned = first.cleaned;
        row.duration = first.duration;
    }
}

void find_leaves(const Problem& problem, std::vector<ScheduledJob>& rows) {
    if (problem.coupling.holders.empty()) return;
    FlatArray<ScheduledJob*> row_of(problem.jobs.count());
    for (ScheduledJob& row : rows) row_of[row.job] = &row;
    for (const Holder& holder : problem.coupling.holders) {
        ScheduledJob* const held = row_of[holder.held];
        if (held != nullptr && row_of[holder.job] != nullptr)
            held->leave = std::max(held->leave, held_until(holder.until, row_of[holder.job]->work));
    }
}

}  // namespace

void complete_rows(const Problem& problem, std::vector<ScheduledJob>& rows) {
    FlatArray<Index> loads(problem.lines.count());
    for (auto first = rows.begin(); first != rows.end();) {
        const auto last = std::find_if_not(
            first + 1, rows.end(), [&](const ScheduledJob& row) { return joins(problem, row, *first); });
        complete_load(problem, {first, last},
                      problem.lines[first->line].makes_loads() ? ++loads[first->line] : 0);
        first = last;
    }
    find_leaves(problem, rows);
}

std::vector<LoadRows> loads_of(const std::vector<ScheduledJob>& rows) {
    std::vector<LoadRows> loads;
    loads.reserve(rows.size());
    for (auto first = rows.begin(); first != rows.end();) {
        const auto last =
            std::find_if(first + 1, rows.end(), [](const ScheduledJob& row) { return row.leads_load; });
        loads.emplace_back(first, last);
        first = last;
    }
    return loads;
}

Needs needs_of(const Problem& problem, LoadRows load) {
    Needs needs;
    for (const ScheduledJob& row : load) raise_needs(needs, problem.needs_of(row.job, row.mode));
    return needs;
}

const OpenTime& hours_of(const Problem& problem, LoadRows load) {
    return problem.hours_with(totals_of(problem, load).crew, load.front().line);
}

Time leave_of(LoadRows load) {
    return std::ranges::max_element(load, {}, &ScheduledJob::leave)->leave;
}

double fill_of(const Problem& problem, LoadRows load) {
    const auto size = static_cast<double>(totals_of(problem, load).size);
    const Quantity capacity = problem.lines[load.front().line].batch_capacity;
    return capacity > 0 ? size / static_cast<double>(capacity) : 1;
}

}  // namespace swo::schedule
