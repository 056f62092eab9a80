#include "summary.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "format.hpp"

namespace cli {
namespace {

constexpr std::size_t kMostListed = 5;

std::string describe_terms(const swo::Solution& solution) {
    std::string text;
    for (const swo_cost_term& term : solution.cost_terms()) {
        if (term.value == 0 || term.weight == 0) continue;
        text += (text.empty() ? "  " : ", ") + std::string(term.name) + " " + decimal(term.value);
        // The next line counts the late jobs, and the two numbers differ.
        if (term.name == std::string_view("late_jobs")) text += " (weighted)";
    }
    return text.empty() ? text : text + "\n";
}

std::string describe_jobs(const swo::Solution& solution) {
    const std::vector<swo_scheduled_job> jobs = solution.jobs();
    std::set<std::string_view> lines;
    const swo_scheduled_job* last = nullptr;
    for (const swo_scheduled_job& job : jobs) {
        lines.insert(job.line);
        if (last == nullptr || job.end > last->end) last = &job;
    }
    std::string text = "  " + count_of(jobs.size(), "job") + " on " + count_of(lines.size(), "line") + ", " +
                       std::to_string(solution.summary().late_count) + " late, " +
                       std::to_string(solution.unscheduled().size()) + " left out";
    if (last != nullptr && last->end_at != nullptr) text += std::string("; the last ends ") + last->end_at;
    return text + "\n";
}

std::string describe_choices(const swo::Solution& solution) {
    std::set<std::pair<std::string_view, int32_t>> loads;
    std::size_t loaded = 0;
    std::size_t cleanings = 0;
    for (const swo_scheduled_job& job : solution.jobs()) {
        const bool is_first = job.load == 0 || loads.emplace(job.line, job.load).second;
        loaded += job.load > 0 ? 1 : 0;
        cleanings += is_first && job.cleaned != 0 ? 1 : 0;
    }
    std::string text;
    const auto add = [&](std::size_t count, const std::string& noun, const std::string& rest) {
        if (count > 0) text += (text.empty() ? "  " : ", ") + count_of(count, noun) + rest;
    };
    add(loaded, "job", " in " + count_of(loads.size(), "load"));
    add(cleanings, "cleaning", "");
    add(solution.not_chosen().size(), "job", " of other routes not needed");
    return text.empty() ? text : text + "\n";
}

std::string first_few(const std::vector<std::string>& items) {
    std::string text;
    for (std::size_t i = 0; i < std::min(items.size(), kMostListed); ++i)
        text += (i > 0 ? ", " : "") + harmless(items[i]);
    return text + (items.size() > kMostListed ? " and more" : "");
}

std::string describe_thaw(const swo::Solution& solution) {
    const std::vector<std::string> jobs = solution.thawed();
    return jobs.empty() ? ""
                        : "  " + count_of(jobs.size(), "frozen job") + " thawed: " + first_few(jobs) + "\n";
}

/// The lines whose durations have changed most come first.
std::string describe_learning(const swo::Solution& solution) {
    std::vector<swo_learned_line> lines = solution.learned();
    std::erase_if(lines, [](const swo_learned_line& line) { return line.efficiency == 1; });
    if (lines.empty()) return "";
    std::ranges::stable_sort(lines, {}, [](const swo_learned_line& line) {
        return std::min(line.efficiency, 1 / line.efficiency);
    });
    std::vector<std::string> paces;
    paces.reserve(lines.size());
    for (const swo_learned_line& line : lines)
        paces.push_back(std::string(line.line) + " " + decimal(100 * line.efficiency, 1) + "%");
    return "  durations follow the learned efficiency of " + count_of(lines.size(), "line") + ": " +
           first_few(paces) + "\n";
}

std::string describe_risk(const swo::Solution& solution) {
    constexpr double kSafeChance = 0.9;
    const auto at_risk =
        static_cast<std::size_t>(std::ranges::count_if(solution.jobs(), [](const swo_scheduled_job& job) {
            return job.has_due != 0 && job.lateness == 0 && job.on_time_chance > 0 &&
                   job.on_time_chance < kSafeChance;
        }));
    const double expected = solution.summary().expected_cost;
    if (expected == solution.cost() && at_risk == 0) return "";
    return "  as work varies, the expected cost is " + decimal(expected) + "; " + count_of(at_risk, "job") +
           " on time but at risk\n";
}

std::string describe_troubles(const swo::Solution& solution) {
    std::map<std::string_view, const char*> reasons;
    for (const swo_unscheduled_job& job : solution.unscheduled()) reasons[job.id] = job.reason;
    std::vector<std::string> troubles;
    for (const swo_violation& violation : solution.violations()) {
        const std::string kind = violation.kind;
        troubles.push_back(harmless(violation.job) +
                           (kind == "unplaced"
                                ? std::string(" is unplaced: ") + reasons.at(violation.job)
                                : " misses its " + kind + " by " + std::to_string(violation.amount)));
    }
    for (const std::string& job : solution.released()) {
        troubles.push_back(harmless(job) + " was frozen, and is released");
    }
    for (const std::string& job : solution.broken_locks())
        troubles.push_back(harmless(job) + " was locked, and its lock is broken");
    std::string text;
    for (std::size_t i = 0; i < std::min(troubles.size(), kMostListed); ++i) {
        text += "  " + troubles[i] + "\n";
    }
    if (troubles.size() > kMostListed) {
        text += "  and " + std::to_string(troubles.size() - kMostListed) + " more\n";
    }
    return text;
}

}  // namespace

std::string summarize(const swo::Solution& solution) {
    const std::size_t violations = solution.violations().size();
    const std::string status =
        violations == 0 ? "Feasible plan" : "Infeasible plan with " + count_of(violations, "violation");
    return status + ", cost " + decimal(solution.cost(), 6) + "\n" + describe_terms(solution) +
           describe_jobs(solution) + describe_choices(solution) + describe_learning(solution) +
           describe_risk(solution) + describe_thaw(solution) + describe_troubles(solution);
}

std::string summarize_search(const swo_summary& summary) {
    std::string text;
    if (summary.warm_kept + summary.warm_repaired + summary.warm_dropped > 0) {
        text = "Warm start: " + std::to_string(summary.warm_kept) + " kept, " +
               std::to_string(summary.warm_repaired) + " repaired, " + std::to_string(summary.warm_new) +
               " new, " + std::to_string(summary.warm_dropped) + " dropped\n";
    }
    const std::map<std::string_view, const char*> endings{{"time", "the time was up"},
                                                          {"iterations", "the work budget was spent"},
                                                          {"target", "the target was reached"},
                                                          {"optimal", "it was proved optimal"},
                                                          {"cancel", "it was interrupted"}};
    const auto ending = endings.find(summary.stopped_by);
    return text + "Searched for " + decimal(summary.seconds) + " s and " +
           count_of(static_cast<std::size_t>(summary.iterations), "iteration") +
           (ending == endings.end() ? "" : std::string(", until ") + ending->second) + "\n";
}

}  // namespace cli
