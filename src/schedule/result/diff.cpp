#include "schedule/result/diff.hpp"

#include <map>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "base/error.hpp"

namespace swo::schedule {
namespace {

using RowIndex = std::unordered_map<std::string_view, std::size_t>;

/// The jobs that stayed on their line, but changed their turn among the others that did.
std::unordered_set<std::string_view> reordered_jobs(const Placements& before, const RowIndex& old_rows,
                                                    const Placements& after) {
    std::map<std::string_view, std::vector<std::size_t>> stayers;
    for (const Placement& row : after.placed) {
        const auto old = old_rows.find(row.job);
        if (old != old_rows.end() && before.placed[old->second].line == row.line) {
            stayers[row.line].push_back(old->second);
        }
    }
    std::unordered_set<std::string_view> reordered;
    for (const auto& [line, rows] : stayers) {
        const std::vector<bool> in_turn = longest_rising(rows);
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (!in_turn[i]) reordered.insert(before.placed[rows[i]].job);
        }
    }
    return reordered;
}

const char* kind_of_change(const Placement& before, const Placement& after, bool reordered) {
    if (before.line != after.line) return "moved";
    if (reordered) return "reordered";
    if (before.mode != after.mode && !before.mode.empty()) return "new_mode";
    return before.start != after.start || before.end != after.end ? "retimed" : nullptr;
}

}  // namespace

std::vector<Change> diff_plans(const Placements& before, const Placements& after) {
    if (!before.is_comparable_with(after.clock)) {
        throw Error(ErrorKind::input,
                    "time: one plan has dates and the other has plain units, so they cannot be compared",
                    "time");
    }
    RowIndex old_rows;
    for (const Placement& row : before.placed) old_rows.emplace(row.job, old_rows.size());
    const std::unordered_set<std::string_view> was_left_out(before.left_out.begin(), before.left_out.end());
    const std::unordered_set<std::string_view> reordered = reordered_jobs(before, old_rows, after);
    const auto old_place = [&](const std::string& job) -> std::optional<Placement> {
        const auto row = old_rows.find(job);
        if (row == old_rows.end()) return std::nullopt;
        const Placement& old = before.placed[row->second];
        return Placement{.job = job,
                         .line = old.line,
                         .start = before.in_units_of(after.clock, old.start),
                         .end = before.in_units_of(after.clock, old.end),
                         .mode = old.mode};
    };
    const std::unordered_set<std::string_view> was_not_chosen(before.not_chosen.begin(),
                                                              before.not_chosen.end());
    const std::unordered_set<std::string_view> is_not_chosen(after.not_chosen.begin(),
                                                             after.not_chosen.end());
    const auto newcomer = [&](const std::string& job) {
        if (was_not_chosen.contains(job)) return "chosen";
        return was_left_out.contains(job) ? "scheduled" : "added";
    };

    std::vector<Change> changes;
    std::unordered_set<std::string_view> present;
    for (const Placement& row : after.placed) {
        present.insert(row.job);
        const std::optional<Placement> old = old_place(row.job);
        const char* const kind =
            old ? kind_of_change(*old, row, reordered.contains(row.job)) : newcomer(row.job);
        if (kind != nullptr) changes.push_back({row.job, kind, old, row});
    }
    for (const std::string& job : after.left_out) {
        if (!present.insert(job).second || was_left_out.contains(job)) continue;
        changes.push_back(
            {job, old_rows.contains(job) ? "unscheduled" : newcomer(job), old_place(job), std::nullopt});
    }
    const auto note_if_gone = [&](const std::string& job) {
        if (!present.insert(job).second) return;
        changes.push_back(
            {job, is_not_chosen.contains(job) ? "not_chosen" : "removed", old_place(job), std::nullopt});
    };
    for (const Placement& row : before.placed) note_if_gone(row.job);
    for (const std::string& job : before.left_out) note_if_gone(job);
    return changes;
}

}  // namespace swo::schedule
